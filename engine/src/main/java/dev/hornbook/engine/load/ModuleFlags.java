package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Term;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The flags of the syntax during one load. In SWI-Prolog they belong to a module: what a plain file sets holds on for
 * the module that loaded it, and a module or test unit of the file's own starts with the defaults. The values of the
 * module that is being read are those in force; each other module keeps its own.
 */
public final class ModuleFlags {
    public static final Map<String, Term> DEFAULTS = Map.of(
            "double_quotes",
            new Atom("string"),
            "back_quotes",
            new Atom("codes"),
            "var_prefix",
            new Atom("false"),
            "character_escapes",
            Atom.TRUE,
            "rational_syntax",
            new Atom("compatibility"));

    private final Flags flags;
    final Module importer;
    private final Set<Module> entered = new HashSet<>();
    private Module current;

    ModuleFlags(Flags flags, Module importer) {
        this.flags = flags;
        this.importer = importer;
        this.current = importer;
        entered.add(importer);
    }

    void enter(Module module) {
        if (flags.dialect == Dialect.SWI && module != current) {
            boolean again = !entered.add(module);
            for (Map.Entry<String, Term> flag : DEFAULTS.entrySet()) {
                current.flags.put(flag.getKey(), Objects.requireNonNull(flags.get(flag.getKey())));
                Term kept = module.flags.remove(flag.getKey());
                flags.set(flag.getKey(), again && kept != null ? kept : flag.getValue());
            }
            current = module;
        }
    }

    /** Goes back to the values of the module that asked for the file. */
    void leave() {
        enter(importer);
    }
}
