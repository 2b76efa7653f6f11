package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the goals of a clause that need no occurs check, although the flag asks for one. A term is <em>new</em> if each of its
 * variables occurs for the first time, and just once, in the goal. Unifying such a term with any other cannot make a cycle.
 */
final class OccursChecks {
    /** The built-ins, beside those on clauses, whose own unification can make a cyclic term. */
    private static final String UNIFYING =
            " memberchk/2 arg/3 =../2 compound_name_arguments/3 copy_term/2 duplicate_term/2 findall/3 bagof/3 setof/3"
                    + " term_variables/2 sort/2 sort/4 msort/2 keysort/2 recorded/2 nb_getval/2 b_getval/2 get_attr/3 get_dict/3 atom_to_term/3 term_to_atom/2 read/1 read/2 ";

    /** The variables of the head and of the goals so far. */
    private final Set<Var> met;

    OccursChecks(Term head) {
        met = new HashSet<>(Terms.variables(head));
    }

    /** Notes a goal that later ones follow. */
    void pass(Term goal) {
        met.addAll(Terms.variables(goal));
    }

    boolean isNeededByUnification(Term goal) {
        return !isNew(goal, 0) && !isNew(goal, 1);
    }

    boolean isNeededByBuiltIn(Indicator called, Term goal) {
        if (!UNIFYING.contains(" " + called + " ")) {
            return false;
        }
        int last = goal.arity() - 1;
        return switch (called.name()) {
            case "memberchk", "term_to_atom" -> !isNew(goal, 0);
            case "=..", "compound_name_arguments" -> !isNew(goal, 0) && !isNew(goal, last);
            case "atom_to_term" -> true;
            default -> !isNew(goal, last);
        };
    }

    private boolean isNew(Term goal, int index) {
        Set<Var> own = new HashSet<>();
        for (Term part : Terms.subterms(goal.arg(index))) {
            if (part instanceof Var variable && (met.contains(variable) || !own.add(variable))) {
                return false;
            }
        }
        for (int i = 0; i < goal.arity() && !own.isEmpty(); i++) {
            if (i != index && !Collections.disjoint(own, Terms.variables(goal.arg(i)))) {
                return false;
            }
        }
        return true;
    }
}
