package dev.hornbook.project;

import java.util.List;

/** The names by which a comment or hornbook.toml switches a check off. */
public final class CheckNames {
    public static final List<String> ALL = List.of(
            "arithmetic",
            "builtin",
            "determinism",
            "discontiguous",
            "encoding",
            "format",
            "goal",
            "head",
            "import",
            "left_recursion",
            "missing_file",
            "no_match",
            "operator",
            "singleton",
            "static",
            "syntax",
            "type",
            "unbound",
            "unchecked",
            "undefined",
            "unreachable",
            "unread");

    private CheckNames() {}

    /** What to say about a name that is none of them. */
    public static String unknown(String name) {
        return "there is no check `" + name + "`; the checks are " + String.join(", ", ALL);
    }
}
