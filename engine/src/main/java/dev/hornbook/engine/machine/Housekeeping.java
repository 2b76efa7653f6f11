package dev.hornbook.engine.machine;

import dev.hornbook.engine.term.PrologError;
import java.util.function.BooleanSupplier;

/** Decides when to collect the global stack, the symbol table and retired code. */
public final class Housekeeping {
    /** The least that is allocated between two collections, in cells. It fits a processor's outer cache. */
    private static final int NURSERY = 1 << 19;

    int collectAt;

    private final Machine m;

    /** A further machine starts with a small nursery, so that many idle engines take little memory. */
    private int nursery;

    private boolean forced;
    private boolean forcedForSymbols;

    private long collections;
    private long nanoseconds;
    private long freedCells;

    Housekeeping(Machine machine, boolean large) {
        this.m = machine;
        this.nursery = large ? NURSERY : 1 << 9;
        plan();
    }

    /** Collects the stacks at the next procedure entry. Sweeping the symbols too costs a walk over the whole program. */
    public void force(boolean withSymbols) {
        forced = true;
        forcedForSymbols |= withSymbols;
        m.requestInterrupt();
    }

    public long collections() {
        return collections;
    }

    public long freedBytes() {
        return freedCells * Long.BYTES;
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
        if (!m.agent.isNested()) {
            m.evaluator.results.truncate(0);
        }
        boolean symbolsDue = forcedForSymbols || m.symbols.sweepIsDue();
        boolean heapDue = forced || symbolsDue || m.h > collectAt;
        if (!m.agent.isNested() && (heapDue || m.codes.sweepIsDue())) {
            BooleanSupplier hold = m.program.supervision.hold;
            if (hold != null && heapDue && hold.getAsBoolean()) {
                collectAt = m.h + (int) Math.min(NURSERY / 8, m.room() / 8);
                return;
            }
            long start = System.nanoTime();
            forced = false;
            forcedForSymbols = false;
            StackWalk walk = new StackWalk(m, running);
            if (symbolsDue
                    || m.codes.sweepIsDue()
                    || (m.program.supervision.stress && m.program.machines.size() == 1)) {
                Sweeper.sweepCode(m, walk.clauses);
            }
            if (heapDue) {
                int before = m.h;
                new Collector(m, arity, walk.liveSlots).run(symbolsDue);
                freedCells += before - m.h;
                collections++;
                nursery = Math.min(NURSERY, nursery + nursery / 4);
                plan();
            }
            if (symbolsDue || (m.program.supervision.stress && collections % 16 == 0)) {
                Sweeper.sweepSymbols(m, arity);
            }
            nanoseconds += System.nanoTime() - start;
            if (m.room() < m.byteLimit() / Long.BYTES / 8 && heapDue) {
                throw Stacks.overflow();
            } else if (symbolsDue && m.symbols.bytes() > m.program.symbolLimit) {
                throw PrologError.resource("atom_space");
            }
        }
    }

    /** Waits for new cells in proportion to what a collection has to look at, and keeps some room under the limit. */
    public void plan() {
        long work = (long) m.h + Math.max(m.e, m.frameTop) + m.b;
        long allowance = m.program.supervision.stress ? work / 256 : Math.max(nursery, 2 * work);
        collectAt = (int) Math.min(m.h + Math.min(allowance, m.room() * 7 / 8), Integer.MAX_VALUE);
        m.requestInterrupt();
    }
}
