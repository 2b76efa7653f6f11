package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.tabling.Tabled;
import dev.hornbook.engine.tabling.Tabling;
import dev.hornbook.engine.term.Opaque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The steps from which the library {@code system/tabling} is made. */
final class TablingBuiltins {
    private TablingBuiltins() {}

    @Builtin("$table(:Head, +Positions, +Modes, +Incremental, +Subsumptive, +Restrained)")
    static void table(Call call) {
        Procedure procedure = procedure(call);
        tabling(call)
                .declare(
                        procedure,
                        call.integer(1),
                        call.arg(2),
                        call.arg(3) == Names.TRUE,
                        call.arg(4) == Names.TRUE,
                        call.arg(5) == Names.TRUE);
        tabling(call).abolish(procedure);
        call.env.loader.adopt(procedure);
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

    @Builtin("abolish_nonincremental_tables")
    static void abolishUnwatched(Call call) {
        tabling(call).abolishUnwatched();
    }

    @Builtin("$watch_dynamic(:Head)")
    static void watch(Call call) {
        tabling(call).watch(procedure(call));
    }

    /** Whether a goal is tabled. If so, its next call gets a table of its own. */
    @Builtin("$tabled_variant(:Goal)")
    static boolean isTabled(Call call) {
        Procedure procedure = called(call);
        if (procedure != null && procedure.wrapper() instanceof Tabled tabled && tabled.aggregated() == 0) {
            tabling(call).insistOnVariant();
            return true;
        }
        return false;
    }

    @Builtin("$table_negate(:Goal)")
    static boolean negate(Call call) {
        return tabling(call)
                .negate(
                        Objects.requireNonNull(called(call)),
                        call.clauses.head(call.module(), call.arg(0)).term());
    }

    @Builtin("$tabled_goals(-Goals)")
    static boolean goals(Call call) {
        return call.unifyList(0, tabling(call).goals(false));
    }

    /** The calls of incremental tables that will be filled anew when they are next used. */
    @Builtin("$stale_goals(-Goals)")
    static boolean staleGoals(Call call) {
        return call.unifyList(0, tabling(call).goals(true));
    }

    @Builtin("$delays(-Old, ?New)")
    static boolean delays(Call call) {
        boolean unified = call.unify(0, call.m.globals[Machine.DELAYS]);
        call.m.assignGlobal(Machine.DELAYS, call.arg(1));
        return unified;
    }

    @Builtin("$explain_delay(+Literal, -Explanation)")
    static boolean explain(Call call) {
        return call.term(0) instanceof Opaque handle
                && handle.kind().equals("delay")
                && call.unify(1, tabling(call).explain(handle.value()));
    }

    private static @Nullable Procedure called(Call call) {
        Qualified head = call.clauses.head(call.module(), call.arg(0));
        return call.m.database.resolve(head.module(), call.m.functorOf(head.term()));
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
