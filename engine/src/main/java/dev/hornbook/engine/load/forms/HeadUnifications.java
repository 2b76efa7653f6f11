package dev.hornbook.engine.load.forms;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SWI-Prolog shows the leading unifications of a static rule in its head: {@code noun(S0, S) :- S0 = [cat|S]} reads as
 * {@code noun([cat|S], S)}. That is done here for an argument that the rule uses nowhere else.
 */
public final class HeadUnifications {
    private HeadUnifications() {}

    /** The {@link InspectedForm} of a clause, with such unifications moved; null if it has none. */
    public static @Nullable Term moved(Clause clause) {
        Term source = clause.source;
        if (source == null
                || !mayMove(clause)
                || clause.procedure.isDynamic()
                || clause.procedure.matching
                || clause.procedure.module.library
                || !(source.arg(0) instanceof Compound head)
                || head.is(":", 2)) {
            return null;
        }
        List<Term> arguments = new ArrayList<>(head.args());
        List<Term> goals = Terms.operands(InspectedForm.of(source).arg(1), ",");
        List<Term> left = new ArrayList<>();
        boolean leading = true;
        for (Term goal : goals) {
            leading &= goal.is("=", 2);
            Equation equation = leading ? Equation.of(goal) : null;
            if (equation != null && arguments.contains(equation.subject()) && equation.isOnlyUseIn(source)) {
                arguments.set(arguments.indexOf(equation.subject()), equation.pattern());
            } else {
                left.add(goal);
            }
        }
        return left.size() == goals.size()
                ? null
                : new Compound(
                        ":-", new Compound(head.name(), arguments.toArray(new Term[0])), Terms.conjunction(left, null));
    }

    public static boolean mayMove(Clause clause) {
        Term source = clause.source;
        return source != null && source.is(":-", 2) && startsWithUnification(source.arg(1));
    }

    private static boolean startsWithUnification(Term body) {
        Term first = body;
        while (first.is(",", 2)) {
            first = first.arg(0);
        }
        return first.is("=", 2);
    }
}
