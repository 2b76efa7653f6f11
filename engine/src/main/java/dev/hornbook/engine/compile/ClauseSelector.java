package dev.hornbook.engine.compile;

import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Builds the {@link Selection} of a static procedure, so that a deterministic call pushes no choice point. */
public final class ClauseSelector {
    /** A set of clauses must fit an integer word. */
    public static final int MAX_CLAUSES = 60;

    private static final int MAX_SWITCHES = 3;

    private final Symbols symbols;
    private final List<Term> heads = new ArrayList<>();
    private final List<List<Term>> bodies = new ArrayList<>();
    private final Map<Long, Selection> leaves = new HashMap<>();

    private ClauseSelector(List<Term> clauses, Symbols symbols) {
        this.symbols = symbols;
        for (Term clause : clauses) {
            heads.add(ClauseCompiler.head(clause));
            bodies.add(Terms.operands(ClauseCompiler.body(clause), ","));
        }
    }

    public static Selection of(List<Term> clauses, Symbols symbols) {
        return new ClauseSelector(clauses, symbols).select((1L << clauses.size()) - 1, 0, MAX_SWITCHES);
    }

    static boolean isSmallInteger(Term term) {
        return term instanceof Int integer && integer.fitsLong() && Word.fitsInt(integer.longValue());
    }

    private Selection select(long clauses, int from, int switches) {
        int arity =
                Long.bitCount(clauses) < 2 || switches == 0 ? 0 : heads.get(0).arity();
        for (int argument = from; argument < arity; argument++) {
            TreeMap<Long, Long> keyed = new TreeMap<>();
            long unkeyed = 0;
            for (long rest = clauses; rest != 0; rest &= rest - 1) {
                Term term = heads.get(Long.numberOfTrailingZeros(rest)).arg(argument);
                if (term instanceof Var) {
                    unkeyed |= Long.lowestOneBit(rest);
                } else {
                    long key = key(term);
                    keyed.put(key, keyed.getOrDefault(key, 0L) | Long.lowestOneBit(rest));
                }
            }
            boolean splits = keyed.size() > 1 || (!keyed.isEmpty() && unkeyed != 0);
            if (splits && (argument == 0 || keyed.size() > 1 || switches == MAX_SWITCHES)) {
                long[] keys = new long[keyed.size()];
                Selection[] cases = new Selection[keyed.size()];
                int i = 0;
                for (Map.Entry<Long, Long> entry : keyed.entrySet()) {
                    keys[i] = entry.getKey();
                    cases[i++] = select(entry.getValue() | unkeyed, argument + 1, switches - 1);
                }
                return new Selection.Switch(
                        argument,
                        keys,
                        cases,
                        select(unkeyed, argument + 1, switches - 1),
                        select(clauses, argument + 1, switches - 1));
            }
        }
        Selection leaf = leaves.get(clauses);
        if (leaf == null) {
            leaf = new Selection.Leaf(clauses, guards(clauses));
            leaves.put(clauses, leaf);
        }
        return leaf;
    }

    /** A guard is worth testing early only after a clause that could leave a choice point for it. */
    private Selection.Guard[] guards(long clauses) {
        List<Selection.Guard> guards = new ArrayList<>();
        boolean open = false;
        for (long rest = clauses; rest != 0; rest &= rest - 1) {
            int clause = Long.numberOfTrailingZeros(rest);
            Selection.Guard guard = open ? guard(clause) : null;
            if (guard != null) {
                guards.add(guard);
            }
            open |= !bodies.get(clause).contains(new Atom("!"));
        }
        return guards.toArray(new Selection.Guard[0]);
    }

    private Selection.@Nullable Guard guard(int clause) {
        Term goal = bodies.get(clause).get(0);
        Indicator indicator = Indicator.of(goal);
        Test test = indicator == null ? null : Test.find(indicator);
        if (test == null || !test.isArithmetic()) {
            return null;
        }
        Selection.Operand left = operand(goal.arg(0), heads.get(clause));
        Selection.Operand right = operand(goal.arg(1), heads.get(clause));
        return left == null || right == null ? null : new Selection.Guard(clause, test, left, right);
    }

    private Selection.@Nullable Operand operand(Term term, Term head) {
        if (isSmallInteger(term)) {
            return new Selection.Operand(-1, -1, key(term));
        }
        for (int i = 0; i < head.arity() && term instanceof Var; i++) {
            if (term.equals(head.arg(i))) {
                return new Selection.Operand(i, -1, 0);
            }
            for (int k = 0; k < head.arg(i).arity(); k++) {
                if (term.equals(head.arg(i).arg(k))) {
                    return new Selection.Operand(i, k, key(head.arg(i)));
                }
            }
        }
        return null;
    }

    private long key(Term term) {
        if (term instanceof Compound compound) {
            return symbols.functor(compound.name(), compound.arity());
        } else if (term instanceof Atom atom) {
            return symbols.atom(atom.name());
        } else if (isSmallInteger(term)) {
            return Word.ofInt(((Int) term).longValue());
        }
        return term instanceof Real ? Word.FLOAT : Word.BLOB;
    }
}
