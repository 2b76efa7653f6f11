package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.interpret.Inspection;
import dev.hornbook.engine.load.forms.HeadUnifications;
import dev.hornbook.engine.machine.CodeTable;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Term;

/** What {@code clause/2} and {@code retract/1} do with each candidate. */
final class Inspections {
    final Inspection reading;
    final Inspection erasing;

    private Inspections(CodeTable codes) {
        reading = new Inspection(codes, false) {
            @Override
            protected boolean unify(Machine m, Clause clause, long head, long body) {
                return show(Call.of(m), clause, head, body);
            }
        };
        erasing = new Inspection(codes, true) {
            @Override
            protected boolean unify(Machine m, Clause clause, long head, long body) {
                return unifyStored(Call.of(m), clause, head, body);
            }

            @Override
            protected void take(Machine m, Clause clause) {
                ClauseBuiltins.announce(Call.of(m), clause, "retract");
                m.database.erase(clause);
            }
        };
    }

    static Inspections of(Call call) {
        Inspections made = call.env.find(Inspections.class);
        return made != null ? made : call.env.state(Inspections.class, () -> new Inspections(call.m.codes));
    }

    /** Unifies a head without qualifiers and a body with those that a clause shows. */
    static boolean show(Call call, Clause clause, long head, long body) {
        Machine m = call.m;
        Term moved = call.env.dialect == Dialect.SWI ? HeadUnifications.moved(clause) : null;
        if (moved != null) {
            long rule = m.transfer.toWord(moved);
            return m.unify(head, m.argument(rule, 0)) && m.unify(body, m.argument(rule, 1));
        }
        long asked = m.deref(body);
        if (clause.module == clause.procedure.module
                || clause.isFact()
                || !(Word.isVar(asked) || m.hasFunctor(asked, Names.QUALIFIED))) {
            return unifyStored(call, clause, head, asked);
        }
        // The body runs in another module than the head is in, and says so.
        long inner = m.newVariable();
        return m.unify(asked, m.compound(Names.COLON, clause.module.atom, inner))
                && unifyStored(call, clause, head, inner);
    }

    private static boolean unifyStored(Call call, Clause clause, long head, long body) {
        return clause.unify(call.m, call.m.store, head, body)
                && ClauseBuiltins.isFinite(call, head)
                && ClauseBuiltins.isFinite(call, body);
    }
}
