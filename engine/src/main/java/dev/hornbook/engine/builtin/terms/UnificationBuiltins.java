package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Variant;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import org.jspecify.annotations.Nullable;

/** Questions about how two terms would unify. */
public final class UnificationBuiltins {
    private UnificationBuiltins() {}

    @Builtin("unify_with_occurs_check(?Left, ?Right)")
    static boolean unifyWithOccursCheck(Call call) {
        Machine m = call.m;
        long left = call.arg(0);
        long right = call.arg(1);
        if (Word.isVar(left) != Word.isVar(right)) {
            return !m.walk.occurs(Word.isVar(left) ? left : right, Word.isVar(left) ? right : left)
                    && m.unify(left, right);
        }
        try (TentativeBindings trial = new TentativeBindings(m)) {
            if (!call.unify(0, call.arg(1))) {
                return false;
            }
            Words bound = trial.bound();
            long values = m.list(bound, Names.NIL);
            if (!bound.isEmpty() && !m.walk.cycleEntries(values).isEmpty() && madeCycle(m, bound)) {
                return false;
            }
        }
        return call.unify(0, call.arg(1));
    }

    /** {@code =/2} when the flag {@code occurs_check} is {@code true} or {@code error}. */
    public static boolean unifyAsFlagged(Call call) {
        if (unifyWithOccursCheck(call)) {
            return true;
        } else if (call.env.flags.text("occurs_check").equals("error") && unifier(call) != null) {
            throw PrologError.of(
                    new Compound("occurs_check", call.term(0), call.term(1)), "this would make a cyclic term");
        }
        return false;
    }

    /** While the flag is on, the compiler puts this behind the built-ins that unify two arguments or a copy. */
    @Builtin("$occurs_check(@Goal)")
    static boolean occursCheck(Call call) {
        return !call.m.database.occursCheck || call.passesOccursCheck(call.arg(0));
    }

    @Builtin("subsumes_term(@General, @Specific)")
    static boolean subsumesTerm(Call call) {
        Machine m = call.m;
        try (TentativeBindings trial = new TentativeBindings(m)) {
            Words variables = m.walk.variables(call.arg(1));
            boolean subsumes = call.unify(0, call.arg(1)) && areDistinctVariables(m, variables);
            trial.undo();
            return subsumes;
        }
    }

    @Builtin("=@=(@Left, @Right)")
    static boolean variant(Call call) {
        Machine m = call.m;
        if (call.arg(0) == call.arg(1)) {
            return true;
        } else if (Word.tag(call.arg(0)) != Word.tag(call.arg(1))
                || (Word.isCompound(call.arg(0)) && m.functorOf(call.arg(0)) != m.functorOf(call.arg(1)))) {
            return false;
        }
        Variant left = new Variant(m.store.image(call.arg(0), false), m.symbols);
        Variant right = new Variant(m.store.image(call.arg(1), false), m.symbols);
        if (!left.tangled && !right.tangled) {
            boolean alike = left.equals(right);
            if (!alike || left.variables == 0 || (isPlain(m, call.arg(0)) && isPlain(m, call.arg(1)))) {
                return alike;
            }
        }
        // Equal terms may share or cycle differently; numbered copies can be compared whatever their shape.
        try (TentativeBindings trial = new TentativeBindings(m)) {
            boolean same = m.order.identical(
                    numbered(m, m.store.duplicate(call.arg(0))), numbered(m, m.store.duplicate(call.arg(1))));
            trial.undo();
            return same;
        }
    }

    @Builtin("\\=@=(@Left, @Right)")
    static boolean notVariant(Call call) {
        return !variant(call);
    }

    /** {@code \=/2} in place. If the goals that the unification would wake have a say, the clause calls the negation after all. */
    @Builtin("$differs(@Left, @Right)")
    static boolean differs(Call call) {
        Machine m = call.m;
        long left = call.arg(0);
        long right = call.arg(1);
        if (left == right || (Word.isAtom(left) && Word.isAtom(right)) || Word.isInt(left | right)) {
            return left != right;
        }
        try (TentativeBindings trial = new TentativeBindings(m)) {
            if (!m.unify(left, right)) {
                return true;
            } else if (!trial.wouldWake()) {
                return false;
            }
        }
        m.cleanups.defer(m.compound(Names.NEGATION, m.compound(Names.EQUALS, left, right)));
        return true;
    }

    @Builtin("?=(@Left, @Right)")
    static boolean decided(Call call) {
        Words unifier = unifier(call);
        return unifier == null || unifier.isEmpty();
    }

    @Builtin("unifiable(@Left, @Right, -Unifier)")
    static boolean unifiable(Call call) {
        if (call.m.database.occursCheck) {
            try (TentativeBindings trial = new TentativeBindings(call.m)) {
                boolean possible = unifyAsFlagged(call);
                trial.undo();
                if (!possible) {
                    return false;
                }
            }
        }
        Words unifier = unifier(call);
        long list = Names.NIL;
        for (int i = 0; unifier != null && i < unifier.size(); i += 2) {
            list = call.m.cons(call.m.compound(Names.EQUALS, unifier.get(i), unifier.get(i + 1)), list);
        }
        return unifier != null && call.unify(2, list);
    }

    /** Each variable that unifying the first two arguments would bind, followed by its value; null if they clash. */
    private static @Nullable Words unifier(Call call) {
        try (TentativeBindings trial = new TentativeBindings(call.m)) {
            if (!call.unify(0, call.arg(1))) {
                return null;
            }
            Words bound = trial.bound();
            Words pairs = new Words();
            for (int i = 0; i < bound.size(); i++) {
                pairs.add(bound.get(i));
                pairs.add(call.m.heap[Word.address(bound.get(i))]);
            }
            return pairs;
        }
    }

    /** Whether one of the variables occurs in its own value, rather than the terms having had cycles before. */
    private static boolean madeCycle(Machine m, Words bound) {
        for (int i = 0; i < bound.size(); i++) {
            int cell = Word.address(bound.get(i));
            long value = m.heap[cell];
            m.heap[cell] = bound.get(i);
            boolean occurs = m.walk.occurs(bound.get(i), value);
            m.heap[cell] = value;
            if (occurs) {
                return true;
            }
        }
        return false;
    }

    private static boolean areDistinctVariables(Machine m, Words variables) {
        for (int i = 0; i < variables.size(); i++) {
            long now = m.deref(variables.get(i));
            if (!Word.isVar(now)) {
                return false;
            }
            m.bind(now, Names.NIL);
        }
        return true;
    }

    private static boolean isPlain(Machine m, long term) {
        return m.walk.eachVariable(term, variable -> variable >= 0);
    }

    /** Numbers the variables, also those within attributes. Gives a list of the term and of all the attributes. */
    private static long numbered(Machine m, long term) {
        Words parts = new Words();
        parts.add(term);
        int count = 0;
        for (int part = 0; part < parts.size(); part++) {
            Words variables = m.walk.variables(parts.get(part));
            for (int i = 0; i < variables.size(); i++) {
                long variable = variables.get(i);
                if (variable < 0) {
                    parts.add(m.heap[Word.address(variable) + 1]);
                }
                m.bind(variable, m.compound(variable < 0 ? "$attributed" : "$variant", Word.ofInt(count++)));
            }
        }
        return m.list(parts, Names.NIL);
    }
}
