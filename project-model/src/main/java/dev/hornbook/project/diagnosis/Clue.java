package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Span;
import java.util.function.Supplier;

/**
 * One reason to suspect a clause.
 *
 * @param strength from 0 to 1
 */
record Clue(Kind kind, double strength, Span place, Supplier<String> words) {
    /** The weights were fitted to planted faults, as the logarithm of how much likelier a clue makes its clause. */
    enum Kind {
        /** It has a variable that is used only once. */
        SINGLETON(1.25),
        /** Any other warning or error of the checker. */
        WARNING(0.9),
        /** An argument breaks the program's habits. */
        ODD(0.9),
        /** No run gets past a call of a built-in or a library. */
        STUCK(0.3),
        /** No run gets past a call of the program's own predicate. */
        STUCK_IN_CALL(0.35),
        /** A call of a built-in or a library fails in the failing runs, and not in the passing ones. */
        GOAL_FAILS(0.1),

        /** The same for all calls of its predicate, and not because of a predicate that this one calls. */
        PREDICATE_FAILS(0.2),
        /** No head matches a call. */
        UNMATCHED(0.4),
        /** Its head holds the constants of such a call. */
        NEAR_MISS(0.25),
        /** No run enters it. */
        UNUSED(0.3),
        /** No passing run gets to its end. */
        UNPROVEN(0.4),
        /** Its predicate looks as if a clause were missing. */
        INCOMPLETE(0.5),

        RAISED(0.4),
        ENDLESS(0.8),
        /** It has a constant that a wrong value has too many of. */
        SURPLUS(1),
        /** It has a constant that a wrong value lacks. */
        LACKING(0.3),
        /** It gave an answer that the user says is wrong. */
        ANSWERED(2),
        /** It made the first wrong part of a value. */
        ORIGIN(0.3);

        final double weight;

        Kind(double weight) {
            this.weight = weight;
        }
    }
}
