package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Replaces each {@code Dict.Function} by a new variable, and a call {@code '.'(Dict, Function, Variable)} before the
 * goal in which it stands. One in a head is evaluated before the body. The goal arguments of a meta-predicate are
 * rewritten inside. A clause {@code Dict.name(Arguments) := Value} defines a function.
 */
public final class FunctionalNotation {
    /** Far below the variables that reading or the translation of a grammar rule makes. */
    private static final long FIRST_VARIABLE = Long.MIN_VALUE / 2;

    private final Function<Indicator, List<String>> metaArguments;
    private long variables = FIRST_VARIABLE;

    private FunctionalNotation(Function<Indicator, List<String>> metaArguments) {
        this.metaArguments = metaArguments;
    }

    public static boolean isIn(Term term) {
        for (Term part : Terms.subterms(term)) {
            if (part.is(Dicts.DOT, 2)) {
                return true;
            }
        }
        return false;
    }

    /** {@code metaArguments} gives those of a predicate as {@code meta_predicate} declares them, or an empty list. */
    public static Term clause(Term clause, Function<Indicator, List<String>> metaArguments) {
        return isIn(clause) ? new FunctionalNotation(metaArguments).clause(clause) : clause;
    }

    public static Term goal(Term goal, Function<Indicator, List<String>> metaArguments) {
        return isIn(goal) ? new FunctionalNotation(metaArguments).goal(goal) : goal;
    }

    private Term clause(Term clause) {
        if (clause.is(":-", 1) || clause.is("?-", 1)) {
            return like(clause, goal(clause.arg(0)));
        } else if (clause.is(":", 2)) {
            return like(clause, clause.arg(0), clause(clause.arg(1)));
        } else if (clause.is("=>", 2)) {
            Term left = clause.arg(0);
            return like(
                    clause, left.is(",", 2) ? like(left, left.arg(0), goal(left.arg(1))) : left, goal(clause.arg(1)));
        }
        boolean rule = clause.is(":-", 2);
        Term head = rule ? clause.arg(0) : clause;
        if (head.is(":=", 2) && head.arg(0).is(":", 2) && head.arg(0).arg(1).is(Dicts.DOT, 2)) {
            Term plain = like(head, head.arg(0).arg(1), head.arg(1));
            Term defined = clause(rule ? like(clause, plain, clause.arg(1)) : plain);
            return defined.is(":-", 2)
                    ? like(defined, like(head.arg(0), head.arg(0).arg(0), defined.arg(0)), defined.arg(1))
                    : like(head.arg(0), head.arg(0).arg(0), defined);
        }
        List<Term> goals = new ArrayList<>();
        boolean function =
                head.is(":=", 2) && head.arg(0).is(Dicts.DOT, 2) && head.arg(0).arg(1) instanceof Compound;
        if (!function) {
            head = arguments(head, goals);
        }
        if (rule) {
            goals.add(goal(clause.arg(1)));
        }
        if (function) {
            Compound name = (Compound) head.arg(0).arg(1);
            List<Term> arguments = new ArrayList<>(name.args());
            arguments.add(head.arg(0).arg(0));
            arguments.add(value(head.arg(1), goals));
            head = new Compound(name.name(), arguments).at(name.span());
        }
        return goals.isEmpty()
                ? head
                : new Compound(":-", new Term[] {head, conjunction(goals, clause)}, clause.span());
    }

    private Term goal(Term goal) {
        if (goal.is(",", 2)) {
            List<Term> goals = new ArrayList<>();
            Terms.operands(goal, ",").forEach(each -> goals.add(goal(each)));
            return conjunction(goals, goal);
        } else if (!isIn(goal)) {
            return goal;
        } else if (goal.is(";", 2) || goal.is("|", 2) || goal.is("->", 2) || goal.is("*->", 2)) {
            return like(goal, goal(goal.arg(0)), goal(goal.arg(1)));
        } else if (goal.is(":", 2) && !isIn(goal.arg(0))) {
            return like(goal, goal.arg(0), goal(goal.arg(1)));
        }
        List<Term> goals = new ArrayList<>();
        if (goal.is(Dicts.DOT, 2)) {
            goals.add(new Compound("call", new Term[] {value(goal, goals)}, goal.span()));
        } else {
            List<String> modes = metaArguments.apply(Objects.requireNonNull(Indicator.of(goal)));
            Term[] arguments = new Term[goal.arity()];
            for (int i = 0; i < arguments.length; i++) {
                String mode = i < modes.size() ? modes.get(i) : "?";
                arguments[i] = mode.equals("0")
                        ? goal(goal.arg(i))
                        : mode.equals("^") ? quantified(goal.arg(i)) : value(goal.arg(i), goals);
            }
            goals.add(like(goal, arguments));
        }
        return conjunction(goals, goal);
    }

    /** The new variables must not count as free ones of {@code bagof/3}. */
    private Term quantified(Term goal) {
        if (goal.is("^", 2)) {
            return like(goal, goal.arg(0), quantified(goal.arg(1)));
        }
        long first = variables;
        Term rewritten = goal(goal);
        for (long id = first; id < variables; id++) {
            rewritten = new Compound("^", new Term[] {new Var("_", id), rewritten}, goal.span());
        }
        return rewritten;
    }

    private Term arguments(Term term, List<Term> goals) {
        return term.is(Dicts.DOT, 2) ? term : value(term, goals);
    }

    /** The term with variables in place of its functions, whose calls are added to the goals, innermost first. */
    private Term value(Term term, List<Term> goals) {
        return Terms.rewrite(term, part -> {
            if (!part.is(Dicts.DOT, 2)) {
                return part;
            }
            Var result = new Var("_", variables++, part.span());
            goals.add(new Compound(".", new Term[] {part.arg(0), part.arg(1), result}, part.span()));
            return result;
        });
    }

    private static Term conjunction(List<Term> goals, Term place) {
        List<Term> flat = new ArrayList<>();
        goals.forEach(goal -> flat.addAll(Terms.operands(goal, ",")));
        return Terms.conjunction(flat, place.span());
    }

    private static Term like(Term old, Term... arguments) {
        return new Compound(((Compound) old).name(), arguments, old.span());
    }
}
