package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.term.PrologError;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when to collect the global stack, the symbol table and retired code. */
public final class Housekeeping {
    /** The least that is allocated between two collections, in cells. It fits a processor's outer cache. */
    private static final int NURSERY = 1 << 19;

    int collectAt;

    private final Machine m;
    private final long symbolLimit;
    private boolean stress;
    private boolean forced;
    private @Nullable BooleanSupplier hold;
    private long collections;
    private long nanoseconds;

    Housekeeping(Machine machine, long symbolLimit) {
        this.m = machine;
        this.symbolLimit = symbolLimit;
        plan();
    }

    /** Collects at every procedure entry that follows an allocation, as long as the stacks are small. For tests. */
    public void setStress(boolean on) {
        stress = on;
        plan();
    }

    /** Collects everything at the next procedure entry. */
    public void force() {
        forced = true;
        m.requestInterrupt();
    }

    /** Lets a debugger put off each collection that is due. When it does not, cells are about to move. */
    public void setHold(@Nullable BooleanSupplier value) {
        hold = value;
    }

    public long collections() {
        return collections;
    }

    public long nanoseconds() {
        return nanoseconds;
    }

    /** After an exception or a query, which may have left the stacks far larger than their contents. */
    public void afterUnwinding() {
        if (m.h + (long) NURSERY * 8 < collectAt || m.frames.length > NURSERY) {
            m.shrink();
            plan();
        }
    }

    void run(long running, int arity) {
        boolean symbolsDue = forced || m.symbols.sweepIsDue();
        boolean heapDue = symbolsDue || m.h > collectAt;
        if (!m.agent.isNested() && (heapDue || m.codes.sweepIsDue())) {
            if (hold != null && heapDue && hold.getAsBoolean()) {
                collectAt = m.h + (int) Math.min(NURSERY / 8, m.room() / 8);
                return;
            }
            long start = System.nanoTime();
            forced = false;
            StackWalk walk = new StackWalk(m, running);
            m.codes.sweep(walk.clauses, m.e + m.b);
            if (heapDue) {
                new Collector(m, arity, walk.liveSlots).run(symbolsDue);
                collections++;
                plan();
            }
            if (symbolsDue || (stress && collections % 16 == 0)) {
                sweepSymbols(arity);
            }
            nanoseconds += System.nanoTime() - start;
            if (m.room() < m.byteLimit() / Long.BYTES / 8 && heapDue) {
                throw Stacks.overflow();
            } else if (symbolsDue && m.symbols.bytes() > symbolLimit) {
                throw PrologError.resource("atom_space");
            }
        }
    }

    /** Waits for new cells in proportion to what a collection has to look at, and keeps some room under the limit. */
    private void plan() {
        long work = (long) m.h + Math.max(m.e, m.frameTop) + m.b;
        long allowance = stress ? work / 256 : Math.max(NURSERY, 2 * work);
        collectAt = (int) Math.min(m.h + Math.min(allowance, m.room() * 7 / 8), Integer.MAX_VALUE);
        m.requestInterrupt();
    }

    private void sweepSymbols(int arity) {
        Symbols symbols = m.symbols;
        symbols.mark(m.heap, m.h);
        symbols.mark(m.x, arity);
        symbols.mark(m.globals, m.globals.length);
        symbols.mark(m.trail, m.tr);
        symbols.mark(m.frames, Math.max(m.e, m.frameTop));
        symbols.mark(m.choices, m.b);
        int attached = Math.min(m.attachments.length, m.b / Stacks.CHOICE_HEADER + 1);
        Arrays.fill(m.attachments, attached, m.attachments.length, null);
        for (int i = 0; i < attached; i++) {
            if (m.attachments[i] instanceof Roots state) {
                state.markSymbols(symbols);
            }
        }
        m.roots.forEach(holder -> holder.markSymbols(symbols));
        symbols.sweep();
    }
}
