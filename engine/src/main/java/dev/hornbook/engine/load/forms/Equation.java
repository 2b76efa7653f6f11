package dev.hornbook.engine.load.forms;

import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A variable, and a pattern that it is to match. */
record Equation(Var subject, Term pattern) {
    /** For {@code Variable = Pattern} or its reverse; null for any other goal, and for two variables. */
    static @Nullable Equation of(Term goal) {
        if (!goal.is("=", 2)) {
            return null;
        }
        int side = goal.arg(0) instanceof Var ? 0 : 1;
        return goal.arg(side) instanceof Var subject && !(goal.arg(1 - side) instanceof Var)
                ? new Equation(subject, goal.arg(1 - side))
                : null;
    }

    /** For a subject that is an argument of the rule's head: whether it stands only there and here. */
    boolean isOnlyUseIn(Term rule) {
        return Collections.frequency(Terms.subterms(rule), subject) == 2;
    }
}
