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

    /** Those of the module {@code prolog}. Few programs call one, so it is declared only then. */
    public static boolean isInProlog(Indicator hook) {
        return switch (hook.name() + "/" + hook.arity()) {
            case "message/3",
                    "message/4",
                    "error_message/3",
                    "error_message/4",
                    "message_context/3",
                    "message_context/4",
                    "message_location/3",
                    "message_location/4",
                    "message_line_element/2",
                    "message_prefix_hook/2",
                    "deprecated/3",
                    "called_by/2",
                    "comment_hook/3",
                    "open_source_hook/3",
                    "tripwire/2",
                    "xref_open_source/2",
                    "xref_close_source/2",
                    "xref_source_identifier/2",
                    "xref_source_directory/2",
                    "xref_source_file/3",
                    "xref_source_time/2",
                    "xref_update_syntax/2",
                    "alternate_syntax/4",
                    "quasi_quotation_syntax/2" -> true;
            default -> false;
        };
    }

    private UserHooks() {}
}
