package dev.hornbook.engine.wiring;

import dev.hornbook.engine.builtin.BuiltinTable;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.IsoCore;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The registry of built-ins, read from the tables that are generated from their {@code @Builtin} declarations. */
public final class Builtins {
    private record Link(BuiltinTable table, int id) implements Supplier<Primitive> {
        @Override
        public Primitive get() {
            return table.link(id);
        }
    }

    private Builtins() {}

    /** The declarations of the public ones. */
    public static List<Declaration> declarations() {
        List<Declaration> declarations = new ArrayList<>();
        list((table, id, name, arity, contextual, signature, determinism, meta) -> {
            Indicator indicator = new Indicator(name, arity);
            List<String> metaArguments = meta.isEmpty() ? List.of() : List.of(meta.split(", ", -1));
            if (!name.startsWith("$")) {
                declarations.add(new Declaration(
                        indicator, "system", signature, determinism, metaArguments, IsoCore.contains(indicator), true));
            }
        });
        return declarations;
    }

    static void install(Environment env) {
        SharedProgram program = env.program;
        Database database = program.database;
        list((table, id, name, arity, contextual, signature, determinism, meta) -> {
            Procedure procedure = database.procedure(database.system, program.symbols.functor(name, arity));
            database.definePrimitive(procedure, new Link(table, id), contextual);
            if (contextual) {
                env.loader.contextualModes.put(
                        procedure, meta.isEmpty() ? signature.substring(signature.lastIndexOf('(') + 1) : meta);
            }
        });
    }

    private static void list(BuiltinTable.Row row) {
        for (BuiltinTable table : Topics.ALL) {
            table.list(row);
        }
    }
}
