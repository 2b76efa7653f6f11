package dev.hornbook.engine.jit;

import java.util.stream.IntStream;

/** The JVM locals of a generated {@code run} method. PAM's registers live here, not in the machine. */
final class Locals {
    static final int DESCRIPTOR = 2;

    /** The clauses still to try after the running one. */
    static final int CANDIDATES = 4;

    /** H and TR for a choice point that is not pushed yet. */
    static final int MARKED_H = 6;

    static final int MARKED_TR = 7;

    /** The first cell of the structure that is being read or written. */
    static final int CELL = 8;

    static final int WORD = 9;
    static final int OTHER_WORD = 11;
    /** The heap's array, while a structure is read or written. */
    static final int HEAP = 13;

    /** The array of frames and the newest frame, while {@link FrameSlots} says so. */
    static final int FRAMES = 14;

    static final int FRAME = 15;

    /** The key of a long switch. */
    static final int KEY = 16;

    private static final int FIRST_REGISTER = 17;

    private Locals() {}

    static int register(int index) {
        return FIRST_REGISTER + 4 * index;
    }

    /** A register's value for a choice point that is not pushed yet. The copy costs nothing once HotSpot has run. */
    static int shadow(int index) {
        return register(index) + 2;
    }

    /** The locals of the first registers, or of their shadows. */
    static int[] arguments(int count, boolean shadows) {
        return of(IntStream.range(0, count).toArray(), shadows);
    }

    /** The locals of some registers, or of their shadows. */
    static int[] of(int[] registers, boolean shadows) {
        int[] locals = new int[registers.length];
        for (int i = 0; i < locals.length; i++) {
            locals[i] = shadows ? shadow(registers[i]) : register(registers[i]);
        }
        return locals;
    }

    /** What a choice point between clauses saves: the shadows of the arguments, and a word for the candidates. */
    static int[] betweenClauses(int arity) {
        int[] locals = arguments(arity + 1, true);
        locals[arity] = OTHER_WORD;
        return locals;
    }
}
