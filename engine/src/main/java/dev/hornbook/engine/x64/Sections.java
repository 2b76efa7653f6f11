package dev.hornbook.engine.x64;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes of code that is being written, with its marks and jumps. A less common case is written where it arises, between
 * {@link #aside} and {@link #back}, and ends up behind all the usual code, which then runs without taking jumps.
 */
public class Sections {
    private static final int DEPTH = 5;
    private static final int PLAIN_JUMP = 0xE9;
    private static final int JUMP_BYTES = 5;

    /** {@code end} is the offset behind the four bytes of its distance. */
    private record Jump(int section, int end, Mark target) {}

    private final byte[][] filled = new byte[DEPTH][64];
    private final int[] sizes = new int[DEPTH];
    private final List<Jump> jumps = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private int section;
    private byte[] bytes = filled[0];
    private int size;
    private boolean endsInJump;

    /** Sets a mark here. A jump to it that stands just before is left out. */
    public final void at(Mark mark) {
        if (endsInJump && jumps.get(jumps.size() - 1).target == mark) {
            jumps.remove(jumps.size() - 1);
            size -= JUMP_BYTES;
        }
        endsInJump = false;
        mark.section = section;
        mark.offset = size;
        marks.add(mark);
    }

    /** A new mark here. */
    public final Mark here() {
        Mark mark = new Mark();
        at(mark);
        return mark;
    }

    /** Starts a less common case at a mark. It must end in a jump. */
    public final void aside(Mark mark) {
        turnTo(section + 1);
        at(mark);
    }

    /** Goes on with what was written before {@link #aside}. */
    public final void back() {
        turnTo(section - 1);
    }

    public final void jump(Mark target) {
        put(PLAIN_JUMP);
        distance(target);
        endsInJump = true;
    }

    /** Joins the sections, and fills in the jumps between them. */
    public final ObjectCode finish() {
        turnTo(0);
        int[] starts = new int[DEPTH + 1];
        for (int i = 0; i < DEPTH; i++) {
            starts[i + 1] = starts[i] + sizes[i];
        }
        byte[] all = new byte[starts[DEPTH]];
        for (int i = 0; i < DEPTH; i++) {
            System.arraycopy(filled[i], 0, all, starts[i], sizes[i]);
        }
        for (Mark mark : marks) {
            mark.offset += starts[mark.section];
        }
        int[] ends = new int[jumps.size()];
        long[] targets = new long[jumps.size()];
        int outward = 0;
        for (Jump jump : jumps) {
            int end = starts[jump.section] + jump.end;
            if (jump.target.address != 0) {
                ends[outward] = end;
                targets[outward++] = jump.target.address;
            } else if (jump.target.section == Mark.NOWHERE) {
                throw new IllegalStateException("a jump to a mark that was never set");
            } else {
                ObjectCode.patch(all, end, jump.target.offset - end);
            }
        }
        return new ObjectCode(all, Arrays.copyOf(ends, outward), Arrays.copyOf(targets, outward));
    }

    final void put(int oneByte) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, 4 * size);
        }
        bytes[size++] = (byte) oneByte;
        endsInJump = false;
    }

    final void putInt(int value) {
        put(value);
        put(value >> 8);
        put(value >> 16);
        put(value >> 24);
    }

    /** The last four bytes of an instruction that names a mark. */
    final void distance(Mark target) {
        putInt(0);
        jumps.add(new Jump(section, size, target));
    }

    private void turnTo(int next) {
        filled[section] = bytes;
        sizes[section] = size;
        section = next;
        bytes = filled[next];
        size = sizes[next];
        endsInJump = false;
    }
}
