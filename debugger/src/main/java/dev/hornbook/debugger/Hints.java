package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Recognises the misunderstandings behind common failures, and says each in a sentence. */
final class Hints {
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "//", "mod", "**", "^");

    private Hints() {}

    /** About two terms that did not unify. */
    static Optional<String> about(Mismatch mismatch) {
        Term actual = mismatch.actual().toTerm(1);
        Term expected = mismatch.expected() instanceof Value value ? value.toTerm(1) : (Term) mismatch.expected();
        if ((isSum(actual) && expected.isNumber()) || (isSum(expected) && actual.isNumber())) {
            return Optional.of("unification does no arithmetic: work the expression out with is/2 first");
        } else if (actual.arity() > 0 || expected.arity() > 0 || kind(actual).equals(kind(expected))) {
            return Optional.empty();
        }
        return spelling(actual).equals(spelling(expected))
                ? Optional.of("they look alike, but one is " + kind(actual) + " and the other " + kind(expected))
                : Optional.empty();
    }

    /** About a test that failed, and met an unbound variable. */
    static Optional<String> about(Activation goal) {
        List<String> unbound = unbound(goal);
        if (unbound.isEmpty()) {
            return Optional.empty();
        } else if (Blame.isNegation(goal.site()) || goal.site().term.is("\\=", 2)) {
            return Optional.of(
                    unbound.get(0) + " was unbound, so any value for it counted: put this test after the goal"
                            + " that binds " + unbound.get(0));
        }
        return new Indicator("==", 2).equals(goal.goal().indicator())
                ? Optional.of(unbound.get(0) + " was unbound, and == binds nothing")
                : Optional.empty();
    }

    /** The named variables in a goal's text that have no value. */
    static List<String> unbound(Activation goal) {
        List<String> used =
                Terms.variables(goal.site().term).stream().map(Var::name).toList();
        return goal.variables().entrySet().stream()
                .filter(variable -> variable.getValue().isUnbound())
                .map(Map.Entry::getKey)
                .filter(name -> used.contains(name) && !name.startsWith("_"))
                .toList();
    }

    private static boolean isSum(Term term) {
        return term.arity() == 2 && ARITHMETIC.contains(Terms.name(term));
    }

    private static String kind(Term constant) {
        return constant instanceof Atom ? "an atom" : constant instanceof Str ? "a string" : "a number";
    }

    private static String spelling(Term constant) {
        return constant instanceof Atom atom
                ? atom.name()
                : constant instanceof Str text ? text.text() : constant.toString();
    }
}
