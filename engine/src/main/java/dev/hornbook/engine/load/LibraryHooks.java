package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The multifile predicates of the engine's libraries. A program may declare, extend or call one before it has used the
 * library. The library is then loaded first, or the name would mean a predicate in a module of the program's own.
 */
public final class LibraryHooks {
    private LibraryHooks() {}

    /**
     * Loads the library whose hook this is, if it is one and no file of the program has declared the module.
     *
     * @return the module that the name belongs to
     */
    public static Module prepare(Loader loader, Module module, @Nullable String name) {
        String library = module.library || module.file != null || module.isUser()
                ? null
                : loader.libraries.outline().hookOwner(module.name + ":" + name);
        return library == null ? module : loader.library(library);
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
