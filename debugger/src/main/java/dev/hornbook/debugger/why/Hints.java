package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Recognises the misunderstandings behind common failures, and says each in a sentence. */
final class Hints {
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "//", "mod", "**", "^");

    private static final Set<String> TYPE_TESTS =
            Set.of("atom", "number", "integer", "float", "string", "atomic", "is_list", "compound", "callable");

    /** Tests that may well have one variable on both sides. */
    private static final Set<String> COMPARING =
            Set.of("==", "\\==", "\\=", "<", ">", "=<", ">=", "=:=", "=\\=", "@<", "@>", "@=<", "@>=", "dif");

    private Hints() {}

    /** About two terms that did not unify. */
    static Optional<Phrase> about(Mismatch mismatch) {
        Term actual = mismatch.actual().toTerm(1);
        Term expected = mismatch.expected() instanceof Value value ? value.toTerm(1) : (Term) mismatch.expected();
        if ((isSum(actual) && expected.isNumber()) || (isSum(expected) && actual.isNumber())) {
            return Optional.of(
                    Phrase.of("unification does no arithmetic: work the expression out with {} first", code("is/2")));
        } else if (actual.isNumber() && expected.isNumber()) {
            return (actual instanceof Real) != (expected instanceof Real)
                            && spelling(actual)
                                    .replaceFirst("\\.0$", "")
                                    .equals(spelling(expected).replaceFirst("\\.0$", ""))
                    ? Optional.of(Phrase.of(
                            "an integer and a float are different terms: compare numbers with {}", code("=:=")))
                    : Optional.empty();
        } else if (actual.arity() > 0 || expected.arity() > 0) {
            return Optional.empty();
        } else if (!kind(actual).equals(kind(expected))) {
            return spelling(actual).equals(spelling(expected))
                    ? Optional.of(Phrase.of(
                            "they look alike, but one is " + kind(actual) + " and the other " + kind(expected)))
                    : Optional.empty();
        }
        return spelling(actual).strip().equalsIgnoreCase(spelling(expected).strip())
                ? Optional.of(Phrase.of("they look alike, but differ in capitals or spaces"))
                : Optional.empty();
    }

    /** About a goal that failed. */
    static Optional<Phrase> about(Activation goal) {
        return aboutUnbound(goal).or(() -> aboutLookAlike(goal)).or(() -> aboutChange(goal.site()));
    }

    /** About a goal that takes a variable both as an input and as its result, as if that could be given a new value. */
    static Optional<Phrase> aboutChange(Site site) {
        Term goal = site.term;
        if (goal.arity() < 2 || COMPARING.contains(site.predicate.name()) || Grammars.isRule(site.head)) {
            return Optional.empty();
        }
        int result = goal.is("is", 2) || (goal.is("=", 2) && goal.arg(0) instanceof Var) ? 0 : goal.arity() - 1;
        // With two arguments, as in reverse(L, L) or edge(X, X), the repetition is mostly meant as a test.
        if (!(goal.arg(result) instanceof Var changed) || (goal.arity() == 2 && goal.arg(1 - result) instanceof Var)) {
            return Optional.empty();
        }
        return IntStream.range(0, goal.arity())
                        .anyMatch(
                                i -> i != result && Terms.variables(goal.arg(i)).contains(changed))
                ? Optional.of(Phrase.of(
                        "a variable cannot change: {} would have to be both the old value and the new. Give the new one a name of its own, such as {}",
                        code(changed.name()),
                        code(changed.name() + "1")))
                : Optional.empty();
    }

    private static Optional<Phrase> aboutUnbound(Activation goal) {
        List<String> unbound = unbound(goal);
        if (unbound.isEmpty()) {
            return Optional.empty();
        }
        Phrase.Part name = code(unbound.get(0));
        if (Blame.isNegation(goal.site()) || goal.site().term.is("\\=", 2)) {
            return Optional.of(Phrase.of(
                    "{} was unbound, so any value for it counted: put this test after the goal that binds {}",
                    name,
                    name));
        }
        return goal.site().term.is("==", 2) || isTypeTest(goal.site())
                ? Optional.of(Phrase.of(
                        "{} was unbound, and {} binds nothing",
                        name,
                        code(goal.site().predicate.name())))
                : Optional.empty();
    }

    private static Optional<Phrase> aboutLookAlike(Activation goal) {
        if (goal.site().term.is("==", 2)) {
            Mismatch sides = Mismatch.of(goal.goal().arg(0), goal.goal().arg(1));
            boolean sum = sides != null
                    && (isSum(sides.actual().toTerm(1))
                            || (sides.expected() instanceof Value other && isSum(other.toTerm(1))));
            return Optional.ofNullable(sides)
                    .flatMap(Hints::about)
                    .map(hint -> sum
                            ? Phrase.of("{} does no arithmetic: compare numbers with {}", code("=="), code("=:="))
                            : hint);
        } else if (!isTypeTest(goal.site())) {
            return Optional.empty();
        }
        Value tested = goal.goal().arg(0);
        Term value = tested.toTerm(1);
        Phrase.Part text = code(goal.text(tested, Explanation.DEPTH));
        boolean numeric = Set.of("number", "integer", "float")
                .contains(goal.site().predicate.name());
        if (isSum(value) && numeric) {
            return Optional.of(
                    Phrase.of("{} is an expression, not yet a number: work it out with {} first", text, code("is/2")));
        } else if (numeric && value.isNumber()) {
            return Optional.of(Phrase.of("{} is " + (value instanceof Real ? "a float" : "not a float"), text));
        } else if (numeric && value.arity() == 0 && spelling(value).strip().matches("-?\\d+(\\.\\d+)?")) {
            return Optional.of(Phrase.of(
                    "{} only looks like a number: it is " + kind(value) + ", which {} converts",
                    text,
                    code(value instanceof Str ? "number_string/2" : "atom_number/2")));
        }
        return value.arity() == 0 && !tested.isUnbound() && !value.isAtom("[]")
                ? Optional.of(Phrase.of("{} is " + kind(value), text))
                : Optional.empty();
    }

    private static boolean isTypeTest(Site site) {
        return site.term.arity() == 1 && site.predicate.arity() == 1 && TYPE_TESTS.contains(site.predicate.name());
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
