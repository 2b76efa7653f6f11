package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** What is added to the module in a row for {@code clause/2}, and in one for {@code retract/1}. */
    public static final int READ = 1;

    public static final int ERASED = 2;

    /** Such a row has the descriptor of a retry in place of the entry, and here its own number. */
    public static final int NUMBER = QUALIFIED;

    public final long[] entries = new long[ROWS * WIDTH];
    /** By row, for those of {@link #noteInspected}. */
    private final @Nullable Procedure[] procedures = new Procedure[ROWS];

    private boolean empty = true;

    Callees() {}

    /** The first word of the row for a pair. */
    public static int place(long functor, long module) {
        return (Word.address((functor >>> (Integer.SIZE - Word.TAG_BITS - 2)) + functor + module) & (ROWS - 1)) * WIDTH;
    }

    /** The procedure must have its entry. */
    public void note(long functor, long module, Procedure procedure) {
        fill(place(functor, module), functor, module, procedure.entry, procedure.moduleSensitiveArguments());
    }

    /** Notes that the clauses of a procedure may be {@link #READ} or {@link #ERASED} from a module. */
    public void noteInspected(long module, int use, Procedure procedure, long retry) {
        int row = place(procedure.functor, module + use);
        fill(row, procedure.functor, module + use, retry, row / WIDTH);
        procedures[row / WIDTH] = procedure;
    }

    private void fill(int row, long functor, long module, long entry, long last) {
        entries[row + FUNCTOR] = functor;
        entries[row + MODULE] = module;
        entries[row + ENTRY] = entry;
        entries[row + QUALIFIED] = last;
        empty = false;
    }

    /** A name may mean something else now. */
    void forget() {
        if (!empty) {
            Arrays.fill(entries, 0);
            Arrays.fill(procedures, null);
            empty = true;
        }
    }
}
