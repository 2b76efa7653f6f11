package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one run did with the clauses under suspicion. What could not be watched counts as used in full. */
public final class Coverage {
    /** Calls that no head matched, by the number of their predicate. */
    public final Map<Integer, List<Term>> unmatched = new HashMap<>();

    /** By place: how often the run came there. */
    final int[] visits;

    /** By the number of a predicate: how often it was called. */
    final int[] calls;

    int last;
    boolean known;
    private final ClausePlaces places;

    Coverage(Subject subject) {
        places = subject.places();
        visits = new int[places.size()];

        calls = new int[subject.predicates.size() + 1];
    }

    /** Counts a clause as used once, or as not used. */
    void assume(SourceClause clause, boolean used) {
        Arrays.fill(visits, places.entry(clause), places.end(clause), used ? 1 : 0);
        calls[clause.predicate().number] |= used ? 1 : 0;
    }

    /** False if the run could not be watched at all. */
    public boolean isKnown() {
        return known;
    }

    public boolean visited(int place) {
        return visits[place] > 0;
    }

    /** The place at which the run ended, or 0. */
    public int last() {
        return last;
    }

    public boolean entered(SourceClause clause) {
        return visited(places.entry(clause));
    }

    /** Whether the run got past so many goals of a clause. */
    public boolean passed(SourceClause clause, int goals) {
        return places.entry(clause) + goals < places.end(clause) && visited(places.entry(clause) + goals);
    }

    /** Whether a goal, counted from 0, was called more often than it succeeded. */
    public boolean dropped(SourceClause clause, int goal) {
        int place = places.entry(clause) + goal;
        return visits[place] > visits[place + 1];
    }

    public boolean called(SourcePredicate predicate) {
        return calls[predicate.number] > 0;
    }

    /** Whether a predicate was called more often than it succeeded. */
    public boolean dropped(SourcePredicate predicate) {
        long answers = 0;
        for (int i = 0; i < predicate.clauses.size() && answers < calls[predicate.number]; i++) {
            SourceClause clause = predicate.clauses.get(i);
            answers += visits[places.entry(clause) + clause.goals().size()];
        }
        return answers < calls[predicate.number];
    }
}
