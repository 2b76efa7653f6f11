package dev.hornbook.engine.builtin;

import dev.hornbook.engine.database.Primitive;

/** The built-ins of one package. Its code is generated from their {@link Builtin} declarations. */
public interface BuiltinTable {
    /** Receives the rows of a table. */
    interface Row {
        void add(
                BuiltinTable table,
                int id,
                String name,
                int arity,
                boolean contextual,
                String signature,
                String determinism,
                String meta);
    }

    void list(Row row);

    Primitive link(int id);
}
