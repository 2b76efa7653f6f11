package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call's place among the clauses, which it sees as they were when it began. It looks one candidate ahead. */
public final class ClauseCursor implements Roots {
    private Chain.@Nullable Link next;
    private long generation;

    public boolean hasNext() {
        return next != null;
    }

    /** The next candidate. The arguments are the call's, dereferenced before any clause bound them. */
    public Clause next(long[] heap, long[] arguments) {
        Chain.Link current = Objects.requireNonNull(next);
        seek(current.next, heap, arguments);
        return current.clause;
    }

    /** The next candidate, which stays the next. */
    public Clause peek() {
        return Objects.requireNonNull(next).clause;
    }

    /** The arity of the next candidate. */
    public int arity() {
        return Objects.requireNonNull(next).clause.procedure.arity;
    }

    /** A new cursor that goes on from here, which leaves this one free for another call. */
    public ClauseCursor handOver() {
        ClauseCursor heir = new ClauseCursor();
        heir.next = next;
        heir.generation = generation;
        next = null;
        return heir;
    }

    /** Erased clauses that the call can still see are nowhere else. */
    @Override
    public void markSymbols(Symbols symbols) {
        for (Chain.Link link = next; link != null && link.sweep != symbols.sweeps() + 1; link = link.next) {
            link.sweep = symbols.sweeps() + 1;
            link.clause.markSymbols(symbols);
        }
    }

    void start(Chain.@Nullable Link first, long now, long[] heap, long[] arguments) {
        generation = now;
        seek(first, heap, arguments);
    }

    private void seek(Chain.@Nullable Link from, long[] heap, long[] arguments) {
        // Clauses that are younger than the call can only follow all the older ones.
        for (Chain.Link link = from; link != null && link.clause.birth <= generation; link = link.next) {
            if (link.clause.death > generation && link.clause.mayMatch(heap, arguments)) {
                next = link;
                return;
            }
        }
        next = null;
    }
}
