package dev.hornbook.engine.builtin;

import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The registry of built-ins, read from the table that is generated from their {@link Builtin} declarations. */
public final class Builtins {
    /** Receives the rows of the table. */
    interface Row {
        void add(int id, String name, int arity, boolean contextual, String signature, String determinism, String meta);
    }

    private record Link(int id, Call call) implements Supplier<Primitive> {
        @Override
        public Primitive get() {
            return BuiltinTable.link(id, call);
        }
    }

    private Builtins() {}

    /** The declarations of the public ones. */
    public static List<Declaration> declarations() {
        List<Declaration> declarations = new ArrayList<>();
        BuiltinTable.list((id, name, arity, contextual, signature, determinism, meta) -> {
            Indicator indicator = new Indicator(name, arity);
            List<String> metaArguments = meta.isEmpty() ? List.of() : List.of(meta.split(", ", -1));
            if (!name.startsWith("$")) {
                declarations.add(new Declaration(
                        indicator, "system", signature, determinism, metaArguments, IsoCore.contains(indicator), true));
            }
        });
        return declarations;
    }

    static void install(Call call) {
        Database database = call.m.database;
        BuiltinTable.list((id, name, arity, contextual, signature, determinism, meta) -> {
            Procedure procedure = database.procedure(database.system, call.m.symbols.functor(name, arity));
            database.definePrimitive(procedure, new Link(id, call), contextual);
        });
    }
}
