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

/**
 * Calls control constructs. Goals that differ only in the arguments of their subgoals have one shape, which is
 * compiled once, as a clause that takes those arguments.
 */
final class GoalShapes {
    private static final int MAX_SHAPES = 2048;

    /** Stands in a shape for a goal that is called as a whole. */
    private static final long ANY_GOAL = Names.CALL_1;

    /** By their hashes. */
    private final WordMap<Shape> compiled = new WordMap<>();

    private final Words pending = new Words();
    private final Words functors = new Words();

    /** The functors of a goal in prefix order, and last its module. A qualifier is an atom before its goal. */
    private record Shape(long[] words, long start) {
        boolean is(Words functors) {
            boolean same = words.length == functors.size();
            for (int i = 0; same && i < words.length; i++) {
                same = words[i] == functors.get(i);
            }
            return same;
        }
    }

    long call(Machine m, long goal, Module module) {
        int arity = takeApart(m, goal);
        functors.add(module.atom);
        long hash = 0;
        for (int i = 0; i < functors.size(); i++) {
            hash = Long.rotateLeft(hash * WordMap.SPREAD, Integer.SIZE - 1) + functors.get(i);
        }
        Shape shape = compiled.get(hash);
        if (shape == null || !shape.is(functors)) {
            if (shape != null || compiled.size() == MAX_SHAPES) {
                clear(m.codes);
            }
            long[] words = functors.toArray();
            shape = new Shape(words, m.linkage().install(clause(m, words, arity), module));
            compiled.put(hash, shape);
        }
        m.b0 = m.b;
        return shape.start;
    }

    void clear(CodeTable codes) {
        for (Shape shape : compiled.values()) {
            codes.retire(shape.start);
        }
        compiled.clear();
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
                functors.add(m.database.module(m.argument(part, 0)).atom);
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
