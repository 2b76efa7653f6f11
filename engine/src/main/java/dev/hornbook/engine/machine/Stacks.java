package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.StoppableWork;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The layouts of frames and choice points, and the limit on the stacks of all machines together.
 *
 * <pre>
 *  a frame                          a choice point
 *  e      previous E                b      alternative
 *  e-1    CP                        b-1    CP
 *  e-2    slot 0                    b-2    E
 *  e-3    slot 1                    b-3    H
 *  ...                              b-4    TR
 *                                   b-5    top of the frames it protects
 *                                   b-6    previous B
 *                                   b-7    saved word 0
 *                                   ...    down to previous B + 1
 * </pre>
 *
 * <p>Which slots of a clause's frame hold terms is told by the descriptor that resumes it. A frame of the machine's
 * own has the count of its further slots in slot 0, and all of them hold terms.
 */
public abstract class Stacks extends Heap {
    public static final int FRAME_HEADER = 2;

    public static final int CHOICE_CP = 1;
    public static final int CHOICE_E = 2;
    public static final int CHOICE_H = 3;
    public static final int CHOICE_TR = 4;
    public static final int CHOICE_FRAME_TOP = 5;
    public static final int CHOICE_PREVIOUS = 6;
    public static final int CHOICE_HEADER = 7;

    private static final int INITIAL_CELLS = 1 << 5;
    private static final int LONG_TO_COPY = 1 << 22;
    private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

    private final long[] enlargements = new long[3];

    public long[] frames = new long[INITIAL_CELLS];
    public long[] choices = new long[INITIAL_CELLS];
    public int e = FRAME_HEADER;
    public int b = CHOICE_HEADER;
    public long cp;

    /** The top of the frames that the newest choice point protects. */
    int frameTop = FRAME_HEADER;

    /** The Java state of choice points, such as a cursor, by their address. */
    @Nullable
    Object[] attachments = new Object[8];

    public final SharedProgram program;

    Stacks(SharedProgram program, int cells) {
        super(program.symbols, cells);
        this.program = program;
    }

    public final long byteLimit() {
        return program.stackLimit();
    }

    public final void allocate(int slots) {
        int frame = Math.max(e, frameTop) + slots + FRAME_HEADER;
        if (frame >= frames.length) {
            frames = enlarge(frames, frame + 1);
        }
        long[] stack = frames;
        stack[frame] = e;
        stack[frame - 1] = cp;
        e = frame;
    }

    public final void deallocate() {
        cp = frames[e - 1];
        e = (int) frames[e];
    }

    public final long slot(int index) {
        return frames[e - FRAME_HEADER - index];
    }

    public final void setSlot(int index, long word) {
        frames[e - FRAME_HEADER - index] = word;
    }

    /** Allocates a frame of the machine's own, with slots 1 to {@code terms} to be filled, and makes it return there. */
    public final void allocateNative(int terms, long continuation) {
        allocate(terms + 1);
        setSlot(0, Word.ofInt(terms));
        cp = continuation;
    }

    /** Pushes a choice point with room for {@code words}, which the caller must {@link #save}. */
    public final void pushChoice(long alternative, int words) {
        pushChoice(alternative, words, h, tr);
    }

    /** Pushes, late, a choice point for the moment at which H and TR had the given values. */
    public final void pushChoice(long alternative, int words, int heapTop, int trailTop) {
        int choice = b + words + CHOICE_HEADER;
        if (choice >= choices.length) {
            choices = enlarge(choices, choice + 1);
        }
        long[] stack = choices;
        frameTop = Math.max(e, frameTop);
        stack[choice] = alternative;
        stack[choice - CHOICE_CP] = cp;
        stack[choice - CHOICE_E] = e;
        stack[choice - CHOICE_H] = heapTop;
        stack[choice - CHOICE_TR] = trailTop;
        stack[choice - CHOICE_FRAME_TOP] = frameTop;
        stack[choice - CHOICE_PREVIOUS] = b;
        b = choice;
        protect(heapTop);
    }

    public final void save(int index, long word) {
        choices[b - CHOICE_HEADER - index] = word;
    }

    /** Saves the first words of an array. */
    public final void saveAll(long[] words, int count) {
        long[] stack = choices;
        int first = b - CHOICE_HEADER;
        for (int i = 0; i < count; i++) {
            stack[first - i] = words[i];
        }
    }

    /** Puts them back. */
    public final void fetchAll(long[] words, int count) {
        long[] stack = choices;
        int first = b - CHOICE_HEADER;
        for (int i = 0; i < count; i++) {
            words[i] = stack[first - i];
        }
    }

    public final long saved(int index) {
        return choices[b - CHOICE_HEADER - index];
    }

    public final long savedOf(int choice, int index) {
        return choices[choice - CHOICE_HEADER - index];
    }

    /** Where backtracking goes. */
    public final long alternative() {
        return choices[b];
    }

    public final void setAlternative(long descriptor) {
        choices[b] = descriptor;
    }

    /** Goes back to the state of the newest choice point, which stays. */
    public final void restore() {
        long[] stack = choices;
        int choice = b;
        cp = stack[choice - CHOICE_CP];
        e = (int) stack[choice - CHOICE_E];
        undo((int) stack[choice - CHOICE_H], (int) stack[choice - CHOICE_TR]);
    }

    /** Undoes the bindings and frees the cells made since H and TR had the given values. */
    public final void undo(int heapTop, int trailTop) {
        if (tr > trailTop) {
            untrail(trailTop);
        }
        h = Math.max(heapTop, frozen);
    }

    public final void popChoice() {
        dropTo((int) choices[b - CHOICE_PREVIOUS]);
    }

    /** Goes back to the state of the newest choice point and drops it. Returns where it was, for its saved words. */
    public final int takeChoice() {
        int choice = b;
        restore();
        popChoice();
        return choice;
    }

    /** Trails the bindings of all variables below {@code heapTop}. */
    public final void protect(int heapTop) {
        boundary = (long) Math.max(heapTop, frozen) << Word.TAG_BITS;
    }

    /** Trails no more than the newest choice point needs. */
    public final void unprotect() {
        protect((int) choices[b - CHOICE_H]);
    }

    final void dropTo(int level) {
        b = level;
        frameTop = (int) choices[level - CHOICE_FRAME_TOP];
        unprotect();
    }

    /** The choice point below another. */
    public final int previousChoice(int choice) {
        return (int) choices[choice - CHOICE_PREVIOUS];
    }

    public final long alternativeOf(int choice) {
        return choices[choice];
    }

    /** Gives the newest choice point a Java object. */
    public final void attach(Object state) {
        int index = b / CHOICE_HEADER;
        if (index >= attachments.length) {
            attachments = Arrays.copyOf(attachments, index * 2);
        }
        attachments[index] = state;
    }

    public final <T> T attachment(int choice, Class<T> type) {
        return type.cast(attachments[choice / CHOICE_HEADER]);
    }

    /** The cells in use, by stack: global, frames and choice points, trail. */
    public final long[] usage() {
        return new long[] {h, (long) Math.max(e, frameTop) + b, tr};
    }

    /** How often each of the stacks of {@link #usage} has grown. */
    public final long[] enlargements() {
        return enlargements.clone();
    }

    /** How many more cells the limit allows. */
    final long room() {
        return program.cellLimit - program.parkedCells - h - Math.max(e, frameTop) - b - tr;
    }

    @Override
    public final long[] enlarge(long[] stack, int needed) {
        long used = stack == heap ? h : stack == frames || stack == choices || stack == trail ? stack.length : 0;
        long allowed = Math.min(used + room(), MAX_ARRAY);
        if (needed < 0 || needed > allowed) {
            throw overflow();
        }
        // Half of what is left, so that the stacks together cannot fill much more than the limit unnoticed.
        long capacity = Math.min(Math.max(needed, 2L * stack.length), needed + (allowed - needed) / 2);
        if (allowed - needed < program.cellLimit / 64) {
            capacity = allowed;
        }
        int length = (int) capacity;
        enlargements[stack == heap ? 0 : stack == trail ? 2 : 1]++;
        return length < LONG_TO_COPY
                ? Arrays.copyOf(stack, length)
                : StoppableWork.compute(() -> Arrays.copyOf(stack, length));
    }

    static PrologError overflow() {
        return PrologError.resource("stack");
    }

    /** Gives back the memory of stacks that are mostly empty. */
    public final void shrink() {
        heap = shrunk(heap, h, 1 << 20);
        trail = shrunk(trail, tr, 1 << 10);
        frames = shrunk(frames, Math.max(e, frameTop), 1 << 10);
        choices = shrunk(choices, b, 1 << 10);
        attachments = Arrays.copyOf(attachments, Math.min(attachments.length, b / CHOICE_HEADER + 1));
    }

    private static long[] shrunk(long[] stack, int used, int spare) {
        return stack.length > 8L * (used + spare) ? Arrays.copyOf(stack, 2 * used + spare) : stack;
    }
}
