package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import java.util.function.Predicate;

/** Takes the goals of {@code library(debug)} out of a clause, as the flag {@code optimise} asks. */
public final class DebugGoals {
    /** Bounds the recursion. Goals that lie deeper stay. */
    private static final int MOST_NESTED = 500;

    private DebugGoals() {}

    /** {@code isOwn} tells which predicates the program has defined for itself. */
    public static Term removed(Term clause, Predicate<Indicator> isOwn) {
        return clause instanceof Compound rule && (rule.is(":-", 2) || rule.is("=>", 2))
                ? new Compound(rule.name(), new Term[] {rule.arg(0), goal(rule.arg(1), isOwn, 0)}, rule.span())
                : clause;
    }

    private static Term goal(Term goal, Predicate<Indicator> isOwn, int depth) {
        if (!(goal instanceof Compound call) || depth > MOST_NESTED) {
            return goal;
        } else if (call.is(",", 2) || call.is(";", 2) || call.is("->", 2) || call.is("*->", 2) || call.is("\\+", 1)) {
            Term[] parts = new Term[call.arity()];
            Arrays.setAll(parts, i -> goal(call.arg(i), isOwn, depth + 1));
            return new Compound(call.name(), parts, call.span());
        }
        boolean removable = call.is("debug", 3) || call.is("assertion", 1) || call.is("debugging", 1);
        return removable && !isOwn.test(new Indicator(call.name(), call.arity()))
                ? new Atom(call.is("debugging", 1) ? "fail" : "true", call.span())
                : goal;
    }
}
