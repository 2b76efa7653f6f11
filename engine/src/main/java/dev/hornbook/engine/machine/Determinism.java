package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import org.jspecify.annotations.Nullable;

/** Checks {@code det/1}. A call pushes a choice point, which must be the newest one when the clauses exit. */
public final class Determinism {
    /** The wrapper of a procedure that is declared deterministic. */
    public record Check(Determinism checker, StoredTerm culprit, Procedure.@Nullable Wrapper inner)
            implements Procedure.Wrapper {
        @Override
        public long enter(Heap caller, long clauses) {
            checker.begin((Machine) caller, culprit);
            return inner == null ? clauses : inner.enter(caller, clauses);
        }
    }

    private final long failed;
    private final long exited;

    public Determinism(CodeTable codes) {
        failed = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                m.restore();
                long culprit = m.saved(0);
                m.popChoice();
                throw violation(m, culprit, "fail");
            }
        });
        exited = codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : leave(m);
            }
        });
    }

    /** The check for a procedure. The atoms of its culprit are never swept. */
    public Check of(Machine m, Procedure procedure, Procedure.@Nullable Wrapper inner) {
        return new Check(this, m.store.store(m.transfer.toWord(procedure.culprit()), false), inner);
    }

    private void begin(Machine m, StoredTerm culprit) {
        // A fresh compound has an address of its own, so it also tells this call from every other.
        long mark = m.store.load(culprit);
        m.pushChoice(failed, 1);
        m.save(0, mark);
        m.allocateNative(1, exited);
        m.setSlot(1, mark);
    }

    private long leave(Machine m) {
        long mark = m.slot(1);
        m.deallocate();
        if (m.alternative() != failed || m.saved(0) != mark) {
            throw violation(m, mark, "nondet");
        }
        m.popChoice();
        return m.cp;
    }

    private static PrologError violation(Machine m, long mark, String found) {
        Term culprit = m.transfer.toTerm(mark);
        Term formal =
                new Compound("determinism_error", culprit, new Atom("det"), new Atom(found), new Atom("property"));
        return new PrologError(new Compound("error", formal, new Compound("context", culprit, new Var("_", 0))));
    }
}
