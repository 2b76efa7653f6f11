package dev.hornbook.engine.load.forms;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the parameters of each lambda variables of its own. SWI-Prolog does so once library(yall) is loaded, and its
 * programs use a parameter's name again outside the lambda.
 */
public final class LambdaParameters {
    /** The occurrences and compound terms that have changed, by identity. */
    private final IdentityHashMap<Term, Term> changed = new IdentityHashMap<>();

    private long lastId;

    private LambdaParameters() {}

    public static Term renamed(Term clause) {
        LambdaParameters renaming = new LambdaParameters();
        List<Term> subterms = Terms.subterms(clause);
        for (Term subterm : subterms) {
            renaming.lastId =
                    subterm instanceof Var variable ? Math.max(renaming.lastId, variable.id()) : renaming.lastId;
        }
        // An inner lambda comes later, and goes on sharing the parameters of the outer one.
        for (Term subterm : subterms) {
            if (subterm.is(">>", 2) && subterm.arg(0).is(Terms.CONS, 2)) {
                renaming.rename(subterm);
            }
        }
        for (int i = subterms.size() - 1; i >= 0 && !renaming.changed.isEmpty(); i--) {
            if (subterms.get(i) instanceof Compound compound) {
                renaming.rebuild(compound);
            }
        }
        return renaming.changed.getOrDefault(clause, clause);
    }

    private void rename(Term lambda) {
        Map<Var, Long> ids = new HashMap<>();
        for (Var parameter : Terms.variables(lambda.arg(0))) {
            ids.put(parameter, ++lastId);
        }
        for (Term subterm : Terms.subterms(lambda)) {
            Long id = subterm instanceof Var ? ids.get(subterm) : null;
            if (id != null) {
                changed.putIfAbsent(subterm, new Var(((Var) subterm).name(), id, subterm.span()));
            }
        }
    }

    private void rebuild(Compound compound) {
        Term[] arguments = new Term[compound.arity()];
        boolean differs = false;
        for (int i = 0; i < arguments.length; i++) {
            differs |= changed.containsKey(compound.arg(i));
            arguments[i] = changed.getOrDefault(compound.arg(i), compound.arg(i));
        }
        if (differs) {
            changed.put(compound, new Compound(compound.name(), arguments, compound.span()));
        }
    }
}
