package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.CodeTable;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import java.util.Objects;

/**
 * Goes through the clauses of a procedure for {@code clause/2} or {@code retract/1}, as a {@link TableClient} does for a call. The
 * registers hold the arguments of the head, and then the body. As a Client it takes the next candidate.
 */
public abstract class Inspection extends Client {
    private final int use;
    private final long retry;

    /** Where native code goes with a clause that has matched, if not to CP. */
    final long then;

    protected Inspection(CodeTable codes, boolean erases) {
        this.use = erases ? Callees.ERASED : Callees.READ;
        this.retry = codes.add(this) + Point.NEXT_CLAUSE;
        this.then = erases ? codes.add(new Taking()) : 0;
    }

    /** Unifies a clause that is tangled or disguised, or any clause under the occurs check. */
    protected abstract boolean unify(Machine m, Clause clause, long head, long body);

    /** What is done with a clause that has matched. */
    protected void take(Machine m, Clause clause) {}

    /** Begins with a dereferenced head, which means this procedure in a module. Native code can begin the next such call. */
    public final long start(Machine m, Module module, Procedure procedure, long head, long body) {
        int arity = procedure.arity;
        if (arity <= TableClient.MAX_NATIVE_ARITY && !m.database.occursCheck) {
            m.database.callees.noteInspected(module.atom, use, procedure, retry);
        }
        m.requireRegisters(arity + 1);
        for (int i = 0; i < arity; i++) {
            m.x[i] = m.argument(head, i);
        }
        m.x[arity] = body;
        Clause clause = TableClient.firstCandidate(m, procedure, retry, 1);
        return clause == null ? m.alternative() : attempt(m, clause);
    }

    @Override
    public final long run(Machine m, long descriptor) {
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        return attempt(m, TableClient.nextCandidate(m, 1));
    }

    @Override
    public final StandIn standIn() {
        return StandIn.INSPECTION_RETRY;
    }

    private long attempt(Machine m, Clause clause) {
        int arity = clause.procedure.arity;
        long name = Word.name(clause.procedure.functor);
        boolean special = clause.tangled || clause.disguised || m.database.occursCheck;
        boolean matches = special
                ? unify(m, clause, arity == 0 ? name : m.compound(name, Arrays.copyOf(m.x, arity)), m.x[arity])
                : clause.unifyParts(m.store, m.x);
        if (!matches) {
            return m.alternative();
        }
        take(m, clause);
        return m.cp;
    }

    private final class Taking extends Client {
        @Override
        public long run(Machine m, long descriptor) {
            Clause clause = Objects.requireNonNull(m.found);
            m.found = null;
            take(m, clause);
            return m.cp;
        }
    }
}
