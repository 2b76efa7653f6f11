package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The multifile predicates of the engine's libraries. A program may add clauses to one before it has used the library.
 * The library is then loaded first, or the clauses would go to a module of the program's own with the same name.
 */
public final class LibraryHooks {
    /** The library of each {@code module:name}. */
    private static final Map<String, String> OWNERS = Map.ofEntries(
            Map.entry("error:has_type", "error"),
            Map.entry("iostream:open_hook", "iostream"),
            Map.entry("term_html:portray", "http/term_html"),
            Map.entry("html_write:expand", "http/html_write"),
            Map.entry("html_write:expand_attribute_value", "http/html_write"),
            Map.entry("html_write:layout", "http/html_write"),
            Map.entry("json:json_write_hook", "http/json"),
            Map.entry("json:json_dict_pairs", "http/json"),
            Map.entry("yaml:tagged", "yaml"),
            Map.entry("thread_pool:create_pool", "thread_pool"),
            Map.entry("clpfd:run_propagator", "clpfd"),
            Map.entry("optparse:parse_type", "optparse"),
            Map.entry("check:checker", "check"),
            Map.entry("check:trivial_fail_goal", "check"),
            Map.entry("check:string_predicate", "check"),
            Map.entry("check:valid_string_goal", "check"),
            Map.entry("portray_text:is_text_code", "portray_text"));

    private LibraryHooks() {}

    /** Loads the library whose hook this is, if it is one and no file of the program has declared the module. */
    public static void prepare(Loader loader, Module module, @Nullable String name) {
        String library = module.library || module.file != null ? null : OWNERS.get(module.name + ":" + name);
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
