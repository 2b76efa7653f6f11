package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Term;

/** An arithmetic function. */
public interface Evaluable {
    /**
     * Applies the function to numbers that are already evaluated.
     *
     * @throws PrologError if an argument has the wrong type, or the result is undefined or too large
     */
    Term apply(NumberRules rules, Term[] args);

    /** For a function of one float that has no further rules, its value; else NaN. Only a finite result counts. */
    double onFloat(double x);
}
