package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseCursor;
import dev.hornbook.engine.database.Link;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a dynamic procedure, or a static one with many clauses, through its indexes. A fact is unified as data; a rule
 * gets code of its own when it is first tried.
 */
public final class TableClient extends Client {
    /** Native code has room for the keys of so many arguments. */
    public static final int MAX_NATIVE_ARITY = 30;

    private static final int USES_BEFORE_CODE = 48;

    /** So many calls for each clause, with no change between them, take as long as compiling it. */
    private static final int CALLS_TO_SETTLE = 1000;

    private final Procedure procedure;
    private final int arity;
    private final boolean factsAsCode;
    private final long retry;
    private final long unmatched;

    private long generation;
    /** The calls until it looks whether the clauses have stayed as they were. */
    private long countdown;

    /** {@code retry} is the descriptor of a Client that calls {@link #retry}, and {@code unmatched} of one that calls {@link #unmatched}. */
    public TableClient(Procedure procedure, long retry, long unmatched, boolean factsAsCode) {
        this.unmatched = unmatched;
        this.procedure = procedure;
        this.arity = procedure.arity;
        this.retry = retry + Point.NEXT_CLAUSE;
        this.factsAsCode = factsAsCode;
        startCounting();
    }

    @Override
    public @Nullable StandIn standIn() {
        return factsAsCode || procedure.matching || arity > MAX_NATIVE_ARITY ? null : StandIn.TABLE_CALL;
    }

    private void startCounting() {
        generation = procedure.clauses.generation();
        countdown = CALLS_TO_SETTLE * (procedure.clauses.size() + 1L);
    }

    @Override
    public long run(Machine m, long descriptor) {
        if (m.h > m.limit) {
            return m.interrupt(descriptor, arity);
        }
        if (--countdown <= 0) {
            boolean unchanged = generation == procedure.clauses.generation();
            startCounting();
            if (unchanged && !factsAsCode) {
                m.linkage().settle(procedure);
                return descriptor;
            }
        }
        m.countInference();
        m.b0 = m.b;
        if (procedure.matching && procedure.clauses.size() > 0) {
            // A rule that commits cuts this choice point too.
            long goal = arity == 0
                    ? Word.name(procedure.functor)
                    : m.compound(Word.name(procedure.functor), Arrays.copyOf(m.x, arity));
            long culprit = procedure.module.isUser() ? goal : m.qualify(procedure.module.atom, goal);
            m.pushChoice(unmatched, 1);
            m.save(0, culprit);
        }
        Clause clause = firstCandidate(m, procedure, retry, 0);
        return clause == null ? m.alternative() : enter(m, clause, factsAsCode);
    }

    /**
     * Null if there is none. If there are more, a choice point saves the arguments, {@code extra} more registers and the generation
     * that the call sees, and has the next attached.
     */
    static @Nullable Clause firstCandidate(Machine m, Procedure procedure, long retry, int extra) {
        ClauseCursor cursor = m.cursor;
        procedure.clauses.select(m, m.x, cursor);
        Clause clause = cursor.hasNext() ? cursor.next(m.heap, m.x) : null;
        if (cursor.hasNext()) {
            int registers = procedure.arity + extra;
            m.pushChoice(retry, registers + 1);
            m.saveAll(m.x, registers);
            m.save(registers, Word.ofInt(cursor.generation()));
            m.attach(cursor.place());
        }
        return clause;
    }

    /** Takes the candidate and the registers from that choice point, and pops it after the last. */
    static Clause nextCandidate(Machine m, int extra) {
        Link place = m.attachment(m.b, Link.class);
        int registers = place.clause.procedure.arity + extra;
        m.fetchAll(m.x, registers);
        ClauseCursor cursor = m.cursor;
        cursor.resume(place, Word.intValue(m.saved(registers)));
        Clause clause = cursor.next(m.heap, m.x);
        if (cursor.hasNext()) {
            m.attach(cursor.place());
        } else {
            m.popChoice();
        }
        return clause;
    }

    /** Goes on with a call that began earlier, whatever has become of its procedure since. */
    public static long retry(Machine m, long descriptor) {
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        int level = m.previousChoice(m.b);
        Clause clause = nextCandidate(m, 0);
        m.b0 = clause.procedure.matching ? m.previousChoice(level) : level;
        return enter(m, clause, m.linkage().hasFactsAsCode(clause.procedure));
    }

    /** Raises the error for a call that no {@code =>} rule has taken. */
    public static long unmatched(Machine m) {
        m.restore();
        long goal = m.saved(0);
        m.popChoice();
        return m.metaCall.callSystem("$no_matching_rule", goal);
    }

    /** Programs that learn or search assert rules, try them a few times and retract them. Code for those would never pay. */
    private static boolean isTooYoungForCode(Machine m, Clause clause) {
        Procedure procedure = clause.procedure;
        return clause.entry == 0
                && clause.source == null
                && clause.span() == null
                && !procedure.matching
                && !procedure.isTransparent()
                && clause.uses < USES_BEFORE_CODE
                && m.program.supervision.observer == null;
    }

    private static long callAsTerm(Machine m, Clause clause) {
        clause.uses++;
        long rule = m.store.load(clause);
        long head = m.argument(rule, 0);
        if (m.program.coroutining && wakesGoals(m, head, clause.procedure.arity)) {
            // Only code runs them before the body.
            return m.linkage().entry(clause);
        }
        for (int i = 0; i < clause.procedure.arity; i++) {
            if (!m.unify(m.argument(head, i), m.x[i])) {
                return m.alternative();
            }
        }
        int level = m.b0;
        long start = m.metaCall.callBody(m.argument(rule, 1), clause.module);
        m.b0 = level;
        return start;
    }

    private static long enter(Machine m, Clause clause, boolean factsAsCode) {
        // Only code has the occurs check.
        boolean checked = m.database.occursCheck && !clause.procedure.module.library;
        if (!clause.isFact() && !factsAsCode && !checked && isTooYoungForCode(m, clause)) {
            return callAsTerm(m, clause);
        }
        if (!clause.isFact() || factsAsCode || clause.procedure.matching || (checked && clause.repeats)) {
            return m.linkage().entry(clause);
        }
        return clause.unifyFact(m, m.store, m.x) ? m.cp : m.alternative();
    }

    private static boolean wakesGoals(Machine m, long head, int arity) {
        try (TentativeBindings trial = new TentativeBindings(m)) {
            for (int i = 0; i < arity; i++) {
                if (!m.unify(m.argument(head, i), m.x[i])) {
                    return false;
                }
            }
            return trial.wouldWake();
        }
    }
}
