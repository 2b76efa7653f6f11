package dev.hornbook.engine.wrappers;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.CodeTable;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks {@code det/1}. A call pushes a choice point, which must be the newest one when the clauses exit. It and a frame
 * hold the <em>mark</em> of the call: a new list cell, with the number of the culprit and the alternative of that choice point.
 */
public final class Determinism {
    /** The wrapper of a procedure that is declared deterministic. */
    public record Check(Determinism checker, int culprit, Procedure.@Nullable Wrapper inner)
            implements Procedure.Wrapper {
        @Override
        public long enter(Heap caller, long clauses) {
            checker.begin((Machine) caller, culprit);
            return inner == null ? clauses : inner.enter(caller, clauses);
        }

        /** A Client in place of the wrapper, for which native code has a routine. There must be no inner wrapper. */
        public Client client(int arity, long clauses) {
            return new CheckedCall(this, arity, clauses);
        }
    }

    /** Its fields are what native code needs. */
    public static final class CheckedCall extends Client {
        private final Check check;
        private final int arity;
        final long clauses;
        final long culprit;
        final long failed;
        final long exited;

        private CheckedCall(Check check, int arity, long clauses) {
            this.check = check;
            this.arity = arity;
            this.clauses = clauses;
            this.culprit = Word.ofInt(check.culprit);
            this.failed = check.checker.failed;
            this.exited = check.checker.exited;
        }

        @Override
        public long run(Machine m, long descriptor) {
            if (m.h > m.limit) {
                return m.interrupt(descriptor, arity);
            }
            m.countInference();
            return check.enter(m, clauses);
        }

        @Override
        public StandIn standIn() {
            return StandIn.CHECKED_CALL;
        }
    }

    private final List<Term> culprits = new ArrayList<>();
    private final Map<Term, Integer> numbers = new HashMap<>();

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

            @Override
            public StandIn standIn() {
                return StandIn.CHECKED_EXIT;
            }
        });
    }

    /** The check for a procedure. One that is loaded again keeps its number. */
    public Check of(Procedure procedure, Procedure.@Nullable Wrapper inner) {
        Term culprit = procedure.culprit();
        Integer known = numbers.putIfAbsent(culprit, culprits.size());
        if (known == null) {
            culprits.add(culprit);
        }
        return new Check(this, known != null ? known : culprits.size() - 1, inner);
    }

    private void begin(Machine m, int culprit) {
        long mark = m.cons(Word.ofInt(culprit), Word.ofInt(failed));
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

    private PrologError violation(Machine m, long mark, String found) {
        Term culprit = culprits.get((int) Word.intValue(m.argument(mark, 0)));
        Term formal =
                new Compound("determinism_error", culprit, new Atom("det"), new Atom(found), new Atom("property"));
        return new PrologError(new Compound("error", formal, new Compound("context", culprit, new Var("_", 0))));
    }
}
