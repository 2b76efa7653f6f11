package dev.hornbook.engine.term;

import java.util.List;

/** The hooks that the SWI dialect declares in {@code user}, so that a call of one without clauses just fails. */
public final class UserHooks {
    public static final List<Indicator> DECLARED = List.of(
            new Indicator("term_expansion", 2),
            new Indicator("term_expansion", 4),
            new Indicator("goal_expansion", 2),
            new Indicator("goal_expansion", 4),
            new Indicator("file_search_path", 2),
            new Indicator("library_directory", 1),
            new Indicator("message_hook", 3),
            new Indicator("portray", 1),
            new Indicator("exception", 3),
            new Indicator("prolog_load_file", 2),
            new Indicator("prolog_file_type", 2),
            new Indicator("message_property", 2));

    private UserHooks() {}
}
