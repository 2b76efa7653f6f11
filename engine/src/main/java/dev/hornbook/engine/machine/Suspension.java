package dev.hornbook.engine.machine;

import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;
import java.util.Objects;

/**
 * Runs woken goals and clean-up handlers in the middle of something else. The registers wait in a frame: slot 1 holds
 * the descriptor at which to go on, slot 2 the context module, and the further slots the registers up to the last that is live.
 */
public final class Suspension {
    public static final int DESCRIPTOR = 1;
    public static final int CONTEXT = 2;
    public static final int FIXED_SLOTS = 2;

    private final Machine m;
    private final long resume;

    Suspension(Machine machine) {
        this.m = machine;
        resume = machine.program.controls.resume;
    }

    /** Suspends a clause at a point whose live registers are in {@link Machine#x}. */
    public long suspend(long descriptor) {
        Point point = Objects.requireNonNull(m.codes.point(descriptor));
        if (point.hasFrame) {
            // The real CP is in the clause's frame; this one tells the collector which slots are live.
            m.cp = descriptor;
        }
        int[] live = point.liveRegisters;
        return suspend(descriptor, live.length == 0 ? 0 : live[live.length - 1] + 1);
    }

    /** Suspends at a point of a clause, or at an entry with {@code count} arguments. */
    public long suspend(long descriptor, int count) {
        if (m.undos != null) {
            m.undos.attend();
        }
        m.calmDown();
        Words goals = m.cleanups.takePending();

        Words variables = m.takeWakings();
        for (int i = 0; i < variables.size(); i++) {
            int cell = Word.address(variables.get(i));
            goals.add(m.compound(Names.WAKE, m.heap[cell + 1], m.heap[cell]));
        }
        if (goals.isEmpty()) {
            return descriptor;
        }
        Point point = m.codes.point(descriptor);
        m.allocateNative(FIXED_SLOTS + count, resume);
        m.setSlot(DESCRIPTOR, Word.ofInt(descriptor));
        m.setSlot(CONTEXT, m.context);
        for (int i = 0; i < count; i++) {
            boolean live = point == null || Arrays.binarySearch(point.liveRegisters, i) >= 0;
            m.setSlot(FIXED_SLOTS + 1 + i, live ? m.x[i] : 0);
        }
        if (m.cleanups.takeReleased()) { // Stop must not slip in before the handlers start.
            return m.metaCall.callSystem("$wake", m.list(goals, Names.NIL), m.shield());
        }
        m.pass(1, m.list(goals, Names.NIL));
        return m.metaCall.call(Names.WAKE_ALL, m.database.system, 1);
    }

    boolean isResumption(long descriptor) {
        return descriptor == resume;
    }

    long resume() {
        long descriptor = Word.intValue(m.slot(DESCRIPTOR));
        m.context = m.slot(CONTEXT);
        for (int i = (int) Word.intValue(m.slot(0)) - FIXED_SLOTS - 1; i >= 0; i--) {
            m.x[i] = m.slot(FIXED_SLOTS + 1 + i);
        }
        m.deallocate();
        return descriptor;
    }
}
