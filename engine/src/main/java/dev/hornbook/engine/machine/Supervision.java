package dev.hornbook.engine.machine;

import dev.hornbook.engine.term.Term;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a debugger or a test has asked of all machines of a program. */
public final class Supervision {
    /** Puts off each collection that is due. When it does not, the cells of the running machine are about to move. */
    public @Nullable BooleanSupplier hold;

    /** Sees each new ball, before anything is undone. */
    public @Nullable Consumer<Term> observer;

    /** Is asked before an exception drops a choice point. It answers with a descriptor to go to instead, or 0. */
    public @Nullable LongSupplier detour;

    /** Hears of a clean-up handler that Stop did not wait for, with the goals that it was running. */
    public @Nullable Consumer<Backtrace> abandoned;

    /** Whether to collect at every procedure entry that follows an allocation, as long as the stacks are small. */
    public boolean stress;

    Supervision() {}
}
