package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import org.jspecify.annotations.Nullable;

/** A place in a {@link Chain}. The choice point of a call holds the one at which it goes on. */
public final class Link implements Roots {
    public final Clause clause;

    @Nullable
    Link next;
    /** The sweep of the symbol table that last passed here. */
    private int sweep;

    Link(Clause clause, @Nullable Link next) {
        this.clause = clause;
        this.next = next;
    }

    /** Erased clauses that a call can still see are nowhere else. */
    @Override
    public void markSymbols(Symbols symbols) {
        for (Link link = this; link != null && link.sweep != symbols.sweeps() + 1; link = link.next) {
            link.sweep = symbols.sweeps() + 1;
            link.clause.markSymbols(symbols);
        }
    }
}
