package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.analysis.index.Mention;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises a rule whose first goal is sure to lead to the same rule again, for ever. */
public final class LeftRecursion {
    private LeftRecursion() {}

    /** The goal that loops, or null. {@code earlier} holds the heads of the predicate's clauses above this one. */
    public static @Nullable Span find(Mention head, List<Mention> earlier) {
        Term rule = head.clause().term();
        if (!rule.is(":-", 2) && !rule.is("-->", 2)) {
            return null;
        }
        Term goal = rule.arg(1);
        while (goal.is(",", 2)) {
            goal = goal.arg(0);
        }
        Term own = head.term();
        if (head.module() != null || !Objects.equals(Indicator.of(goal), Indicator.of(own))) {
            return null;
        }
        Set<Var> given = Terms.variables(own);
        boolean passesOn = head.grammar();
        boolean distinct = hasDistinctVariables(own);
        for (int i = 0; i < own.arity(); i++) {
            Term argument = goal.arg(i);
            boolean fresh = argument instanceof Var && !given.contains(argument);
            if (!fresh && !distinct && !argument.equals(own.arg(i))) {
                return null;
            }
            if (!fresh && !(argument instanceof Var) && !argument.equals(own.arg(i))) {
                return null;
            }
            passesOn |= !fresh;
        }
        // Without an argument to pass on, a rule after a base case is a generator such as nat/1, endless on purpose.
        // So is one that only repeats its head.
        if ((!passesOn || rule.arg(1).equals(own)) && !earlier.isEmpty()) {
            return null;
        }
        Atom cut = new Atom("!");
        boolean cuts = Stream.concat(earlier.stream(), Stream.of(head))
                .anyMatch(other -> Terms.subterms(other.clause().term()).contains(cut));
        return cuts && !earlier.isEmpty() ? null : goal.span();
    }

    private static boolean hasDistinctVariables(Term head) {
        return !(head instanceof Compound compound)
                || compound.args().stream()
                                .filter(Var.class::isInstance)
                                .distinct()
                                .count()
                        == head.arity();
    }
}
