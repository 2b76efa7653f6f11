package dev.hornbook.engine.database;

import org.jspecify.annotations.Nullable;

/**
 * Clauses in order, as a linked list that never takes a link away from under a running call. Erased clauses are
 * stepped over at the front and otherwise left until they outnumber the rest; then the list is made anew, and calls
 * that still walk the old one keep it alive. Every change costs constant time on average.
 */
final class Chain {

    @Nullable
    Link first;

    private @Nullable Link last;
    int live;
    private int erased;

    Chain() {}

    Chain(Clause only) {
        add(only, true);
    }

    void add(Clause clause, boolean atEnd) {
        live++;
        if (last == null) {
            first = new Link(clause, null);
            last = first;
        } else if (atEnd) {
            last.next = new Link(clause, null);
            last = last.next;
        } else {
            first = new Link(clause, first);
        }
    }

    /** Notes that one of its clauses has been erased. */
    void lose() {
        live--;
        erased++;
        while (first != null && first.clause.isErased()) {
            first = first.next;
            erased--;
        }
        if (first == null || erased > live) {
            Link old = first;
            first = null;
            last = null;
            live = 0;
            erased = 0;
            addAll(old);
        }
    }

    void addAll(@Nullable Link from) {
        for (Link link = from; link != null; link = link.next) {
            if (!link.clause.isErased()) {
                add(link.clause, true);
            }
        }
    }
}
