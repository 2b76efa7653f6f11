package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Term;
import java.util.List;
import java.util.Map;

/**
 * What one run did with the clauses under suspicion.
 *
 * @param furthest by clause: 0 if it was never entered, else one more than the goals that it got past
 * @param calls by predicate: how often it was called
 * @param last the number of the clause that was running at the end, or 0
 * @param unmatched calls that no head matched, by the number of their predicate
 */
public record Coverage(int[] furthest, int[] calls, int last, Map<Integer, List<Term>> unmatched) {
    public boolean entered(SourceClause clause) {
        return furthest[clause.number() - 1] > 0;
    }

    public int goalsPassed(SourceClause clause) {
        return furthest[clause.number() - 1] - 1;
    }

    public boolean called(SourcePredicate predicate) {
        return calls[predicate.number - 1] > 0;
    }
}
