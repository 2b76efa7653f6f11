package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Word;
import java.util.Arrays;

/**
 * The procedures that {@code call/N} has reached lately, in a form that native code can search. A row has four words: a
 * functor, the atom of the module in which it was called, the descriptor of the entry, and the set of the arguments that need that module. Each pair has one
 * possible row, and takes it from whatever was there.
 */
public final class Callees {
    public static final int ROWS = 1 << 9;
    public static final int FUNCTOR = 0;
    public static final int MODULE = 1;
    public static final int ENTRY = 2;
    public static final int QUALIFIED = 3;
    private static final int WIDTH = 4;

    public final long[] entries = new long[ROWS * WIDTH];
    private boolean empty = true;

    Callees() {}

    /** The first word of the row for a pair. */
    public static int place(long functor, long module) {
        return (Word.address((functor >>> (Integer.SIZE - Word.TAG_BITS - 2)) + functor + module) & (ROWS - 1)) * WIDTH;
    }

    /** The procedure must have its entry. */
    public void note(long functor, long module, Procedure procedure) {
        int row = place(functor, module);
        entries[row + FUNCTOR] = functor;
        entries[row + MODULE] = module;
        entries[row + ENTRY] = procedure.entry;
        entries[row + QUALIFIED] = procedure.moduleSensitiveArguments();
        empty = false;
    }

    /** A name may mean something else now. */
    void forget() {
        if (!empty) {
            Arrays.fill(entries, 0);
            empty = true;
        }
    }
}
