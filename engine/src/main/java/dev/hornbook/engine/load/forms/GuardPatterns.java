package dev.hornbook.engine.load.forms;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A unification that starts the guard of a {@code =>} rule and gives a pattern for an argument is part of the head:
 * {@code first(List, X), List = [Y|_] => ...} matches the argument and binds nothing in it.
 */
public final class GuardPatterns {
    private GuardPatterns() {}

    /** The rule with each such pattern in its head. If the rule needs the argument by name too, the pattern is spelled as tests, or else left as it is for a listing. */
    public static Term applied(Term rule, boolean asTests) {
        Term left = rule.arg(0);
        if (!left.is(",", 2) || !(left.arg(0) instanceof Compound head) || head.is(":", 2)) {
            return rule;
        }
        Term first = Terms.operands(left.arg(1), ",").get(0);
        if (!first.is("=", 2) && !first.isAtom("true")) {
            return rule;
        }
        List<Term> arguments = new ArrayList<>(head.args());
        Set<Term> open =
                arguments.stream().filter(Var.class::isInstance).collect(Collectors.toCollection(HashSet::new));
        long last = Terms.variables(rule).stream().mapToLong(Var::id).max().orElse(0);
        PrimitiveIterator.OfLong fresh =
                LongStream.iterate(last + 1, id -> id + 1).iterator();
        Set<Var> seen = new HashSet<>(Terms.variables(head));
        List<Term> guard = new ArrayList<>();
        boolean leading = true;
        boolean changed = false;
        for (Term goal : Terms.operands(left.arg(1), ",")) {
            leading &= goal.is("=", 2) || goal.isAtom("true");
            Equation equation = leading ? Equation.of(goal) : null;
            if (equation != null && open.remove(equation.subject())) {
                changed = true;
                if (equation.isOnlyUseIn(rule)
                        && Terms.variables(equation.pattern()).stream().noneMatch(seen::contains)) {
                    arguments.set(arguments.indexOf(equation.subject()), equation.pattern());
                } else if (asTests) {
                    addTests(equation, seen, fresh::nextLong, guard);
                } else {
                    guard.add(goal);
                }
            } else {
                guard.add(goal);
            }
            seen.addAll(Terms.variables(goal));
        }
        if (!changed) {
            return rule;
        }
        guard.add(0, new Compound(head.name(), arguments.toArray(new Term[0]), head.span()));
        Term joined = Terms.conjunction(guard, left.span());
        return new Compound("=>", new Term[] {joined, rule.arg(1)}, rule.span());
    }

    /** Unlike {@code subsumes_term/2}, these tests take no longer for a large argument. */
    private static void addTests(Equation whole, Set<Var> seen, LongSupplier fresh, List<Term> tests) {
        Deque<Equation> pending = new ArrayDeque<>(List.of(whole));
        while (!pending.isEmpty()) {
            Equation next = pending.remove();
            if (next.pattern() instanceof Compound pattern) {
                Term[] parts = new Term[pattern.arity()];
                for (int i = 0; i < parts.length; i++) {
                    if (pattern.arg(i) instanceof Var variable && seen.add(variable)) {
                        parts[i] = variable;
                    } else {
                        Var part = new Var("_", fresh.getAsLong());
                        parts[i] = part;
                        pending.add(new Equation(part, pattern.arg(i)));
                    }
                }
                tests.add(new Compound("nonvar", new Term[] {next.subject()}, pattern.span()));
                tests.add(new Compound(
                        "=", new Term[] {next.subject(), new Compound(pattern.name(), parts)}, pattern.span()));
            } else {
                tests.add(new Compound(
                        "==",
                        new Term[] {next.subject(), next.pattern()},
                        next.pattern().span()));
            }
        }
    }
}
