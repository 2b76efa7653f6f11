package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Term;
import java.util.List;

/**
 * What came of running a test or goal.
 *
 * @param steps the number of inferences
 * @param words what went wrong, for an error or a wrong value
 * @param values the wrong value and the one that was expected; or the culprit of an error; or none
 */
public record Outcome(Kind kind, long steps, double seconds, String words, List<Term> values) {
    /** How it ended. The rank says how near to passing that is, as in trials.pl. */
    public enum Kind {
        LIMIT(0),
        RAISED(1),
        FAILED(2),
        OTHER(2),
        WRONG(3),
        PASSED(4),
        /** It needs an effect outside the engine, so nothing is known. */
        REFUSED(4);

        final int rank;

        Kind(int rank) {
            this.rank = rank;
        }
    }

    public boolean fails() {
        return kind != Kind.PASSED && kind != Kind.REFUSED;
    }
}
