package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The multifile predicates of the engine's libraries. A program may add clauses to one before it has used the library.
 * The library is then loaded first, or the clauses would go to a module of the program's own with the same name.
 */
public final class LibraryHooks {
    private LibraryHooks() {}

    /** The library of a {@code module:name}. */
    private static @Nullable String owner(String hook) {
        return switch (hook) {
            case "error:has_type",
                    "iostream:open_hook",
                    "yaml:tagged",
                    "thread_pool:create_pool",
                    "clpfd:run_propagator",
                    "optparse:parse_type",
                    "portray_text:is_text_code" -> hook.substring(0, hook.indexOf(':'));
            case "check:checker", "check:trivial_fail_goal", "check:string_predicate", "check:valid_string_goal" ->
                "check";
            case "term_html:portray" -> "http/term_html";
            case "html_write:expand", "html_write:expand_attribute_value", "html_write:layout" -> "http/html_write";
            case "json:json_write_hook", "json:json_dict_pairs" -> "http/json";
            default -> null;
        };
    }

    /** Loads the library whose hook this is, if it is one and no file of the program has declared the module. */
    public static void prepare(Loader loader, Module module, @Nullable String name) {
        String library = module.library || module.file != null ? null : owner(module.name + ":" + name);
        if (library != null) {
            loader.library(library);
        }
    }

    /** The same for a clause that names the module of its head. */
    static void prepare(Loader loader, Database database, Term clause) {
        Term head = clause;
        String module = null;
        while (head.is(":", 2) || head.is(":-", 2)) {
            if (head.is(":", 2) && head.arg(0) instanceof Atom name) {
                module = name.name();
            }
            head = head.arg(head.is(":", 2) ? 1 : 0);
        }
        if (module != null) {
            prepare(loader, database.module(module), Terms.name(head));
        }
    }
}
