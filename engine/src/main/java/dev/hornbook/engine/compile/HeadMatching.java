package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rewrites the head of a {@code =>} rule as a head of distinct variables and tests that bind nothing of the call. */
final class HeadMatching {
    private final BodyParser parser;
    private final Set<Var> seen = new HashSet<>();
    private final Deque<Goal.Unify> pending = new ArrayDeque<>();
    final List<Goal> tests = new ArrayList<>();
    final Term head;

    HeadMatching(Term pattern, BodyParser parser) {
        this.parser = parser;
        this.head = pattern instanceof Compound compound ? flatten(compound) : pattern;
        while (!pending.isEmpty()) {
            Goal.Unify next = pending.removeFirst();
            if (next.right() instanceof Compound compound) {
                tests.add(new Goal.Check(Test.NONVAR, List.of(next.left()), compound.span()));
                tests.add(new Goal.Unify(next.left(), flatten(compound)));
            } else {
                tests.add(new Goal.Check(
                        Test.IDENTICAL, next.terms(), next.right().span()));
            }
        }
    }

    private Term flatten(Compound compound) {
        Term[] arguments = new Term[compound.arity()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compound.arg(i);
            if (!(arguments[i] instanceof Var variable && seen.add(variable))) {
                arguments[i] = parser.newVariable();
                pending.addLast(new Goal.Unify(arguments[i], compound.arg(i)));
            }
        }
        return new Compound(compound.name(), arguments, compound.span());
    }
}
