package dev.hornbook.engine.machine;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A copy of the frames up to a delimiting one, which can be resumed any number of times. */
public final class Continuation implements Roots {
    private record Frame(long descriptor, int size, int[] live, BitSet levels) {}

    /** The shape of captured frames, innermost first, without the values of their slots. */
    public static final class Layout {
        private final List<Frame> frames = new ArrayList<>();
        private int slots;

        /** Pushes the frames and sets CP. The values follow one other word; false if their number is wrong. */
        public boolean push(Machine m, Words values) {
            int end = values.size();
            if (end != slots + 1) {
                return false;
            }
            for (int i = frames.size() - 1; i >= 0; i--) {
                Frame frame = frames.get(i);
                m.allocate(frame.size);
                end -= frame.live.length;
                for (int k = 0; k < frame.live.length; k++) {
                    m.setSlot(frame.live[k], frame.levels.get(frame.live[k]) ? m.level() : values.get(end + k));
                }
                m.cp = frame.descriptor;
            }
            return true;
        }

        /** False if a negation is waiting in the frame. */
        private boolean add(Machine m, int frame, long descriptor, Words values) {
            int first = frame - Stacks.FRAME_HEADER;
            Code code = m.codes.code(descriptor);
            Point point = m.codes.point(descriptor);
            int size = code == null ? (int) Word.intValue(m.frames[first]) + 1 : code.slots;
            int[] live = point == null ? IntStream.range(0, size).toArray() : point.liveSlots;
            for (int slot : live) {
                if (code != null && code.negationSlots.get(slot)) {
                    return false;
                }
                values.add(m.frames[first - slot]);
            }
            slots += live.length;
            return frames.add(new Frame(descriptor, size, live, code == null ? new BitSet(0) : code.levelSlots));
        }
    }

    private final List<Frame> frames;
    private final StoredTerm values;

    private Continuation(List<Frame> frames, StoredTerm values) {
        this.frames = frames;
        this.values = values;
    }

    /**
     * Captures what follows CP, up to and with the frame that {@code delimiter} resumes, together with a term.
     *
     * @return null if there is no such frame, or a negation is waiting on the way there
     */
    public static @Nullable Continuation capture(Machine m, long delimiter, long term) {
        Layout layout = new Layout();
        Words values = new Words();
        values.add(term);
        long descriptor = m.cp;
        for (int frame = m.e; frame > Stacks.FRAME_HEADER; frame = (int) m.frames[frame]) {
            if (!layout.add(m, frame, descriptor, values)) {
                return null;
            } else if (descriptor == delimiter) {
                return new Continuation(layout.frames, m.store.store(m.compound(Names.CALL, values.toArray()), true));
            }
            descriptor = m.frames[frame - 1];
        }
        return null;
    }

    /** The nearest frame that {@code delimiter} resumes and whose slot passes a test, or -1. */
    public static int find(Machine m, long delimiter, int slot, LongPredicate test) {
        long descriptor = m.cp;
        for (int frame = m.e; frame > Stacks.FRAME_HEADER; frame = (int) m.frames[frame]) {
            if (descriptor == delimiter && test.test(m.frames[frame - Stacks.FRAME_HEADER - slot])) {
                return frame;
            }
            descriptor = m.frames[frame - 1];
        }
        return -1;
    }

    /** What follows CP before a frame is reached, with its slots added to the values; null if a negation waits. */
    public static @Nullable Layout layoutAbove(Machine m, int last, Words values) {
        Layout layout = new Layout();
        long descriptor = m.cp;
        for (int frame = m.e; frame != last; frame = (int) m.frames[frame]) {
            if (!layout.add(m, frame, descriptor, values)) {
                return null;
            }
            descriptor = m.frames[frame - 1];
        }
        return layout;
    }

    /** A slot of the delimiting frame that holds a small integer. */
    public long delimiterSlot(int slot) {
        int count = frames.get(frames.size() - 1).size;
        return values.cells[Word.arguments(values.cells[0]) + Word.arity(values.cells[1]) - count + slot];
    }

    /** Pushes copies of the frames and sets CP; returns a copy of the term. Their cuts reach no older choice point. */
    public long reinstate(Machine m) {
        long copy = m.store.load(values);
        int end = Word.arguments(copy) + Word.arity(m.functorOf(copy));
        for (int i = frames.size() - 1; i >= 0; i--) {
            Frame frame = frames.get(i);
            m.allocate(frame.size);
            end -= frame.live.length;
            for (int k = 0; k < frame.live.length; k++) {
                m.setSlot(frame.live[k], frame.levels.get(frame.live[k]) ? m.level() : m.heap[end + k]);
            }
            m.cp = frame.descriptor;
        }
        return m.argument(copy, 0);
    }

    @Override
    public void markSymbols(Symbols symbols) {
        values.markSymbols(symbols);
    }
}
