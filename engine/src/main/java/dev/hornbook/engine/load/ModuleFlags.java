package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Term;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The flag {@code double_quotes} during one load. In SWI-Prolog it belongs to a module: what a plain file sets holds
 * on for the module that loaded it, and a module or test unit of the file's own starts with the default.
 */
final class ModuleFlags {
    private static final String FLAG = "double_quotes";

    private final Flags flags;
    private final Module importer;

    /** The value for the importer or the file's module, while another module is being read. */
    private final Map<Module, Term> suspended = new HashMap<>();

    private Module current;

    ModuleFlags(Flags flags, Module importer) {
        this.flags = flags;
        this.importer = importer;
        this.current = importer;
    }

    void enter(Module module) {
        if (flags.dialect == Dialect.SWI && module != current) {
            suspended.put(current, Objects.requireNonNull(flags.get(FLAG)));
            flags.set(FLAG, suspended.getOrDefault(module, new Atom("string")));
            current = module;
        }
    }

    /** Goes back to the value of the module that asked for the file. */
    void leave() {
        enter(importer);
    }
}
