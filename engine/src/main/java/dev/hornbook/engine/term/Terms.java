package dev.hornbook.engine.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds and walks terms, without Java recursion. */
public final class Terms {
    /** The name of a list cell. */
    public static final String CONS = ".";

    private Terms() {}

    public static Term list(List<? extends Term> elements) {
        return list(elements, Atom.NIL);
    }

    public static Term list(List<? extends Term> elements, Term tail) {
        Term list = tail;
        for (int i = elements.size() - 1; i >= 0; i--) {
            list = new Compound(CONS, elements.get(i), list);
        }
        return list;
    }

    /** The elements of a proper list, or null for any other term. */
    public static @Nullable List<Term> elements(Term list) {
        List<Term> elements = new ArrayList<>();
        Term rest = list;
        while (rest.is(CONS, 2)) {
            elements.add(rest.arg(0));
            rest = rest.arg(1);
        }
        return rest.isAtom("[]") ? elements : null;
    }

    /** The operands of nested binary {@code operator} terms, from left to right. */
    public static List<Term> operands(Term term, String operator) {
        List<Term> operands = new ArrayList<>();
        Deque<Term> pending = null;
        for (Term next = term; next != null; next = pending == null ? null : pending.poll()) {
            while (next.is(operator, 2)) {
                if (next.arg(0).is(operator, 2)) {
                    pending = pending == null ? new ArrayDeque<>() : pending;
                    pending.push(next.arg(1));
                    next = next.arg(0);
                } else {
                    operands.add(next.arg(0));
                    next = next.arg(1);
                }
            }
            operands.add(next);
        }
        return operands;
    }

    /** The goals joined by commas, which take the span; {@code true} if there are none. */
    public static Term conjunction(List<Term> goals, @Nullable Span span) {
        Term joined = goals.isEmpty() ? Atom.TRUE : goals.get(goals.size() - 1);
        for (int i = goals.size() - 2; i >= 0; i--) {
            joined = new Compound(",", new Term[] {goals.get(i), joined}, span);
        }
        return joined;
    }

    /** The name of an atom or compound term, or null for any other term. */
    public static @Nullable String name(Term term) {
        if (term instanceof Compound compound) {
            return compound.name();
        }
        return term instanceof Atom atom ? atom.name() : null;
    }

    /** The term and all terms inside it, depth first from left to right. */
    public static List<Term> subterms(Term term) {
        List<Term> found = new ArrayList<>();
        Term[] pending = {term, term, term, term};
        for (int top = 1; top > 0; ) {
            Term next = pending[--top];
            found.add(next);
            if (next instanceof Compound compound) {
                int arity = compound.arity();
                pending = top + arity > pending.length ? Arrays.copyOf(pending, 2 * (top + arity)) : pending;
                while (arity > 0) {
                    pending[top++] = compound.arg(--arity);
                }
            }
        }
        return found;
    }

    /** The first occurrence of each variable, from left to right. */
    public static Set<Var> variables(Term term) {
        Set<Var> variables = new LinkedHashSet<>();
        for (Term subterm : subterms(term)) {
            if (subterm instanceof Var variable) {
                variables.add(variable);
            }
        }
        return variables;
    }

    /** Rebuilds a term from its leaves up, and from left to right. The change sees each part after the parts of that. */
    public static Term rewrite(Term term, UnaryOperator<Term> change) {
        record Visit(Term term, boolean leaving) {}
        Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(term, false)));
        Deque<Term> done = new ArrayDeque<>();
        while (!pending.isEmpty()) {
            Visit visit = pending.pop();
            if (!(visit.term instanceof Compound compound)) {
                done.push(change.apply(visit.term));
            } else if (visit.leaving) {
                Term[] arguments = new Term[compound.arity()];
                for (int i = arguments.length - 1; i >= 0; i--) {
                    arguments[i] = done.pop();
                }
                done.push(change.apply(new Compound(compound.name(), arguments, compound.span())));
            } else {
                pending.push(new Visit(compound, true));
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    pending.push(new Visit(compound.arg(i), false));
                }
            }
        }
        return done.pop();
    }
}
