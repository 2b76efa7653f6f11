package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Calls control constructs. Goals that differ only in the arguments of their subgoals have one shape, which is
 * compiled once, as a clause that takes those arguments.
 */
public final class GoalShapes {
    /** Each functor is added to the hash after that has been spread, and rotated by so many bits. */
    public static final int ROTATION = Integer.SIZE - 1;

    /** So many of its highest bits, after one more spreading, are the place of a shape among the recent ones. */
    public static final int RECENT_BITS = 9;

    private static final int MAX_SHAPES = 2048;

    /** Stands in a shape for a goal that is called as a whole. */
    public static final long ANY_GOAL = Names.CALL_1;

    /**
     * By their hashes. A shape is the functors of a goal in prefix order, then its module, and last the descriptor of its code. A
     * qualifier is an atom before its goal.
     */
    private final WordMap<long[]> compiled = new WordMap<>();

    /** Those that native code finds. */
    private final long[] @Nullable [] recent = new long[1 << RECENT_BITS][];

    private final Words pending = new Words();
    private final Words functors = new Words();

    GoalShapes() {}

    /** {@code name} is the atom by which the caller knows the module. */
    long call(Machine m, long goal, Module module, long name) {
        int arity = takeApart(m, goal);
        functors.add(name);
        long hash = 0;
        for (int i = 0; i < functors.size(); i++) {
            hash = Long.rotateLeft(hash * WordMap.SPREAD, ROTATION) + functors.get(i);
        }
        long[] shape = compiled.get(hash);
        if (shape == null || !isPresent(shape)) {
            if (shape != null || compiled.size() == MAX_SHAPES) {
                clear(m.codes);
            }
            long[] words = functors.toArray();
            shape = Arrays.copyOf(words, words.length + 1);
            shape[words.length] = m.linkage().install(clause(m, words, arity), module);
            compiled.put(hash, shape);
        }
        recent[(int) ((hash * WordMap.SPREAD) >>> (Long.SIZE - RECENT_BITS))] = shape;
        m.b0 = m.b;
        return shape[shape.length - 1];
    }

    private boolean isPresent(long[] shape) {
        boolean same = shape.length == functors.size() + 1;
        for (int i = 0; same && i < functors.size(); i++) {
            same = shape[i] == functors.get(i);
        }
        return same;
    }

    void clear(CodeTable codes) {
        for (long[] shape : compiled.values()) {
            codes.retire(shape[shape.length - 1]);
        }
        compiled.clear();
        Arrays.fill(recent, null);
    }

    /** Puts the shape in {@link #functors} and the arguments in the registers, and returns their number. */
    private int takeApart(Machine m, long goal) {
        int arity = 0;
        functors.truncate(0);
        pending.truncate(0);
        pending.add(goal);
        while (!pending.isEmpty()) {
            long part = m.deref(pending.pop());
            if (!Word.isVar(part) && !Word.isCallable(part)) {
                throw PrologError.type("callable", m.transfer.toTerm(goal));
            } else if (functors.size() == m.h && !m.walk.cycleEntries(goal).isEmpty()) {
                throw PrologError.representation("acyclic_term");
            }
            long functor = Word.isVar(part) ? ANY_GOAL : m.functorOf(part);
            if (ClauseMaker.isControl(functor)) {
                functors.add(functor);
                pending.add(m.argument(part, 1));
                pending.add(m.argument(part, 0));
            } else if (functor == Names.QUALIFIED && Word.isAtom(m.argument(part, 0))) {
                functors.add(m.symbols.pin(m.argument(part, 0)));
                pending.add(m.argument(part, 1));
            } else {
                boolean whole = Word.isVar(part) || functor == Names.QUALIFIED;
                int count = whole ? 1 : Word.arity(functor);
                functors.add(whole ? ANY_GOAL : functor);
                m.requireRegisters(arity + count);
                for (int i = 0; i < count; i++) {
                    m.x[arity++] = whole ? part : m.argument(part, i);
                }
            }
        }
        return arity;
    }

    private Term clause(Machine m, long[] shape, int arity) {
        Term[] parameters = new Term[arity];
        for (int i = 0; i < arity; i++) {
            parameters[i] = new Var("_", i);
        }
        Deque<Term> built = new ArrayDeque<>();
        int end = arity;
        for (int i = shape.length - 2; i >= 0; i--) {
            if (Word.isAtom(shape[i])) {
                built.push(new Compound(":", new Atom(m.symbols.text(shape[i])), built.pop()));
                continue;
            }
            String name = m.symbols.text(m.symbols.pin(Word.name(shape[i])));
            int count = Word.arity(shape[i]);
            if (ClauseMaker.isControl(shape[i])) {
                built.push(new Compound(name, built.pop(), built.pop()));
            } else {
                built.push(
                        count == 0
                                ? new Atom(name)
                                : new Compound(name, Arrays.copyOfRange(parameters, end - count, end)));
                end -= count;
            }
        }
        return new Compound(":-", new Compound("<meta-call>", parameters), built.pop());
    }
}
