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
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link Selection} of a static procedure, so that a deterministic call pushes no choice point.
 *
 * <p>A <em>key</em> is the outermost symbol of a term. The arguments are taken from left to right, and one whose keys tell
 * clauses apart becomes a switch, with a further selection for the clauses of each key. Where several clauses have one
 * functor, such as the rules of a grammar that each begin with a word, one switch on the way may look at a child of it.
 * Unifications at the start of a body count as part of the head.
 */
public final class ClauseSelector {
    /** A set of clauses must fit an integer word. */
    public static final int MAX_CLAUSES = 60;

    private static final int MAX_SWITCHES = 3;

    private static final int MAX_CHILDREN = 4;

    private static final int MAX_NODES = 500;

    /** The key of a variable. */
    private static final long ANY = Word.NONE;

    private static final Selection.Guard[] NO_GUARDS = {};
    private static final Atom CUT = new Atom("!");

    private final Symbols symbols;
    private final boolean thorough;

    private final Map<Long, Selection> leaves = new HashMap<>();

    /** The nodes so far, by the arguments of {@link #select}; many ways lead to the same one. */
    private final Map<State, Selection> nodes = new HashMap<>();

    /** For each clause, the terms that its arguments are unified with. */
    private final List<Term[]> patterns = new ArrayList<>();

    /** For each argument, the key that each clause has there; null until it is needed. */
    private final long[] @Nullable [] keys;

    private final Selection.@Nullable Guard[] guards;

    /** The clauses that have no cut. */
    private long uncut;

    /** Not a record, whose {@code equals} would be slow to link. */
    private static final class State {
        final long clauses;
        final int rest;

        State(long clauses, int from, int switches, boolean deep) {
            this.clauses = clauses;
            this.rest = (from * (MAX_SWITCHES + 1) + switches) * 2 + (deep ? 1 : 0);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof State that && clauses == that.clauses && rest == that.rest;
        }

        @Override
        public int hashCode() {
            return 31 * Long.hashCode(clauses) + rest;
        }
    }

    private ClauseSelector(List<Term> clauses, Symbols symbols, boolean thorough) {
        this.thorough = thorough;
        this.symbols = symbols;
        this.guards = new Selection.Guard[clauses.size()];
        for (int i = 0; i < guards.length; i++) {
            Term head = ClauseCompiler.head(clauses.get(i));
            List<Term> body = Terms.operands(ClauseCompiler.body(clauses.get(i)), ",");
            patterns.add(patterns(head, body));
            guards[i] = guard(i, head, body.get(0));
            uncut |= body.contains(CUT) ? 0 : 1L << i;
        }
        this.keys = new long[patterns.get(0).length][];
    }

    public static Selection of(List<Term> clauses, Symbols symbols) {
        if (clauses.size() < 2) {
            return new Selection.Leaf(clauses.size(), NO_GUARDS);
        }
        return new ClauseSelector(clauses, symbols, false).select((1L << clauses.size()) - 1, 0, MAX_SWITCHES, true);
    }

    /** A selection that rules out each clause with a wrong key in any argument; null if it would be too large. */
    public static @Nullable Selection onAllArguments(List<Term> clauses, Symbols symbols) {
        ClauseSelector selector = new ClauseSelector(clauses, symbols, true);
        Selection root = selector.select((1L << clauses.size()) - 1, 0, Integer.MAX_VALUE, false);
        return selector.nodes.size() > MAX_NODES ? null : root;
    }

    static boolean isSmallInteger(Term term) {
        return term instanceof Int integer && integer.fitsLong() && Word.fitsInt(integer.longValue());
    }

    private static Term[] patterns(Term head, List<Term> body) {
        Term[] patterns = new Term[head.arity()];
        for (int i = 0; i < patterns.length; i++) {
            patterns[i] = head.arg(i);
            for (int k = 0; k < body.size() && body.get(k).is("=", 2) && patterns[i] instanceof Var; k++) {
                Term left = body.get(k).arg(0);
                Term right = body.get(k).arg(1);
                patterns[i] = left.equals(patterns[i]) ? right : right.equals(patterns[i]) ? left : patterns[i];
            }
        }
        return patterns;
    }

    /** {@code switches} counts those on arguments that are still allowed, and {@code deep} allows one on a child. */
    private Selection select(long clauses, int from, int switches, boolean deep) {
        if (Long.bitCount(clauses) < 2 || switches == 0 || (thorough && nodes.size() > MAX_NODES)) {
            return leaf(clauses);
        }
        State state = new State(clauses, from, thorough ? 0 : switches, deep);
        Selection node = nodes.get(state);
        for (int argument = from; node == null && argument < keys.length; argument++) {
            node = onArgument(clauses, argument, switches, deep);
        }
        node = node == null ? leaf(clauses) : node;
        nodes.put(state, node);
        return node;
    }

    private @Nullable Selection onArgument(long clauses, int argument, int switches, boolean deep) {
        Selection.Operand place = new Selection.Operand(argument, -1, 0);
        Split split = split(clauses, place);
        int count = split.keys.length;
        if (count == 1 && split.unkeyed == 0) {
            return deep ? onChild(clauses, argument, split.keys[0], switches) : null;
        } else if (count == 0 || (count == 1 && argument > 0 && switches < MAX_SWITCHES)) {
            return null;
        }
        Selection[] cases = new Selection[count];
        for (int i = 0; i < count; i++) {
            Selection inside = deep ? onChild(split.sets[i], argument, split.keys[i], switches - 1) : null;
            cases[i] = inside != null ? inside : select(split.sets[i], argument + 1, switches - 1, deep);
        }
        return new Selection.Switch(
                place,
                split.keys,
                cases,
                select(split.unkeyed, argument + 1, switches - 1, deep),
                select(clauses, argument + 1, switches - 1, deep));
    }

    private @Nullable Selection onChild(long clauses, int argument, long functor, int switches) {
        int children = Word.tag(functor) == Word.FUNCTOR && Long.bitCount(clauses) > 1 ? Word.arity(functor) : 0;
        for (int child = 0; child < Math.min(children, MAX_CHILDREN); child++) {
            Selection.Operand place = new Selection.Operand(argument, child, functor);
            Split split = split(clauses, place);
            if (split.keys.length > 1) {
                Selection[] cases = new Selection[split.keys.length];
                for (int i = 0; i < cases.length; i++) {
                    cases[i] = select(split.sets[i], argument + 1, switches, false);
                }
                return new Selection.Switch(
                        place,
                        split.keys,
                        cases,
                        select(split.unkeyed, argument + 1, switches, false),
                        select(clauses, argument + 1, switches, false));
            }
        }
        return null;
    }

    /** The keys at a place, ascending, and the clauses that may match each. Those without a key there are in every set. */
    private static final class Split {
        long[] keys = {};
        long[] sets = {};
        long unkeyed;
    }

    private Split split(long clauses, Selection.Operand place) {
        Split split = new Split();
        long[] found = new long[Long.bitCount(clauses)];
        long[] sets = new long[found.length];
        long[] outer = keys(place.argument());
        int count = 0;
        for (long rest = clauses; rest != 0; rest &= rest - 1) {
            int clause = Long.numberOfTrailingZeros(rest);
            long key = outer[clause];
            if (place.child() >= 0) {
                key = key == place.word() ? key(patterns.get(clause)[place.argument()].arg(place.child())) : ANY;
            }
            if (key == ANY) {
                split.unkeyed |= 1L << clause;
                continue;
            }
            int at = count;
            while (at > 0 && found[at - 1] >= key) {
                at--;
            }
            if (at == count || found[at] != key) {
                System.arraycopy(found, at, found, at + 1, count - at);
                System.arraycopy(sets, at, sets, at + 1, count++ - at);
                found[at] = key;
                sets[at] = 0;
            }
            sets[at] |= 1L << clause;
        }
        split.keys = Arrays.copyOf(found, count);
        split.sets = sets;
        for (int i = 0; i < count; i++) {
            sets[i] |= split.unkeyed;
        }
        return split;
    }

    private long[] keys(int argument) {
        long[] known = keys[argument];
        if (known == null) {
            known = new long[patterns.size()];
            for (int i = 0; i < known.length; i++) {
                known[i] = key(patterns.get(i)[argument]);
            }
            keys[argument] = known;
        }
        return known;
    }

    private Selection leaf(long clauses) {
        Selection leaf = leaves.get(clauses);
        if (leaf == null) {
            leaf = new Selection.Leaf(clauses, guards(clauses));
            leaves.put(clauses, leaf);
        }
        return leaf;
    }

    /** A guard is worth testing early only after a clause that could leave a choice point for it. */
    private Selection.Guard[] guards(long clauses) {
        Selection.Guard[] found = NO_GUARDS;
        long later = clauses & -2 * Long.lowestOneBit(clauses & uncut);
        for (long rest = later; rest != 0; rest &= rest - 1) {
            Selection.Guard guard = guards[Long.numberOfTrailingZeros(rest)];
            if (guard != null) {
                found = Arrays.copyOf(found, found.length + 1);
                found[found.length - 1] = guard;
            }
        }
        return found;
    }

    private Selection.@Nullable Guard guard(int clause, Term head, Term goal) {
        Indicator indicator = Indicator.of(goal);
        Test test = indicator == null ? null : Test.find(indicator);
        if (test == null || !test.isArithmetic()) {
            return null;
        }
        Selection.Operand left = operand(goal.arg(0), head);
        Selection.Operand right = operand(goal.arg(1), head);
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
        if (term instanceof Var) {
            return ANY;
        } else if (term instanceof Compound compound) {
            return symbols.functor(compound.name(), compound.arity());
        } else if (term instanceof Atom atom) {
            return symbols.atom(atom.name());
        } else if (isSmallInteger(term)) {
            return Word.ofInt(((Int) term).longValue());
        }
        return term instanceof Real ? Word.FLOAT : Word.BLOB;
    }
}
