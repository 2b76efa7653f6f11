package dev.hornbook.engine.store;

import java.util.Arrays;

/**
 * What built-ins such as {@code code_type/2} have answered lately, in a form that native code can search. A row has four words: a
 * number for the built-in, two keys for its arguments, and the result. Each question has one possible row, and takes it from
 * whatever was there.
 */
public final class KnownResults {
    public static final int ROW_BITS = 10;
    public static final int WIDTH = 4;
    public static final int RESULT = 3;

    private long[] rows = {};

    KnownResults() {}

    /** {@code builtIn} is not 0. The result of a call that has failed is {@link Word#NONE}. */
    public void note(int builtIn, long first, long second, long result) {
        rows = rows.length == 0 ? new long[WIDTH << ROW_BITS] : rows;
        long spread = (second + builtIn) * WordMap.SPREAD;
        long hash = (spread >>> (Long.SIZE - ROW_BITS)) + (first >>> Word.TAG_BITS);
        int row = ((int) hash & ((1 << ROW_BITS) - 1)) * WIDTH;
        rows[row] = builtIn;
        rows[row + 1] = first;
        rows[row + 2] = second;
        rows[row + RESULT] = result;
    }

    /** The word of an atom may stand for another now. */
    void forget() {
        Arrays.fill(rows, 0);
    }
}
