package dev.hornbook.engine.load;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.term.Term;
import java.util.Map;
import java.util.WeakHashMap;

/** What is known of the few clauses that were written otherwise than they are kept. A note goes with its clause. */
public final class ClauseNotes {
    /** The {@code '$source_location'(File, Line)} that stood before a clause. */
    public final Map<Clause, Term> places = new WeakHashMap<>();

    /** The {@code =>} rules whose patterns {@link GuardPatterns} has spelled as tests. */
    public final Map<Clause, Term> rules = new WeakHashMap<>();

    ClauseNotes() {}
}
