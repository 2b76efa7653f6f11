package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.routines.Gate;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Runs the native code of one program, and serves its {@link Request}s. */
final class Driver {
    private static final Request[] KINDS = Request.values();
    private static final Test[] TESTS = Test.values();

    /** The length of the instruction that calls a routine. */
    private static final int CALL_BYTES = 5;

    private final Gate gate;
    private final Map<Object, Integer> numbers = new HashMap<>();

    /** The built-ins and functions that requests name. Code is installed only after its subjects are here. */
    private volatile Object[] subjects = new Object[64];

    Driver(Gate gate) {
        this.gate = gate;
    }

    /** The number by which a request names a built-in or a function. The key tells it from others: its code, or its indicator. */
    synchronized int number(Object key, Object subject) {
        Integer known = numbers.putIfAbsent(key, numbers.size());
        if (known != null) {
            return known;
        }
        int number = numbers.size() - 1;
        Object[] more = number < subjects.length ? subjects : Arrays.copyOf(subjects, 2 * number);
        more[number] = subject;
        subjects = more;
        return number;
    }

    /** Runs from the address of a descriptor until control leaves native code, and returns where it goes. */
    long run(Machine m, long start, long descriptor) {
        long result = gate.run(m, start, descriptor);
        while (result <= Request.FIRST) {
            int number = Request.FIRST - (int) result;
            Request request = KINDS[number & ((1 << Request.KIND_BITS) - 1)];
            int subject = number >> Request.KIND_BITS;
            long address = m.resumeAt;
            long value;
            if (request == Request.ESCAPE) {
                value = escape(m, (Primitive.Deterministic) subjects[subject]) ? 1 : 0;
            } else if (request == Request.CALL) {
                return m.metaCall.callInContext(m.x[0], subject);
            } else if (request == Request.INTERRUPT) {
                return m.interrupt(m.heldA, subject);
            } else if (request == Request.SUSPEND) {
                return m.suspension.suspend(m.heldA);
            } else {
                value = serve(m, request, subject, m.heldA, m.heldC);
                address -= request == Request.UNTRAIL || request == Request.GROW_CHOICES ? CALL_BYTES : 0;
            }
            result = gate.run(m, address, value);
        }
        return result;
    }

    /** A built-in may run other goals, which have pending choice points of their own, and may freeze cells. */
    private static boolean escape(Machine m, Primitive.Deterministic builtIn) {
        long candidates = m.candidates;
        int markedH = m.markedH;
        long markedTr = m.markedTr;
        long outerBoundary = m.outerBoundary;
        boolean succeeded = builtIn.run(m);
        m.candidates = candidates;
        m.markedH = Math.max(markedH, m.frozen);
        m.markedTr = markedTr;
        m.outerBoundary = Math.max(outerBoundary, Word.ofInt(m.frozen));
        return succeeded;
    }

    private long serve(Machine m, Request request, int subject, long a, long c) {
        return switch (request) {
            case UNIFY -> m.unify(a, c) ? 1 : 0;
            case ORDER -> m.order.compare(a, c);
            case HOLDS -> m.holds(TESTS[subject], a, c) ? 1 : 0;
            case APPLY -> m.evaluator.apply((Function) subjects[subject], a, c);
            case EVALUATE -> m.evaluator.evaluate(a);
            case QUALIFY -> m.qualify(c, a);
            case LOAD_TERM -> m.store.load(term(m));
            case UNIFY_TERM -> m.store.unifyGround(term(m), a) ? 1 : 0;
            default -> {
                act(m, request, subject, a, c);
                yield a;
            }
        };
    }

    private static void act(Machine m, Request request, int subject, long a, long c) {
        switch (request) {
            case BIND -> m.bind(c, a);
            case CUT -> m.cut(a);
            case SOFT_CUT -> m.softCut(a);
            case UNTRAIL -> m.untrail((int) m.heldD);
            case GROW_CHOICES -> m.choices = m.enlarge(m.choices, m.b + (int) c + 1);
            case GROW_FRAMES -> m.frames = m.enlarge(m.frames, (int) a + 1);
            case GROW_HEAP -> m.heap = m.enlarge(m.heap, m.h + subject);
            default -> {
                if (m.inferencesLeft() < 0) {
                    m.requestInterrupt();
                }
            }
        }
    }

    private static StoredTerm term(Machine m) {
        return Objects.requireNonNull(m.codes.code(m.heldC))
                .instructions
                .get((int) m.heldD)
                .subject(StoredTerm.class);
    }
}
