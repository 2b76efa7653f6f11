package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * For the flag {@code occurs_check}. A head in which no variable repeats cannot make a cyclic term, so each repetition
 * becomes a new variable and a unification at the start of the body, where it is checked.
 */
public final class LinearHead {
    private record Rebuild(Compound original) {}

    private LinearHead() {}

    /** The clause with such a head. */
    public static Term of(Term clause) {
        long nextId = 1;
        for (Var variable : Terms.variables(clause)) {
            nextId = Math.max(nextId, variable.id() + 1);
        }
        Term body = ClauseCompiler.body(clause);
        Set<Var> seen = new HashSet<>();
        Deque<Object> pending = new ArrayDeque<>();
        Deque<Term> made = new ArrayDeque<>();
        pending.push(ClauseCompiler.head(clause));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Rebuild rebuild) {
                Term[] arguments = new Term[rebuild.original.arity()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = made.pop();
                }
                made.push(new Compound(rebuild.original.name(), arguments, rebuild.original.span()));
            } else if (next instanceof Compound compound) {
                pending.push(new Rebuild(compound));
                compound.args().forEach(pending::push);
            } else if (next instanceof Var variable && !seen.add(variable)) {
                Var twin = new Var("_", nextId++);
                body = new Compound(",", new Compound("=", twin, variable), body);
                made.push(twin);
            } else {
                made.push((Term) next);
            }
        }
        return new Compound(":-", new Term[] {made.pop(), body}, clause.span());
    }
}
