package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.ArrayList;
import java.util.List;

/**
 * The dynamic clauses that were added and erased since some moment, so that those changes can be undone and made again.
 * A clause that came and went meanwhile is forgotten, so a counter that is changed for ever takes no room.
 */
public final class Journal implements Roots {
    private static final int LEAST_TO_COMPACT = 1 << 12;

    final List<Clause> added = new ArrayList<>();
    final List<Clause> erased = new ArrayList<>();

    /** The procedures that an assertion brought into being. */
    final List<Procedure> created = new ArrayList<>();

    private int compactAt = LEAST_TO_COMPACT;

    public List<Clause> added() {
        compact();
        return List.copyOf(added);
    }

    public List<Clause> erased() {
        compact();
        return List.copyOf(erased);
    }

    void noteAdded(Clause clause) {
        added.add(clause);
    }

    void noteErased(Clause clause) {
        erased.add(clause);
        if (erased.size() > compactAt) {
            compact();
        }
    }

    /** Takes over the changes of a transaction that has committed. */
    void absorb(Journal inner) {
        inner.compact();
        added.addAll(inner.added);
        inner.erased.forEach(this::noteErased);
    }

    void compact() {
        added.forEach(clause -> clause.fleeting = true);
        List<Clause> gone = new ArrayList<>();
        erased.removeIf(clause -> clause.fleeting && gone.add(clause));
        added.forEach(clause -> clause.fleeting = false);
        gone.forEach(clause -> clause.fleeting = true);
        added.removeIf(clause -> clause.fleeting);
        gone.forEach(clause -> clause.fleeting = false);
        compactAt = 2 * erased.size() + added.size() + LEAST_TO_COMPACT;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        added.forEach(clause -> clause.markSymbols(symbols));
        erased.forEach(clause -> clause.markSymbols(symbols));
    }
}
