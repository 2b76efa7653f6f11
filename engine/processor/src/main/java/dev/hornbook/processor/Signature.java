package dev.hornbook.processor;

import java.util.List;

/** A signature such as {@code atom_length(+Atom, ?Length)}, taken apart. */
record Signature(String name, List<String> parameters) {
    static Signature parse(String text) {
        int open = text.indexOf('(', 1);
        String name = open < 0 ? text : text.substring(0, open);
        if (name.length() > 2 && name.startsWith("'")) {
            name = name.substring(1, name.length() - 1);
        }
        return new Signature(
                name,
                open < 0
                        ? List.of()
                        : List.of(text.substring(open + 1, text.length() - 1).split(", ", -1)));
    }

    /** Whether the built-in asks which module called it. */
    boolean isContextual() {
        return parameters.stream().anyMatch(parameter -> parameter.startsWith(":"));
    }
}
