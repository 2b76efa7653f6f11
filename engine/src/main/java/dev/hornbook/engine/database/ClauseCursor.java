package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call's place among the clauses, which it sees as they were when it began. It looks one candidate ahead. */
public final class ClauseCursor implements Roots {
    private @Nullable Link next;
    private long generation;

    public boolean hasNext() {
        return next != null;
    }

    /** The next candidate. The arguments are the call's, dereferenced before any clause bound them. */
    public Clause next(long[] heap, long[] arguments) {
        Link current = Objects.requireNonNull(next);
        seek(current.next, heap, arguments);
        return current.clause;
    }

    /** Where it stands. With its {@link #generation}, that is all that a choice point has to keep. */
    public Link place() {
        return Objects.requireNonNull(next);
    }

    /** The generation of the clauses that the call sees. */
    public long generation() {
        return generation;
    }

    /** Takes up a call that began earlier. */
    public void resume(Link place, long began) {
        next = place;
        generation = began;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        if (next != null) {
            next.markSymbols(symbols);
        }
    }

    void start(@Nullable Link first, long now, long[] heap, long[] arguments) {
        generation = now;
        seek(first, heap, arguments);
    }

    private void seek(@Nullable Link from, long[] heap, long[] arguments) {
        // Clauses that are younger than the call can only follow all the older ones.
        for (Link link = from; link != null && link.clause.birth <= generation; link = link.next) {
            if (link.clause.death > generation && link.clause.mayMatch(heap, arguments)) {
                next = link;
                return;
            }
        }
        next = null;
    }
}
