package dev.hornbook.engine.tabling;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.StoredTerm;
import org.jspecify.annotations.Nullable;

/**
 * The wrapper of a tabled procedure.
 *
 * @param aggregated the positions of the arguments that have a mode, as a bit set
 * @param modes a term for {@code '$table_merge'/5}, if there are such arguments
 * @param incremental whether a table is made anew when an incremental dynamic procedure that it has read changes
 * @param subsumptive whether a call takes its answers from the table of a more general one
 * @param restraint what runs the clauses when a table is filled, if its size is bounded
 */
public record Tabled(
        Tabling tabling,
        Procedure procedure,
        long aggregated,
        @Nullable StoredTerm modes,
        boolean incremental,
        boolean subsumptive,
        Procedure.@Nullable Wrapper restraint)
        implements Procedure.Wrapper {
    @Override
    public long enter(Heap caller, long clauses) {
        long next = tabling.space().enter(this, clauses);
        return restraint != null && next == clauses ? restraint.enter(caller, clauses) : next;
    }
}
