package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.tabling.Tabling;

/** The steps from which the library {@code system/tabling} is made. */
final class TablingBuiltins {
    private TablingBuiltins() {}

    @Builtin("$table(:Head, +Positions, +Modes)")
    static void table(Call call) {
        Procedure procedure = procedure(call);
        tabling(call).declare(procedure, call.integer(1), call.arg(2));
        tabling(call).abolish(procedure);
        Load load = call.env.loader.current();
        if (load != null && procedure.file == null) {
            procedure.file = load.file;
            load.file.procedures.add(procedure);
        }
    }

    @Builtin("$untable(:Head)")
    static void untable(Call call) {
        abolishOf(call);
        call.m.database.wrap(procedure(call), null);
    }

    @Builtin("$table_replace(+Table, +Template, +Value)")
    static void replace(Call call) {
        tabling(call).replace(call.arg(0), call.arg(1), call.arg(2));
    }

    @Builtin("$abolish_tables(:Head)")
    static void abolishOf(Call call) {
        tabling(call).abolish(procedure(call));
    }

    @Builtin("abolish_all_tables")
    static void abolishAll(Call call) {
        tabling(call).abolish(null);
    }

    private static Procedure procedure(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        return call.m.database.target(head.module(), call.m.functorOf(head.term()));
    }

    private static Tabling tabling(Call call) {
        return call.env.state(Tabling.class, () -> {
            Tabling tabling = new Tabling(call.m.program);
            // A table may rest on any predicate of the file.
            call.env.loader.reloadListeners.add(file -> tabling.abolish(null));
            return tabling;
        });
    }
}
