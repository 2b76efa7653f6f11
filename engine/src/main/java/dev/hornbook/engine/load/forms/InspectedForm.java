package dev.hornbook.engine.load.forms;

import dev.hornbook.engine.syntax.rewrite.Connectives;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A rule as {@code clause/2} and {@code listing/1} show it in SWI-Prolog, where {@code New is Old - 1} has become
 * {@code New is Old + -1}, and a variable goal a {@code call/1}. Meta-interpreters print these goals.
 */
public final class InspectedForm {
    /** What to do on reaching the second branch of a disjunction, and on leaving it. */
    private record Branch(Set<Var> before, Set<Var> afterFirst, boolean leaving) {}

    private InspectedForm() {}

    public static Term of(Term clause) {
        if (!clause.is(":-", 2)) {
            return clause;
        }
        List<Term> skeleton = skeleton(clause.arg(1));
        boolean changes = false;
        for (Term goal : skeleton) {
            changes |= isDecrement(goal) || goal instanceof Var || goal.is("|", 2);
        }
        if (!changes) {
            return clause;
        }
        Map<Term, Term> forms = additions(clause);
        for (int i = skeleton.size() - 1; i >= 0; i--) {
            if (skeleton.get(i) instanceof Compound control && Connectives.includes(control)) {
                Term[] parts = new Term[control.arity()];
                for (int j = 0; j < parts.length; j++) {
                    parts[j] = forms.getOrDefault(control.arg(j), control.arg(j));
                }
                forms.put(control, new Compound(control.is("|", 2) ? ";" : control.name(), parts));
            } else if (skeleton.get(i) instanceof Var goal) {
                forms.put(goal, new Compound("call", goal));
            }
        }
        return new Compound(":-", clause.arg(0), forms.getOrDefault(clause.arg(1), clause.arg(1)));
    }

    /** The control constructs and goals of a body, each before its parts. */
    private static List<Term> skeleton(Term body) {
        List<Term> found = new ArrayList<>();
        found.add(body);
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i) instanceof Compound control && Connectives.includes(control)) {
                for (int j = 0; j < control.arity(); j++) {
                    found.add(control.arg(j));
                }
            }
        }
        return found;
    }

    /** The new form of each decrement whose result is a variable that is first met there. */
    private static Map<Term, Term> additions(Term rule) {
        IdentityHashMap<Term, Term> forms = new IdentityHashMap<>();
        Set<Var> seen = new HashSet<>(Terms.variables(rule.arg(0)));
        Deque<Object> pending = new ArrayDeque<>(List.of(rule.arg(1)));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Branch branch && branch.leaving) {
                seen.addAll(branch.afterFirst);
            } else if (next instanceof Branch branch) {
                branch.afterFirst.addAll(seen);
                seen.retainAll(branch.before);
            } else if (next instanceof Compound choice && (choice.is(";", 2) || choice.is("|", 2))) {
                Branch second = new Branch(new HashSet<>(seen), new HashSet<>(), false);
                pending.push(new Branch(second.before, second.afterFirst, true));
                pending.push(choice.arg(1));
                pending.push(second);
                pending.push(choice.arg(0));
            } else if (next instanceof Compound control && Connectives.includes(control)) {
                for (int i = control.arity() - 1; i >= 0; i--) {
                    pending.push(control.arg(i));
                }
            } else if (next instanceof Term goal) {
                if (isDecrement(goal)
                        && !seen.contains((Var) goal.arg(0))
                        && seen.contains((Var) goal.arg(1).arg(0))) {
                    Term step = new Int(-((Int) goal.arg(1).arg(1)).longValue());
                    forms.put(
                            goal,
                            new Compound(
                                    "is",
                                    goal.arg(0),
                                    new Compound("+", goal.arg(1).arg(0), step)));
                }
                seen.addAll(Terms.variables(goal));
            }
        }
        return forms;
    }

    private static boolean isDecrement(Term goal) {
        return goal.is("is", 2)
                && goal.arg(0) instanceof Var
                && goal.arg(1).is("-", 2)
                && goal.arg(1).arg(0) instanceof Var
                && goal.arg(1).arg(1) instanceof Int step
                && step.bigValue().bitLength() < Integer.SIZE - 7;
    }
}
