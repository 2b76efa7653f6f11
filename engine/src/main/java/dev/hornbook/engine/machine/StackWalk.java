package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.store.Word;
import java.util.BitSet;

/** Finds the live slots of all frames, and the code that frames and choice points refer to. */
final class StackWalk {
    /** Positions in the frame stack that hold terms still needed. */
    final BitSet liveSlots = new BitSet();

    /** The CIs in use. */
    final BitSet clauses = new BitSet();

    private final Machine m;
    private final BitSet visited = new BitSet();
    private int steps;

    StackWalk(Machine machine, long running) {
        this.m = machine;
        note(running);
        frames(m.e, m.cp);
        for (int choice = m.b; choice > Stacks.CHOICE_HEADER; choice = m.previousChoice(choice)) {
            long alternative = m.choices[choice];
            note(alternative);
            Point point = m.codes.point(alternative);
            long resumed = point != null && point.hasFrame ? alternative : m.choices[choice - Stacks.CHOICE_CP];
            frames((int) m.choices[choice - Stacks.CHOICE_E], resumed);
        }
    }

    /** A frame can be reached again with other slots live, but its callers are the same. */
    private void frames(int newest, long resumedAt) {
        long descriptor = resumedAt;
        for (int frame = newest; frame > Stacks.FRAME_HEADER && descriptor > 0; frame = (int) m.frames[frame]) {
            note(descriptor);
            int first = frame - Stacks.FRAME_HEADER;
            Point point = m.codes.point(descriptor);
            if (point != null) {
                for (int slot : point.liveSlots) {
                    liveSlots.set(first - slot);
                }
            } else {
                liveSlots.set(first - (int) Word.intValue(m.frames[first]), first);
                if (m.suspension.isResumption(descriptor)) {
                    note(Word.intValue(m.frames[first - 1]));
                }
            }
            if (visited.get(frame)) {
                return;
            }
            visited.set(frame);
            descriptor = m.frames[frame - 1];
        }
    }

    private void note(long descriptor) {
        m.pollStop(++steps);
        if (descriptor > 0) {
            clauses.set(EventDescriptor.clause(descriptor));
        }
    }
}
