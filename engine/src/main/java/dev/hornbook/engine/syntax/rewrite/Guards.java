package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code $} among the goals of a body cuts, and has the goals after it checked for determinism. */
public final class Guards {
    /** Bounds the recursion, and the copies of the goals that follow a branch. Beyond it a {@code $} stays an unknown goal. */
    private static final int MOST_GOALS = 2000;

    private final Term culprit;
    private int goals;

    private Guards(Term culprit) {
        this.culprit = culprit;
    }

    /** The clause with a cut and a call of {@code '$guarded'/2} for each. Its errors name the module, unless that is null. */
    public static Term applied(Term clause, @Nullable String module) {
        if (!clause.is(":-", 2) || !isIn(clause.arg(1))) {
            return clause;
        }
        Term head = clause.arg(0);
        Indicator indicator = Indicator.of(head.is(":", 2) ? head.arg(1) : head);
        Term plain = indicator == null ? Atom.NIL : indicator.toTerm();
        Guards guards = new Guards(module == null ? plain : new Compound(":", new Atom(module), plain));
        return new Compound(":-", new Term[] {head, guards.body(clause.arg(1), List.of())}, clause.span());
    }

    /** The goals that follow a branch with a guard move into it, so that they are checked too. */
    private Term body(Term first, List<Term> following) {
        List<Term> all = Terms.operands(first, ",");
        all.addAll(following);
        goals += all.size();
        for (int i = 0; i < all.size() && goals < MOST_GOALS; i++) {
            Term goal = all.get(i);
            if (isIn(goal)) {
                List<Term> done = new ArrayList<>(all.subList(0, i));
                List<Term> rest = all.subList(i + 1, all.size());
                done.add(goal.isAtom("$") ? new Atom("!", goal.span()) : branches((Compound) goal, rest));
                if (goal.isAtom("$") && !rest.isEmpty()) {
                    done.add(new Compound(
                            "$guarded",
                            new Term[] {body(rest.get(0), rest.subList(1, rest.size())), culprit},
                            goal.span()));
                }
                return Terms.conjunction(done, first.span());
            }
        }
        return Terms.conjunction(all, first.span());
    }

    private Term branches(Compound construct, List<Term> rest) {
        Term left = construct.arg(0);
        Term first = isConditional(construct)
                ? left
                : isConditional(left) ? branches((Compound) left, rest) : body(left, rest);
        return new Compound(construct.name(), new Term[] {first, body(construct.arg(1), rest)}, construct.span());
    }

    private static boolean isConditional(Term goal) {
        return goal.is("->", 2) || goal.is("*->", 2);
    }

    private static boolean isIn(Term body) {
        Deque<Term> pending = new ArrayDeque<>(4);
        for (Term goal = body; goal != null; goal = pending.poll()) {
            if (goal.isAtom("$")) {
                return true;
            }
            if (goal.is(",", 2) || goal.is(";", 2)) {
                pending.push(goal.arg(1));
                pending.push(goal.arg(0));
            } else if (isConditional(goal)) {
                pending.push(goal.arg(1));
            }
        }
        return false;
    }
}
