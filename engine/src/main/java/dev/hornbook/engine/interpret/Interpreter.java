package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.machine.EventDescriptor;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;

/** Runs steps until control leaves their clause. HotSpot optimises no method above 8,000 bytes, so the loop is short. */
final class Interpreter {
    /** No descriptor: a step has failed. */
    private static final long FAILED = Long.MIN_VALUE;

    private Interpreter() {}

    /** A failure that leads to another branch of the same clause goes on here. */
    static long run(Machine m, InterpretedClause clause, LinkedStep first) {
        long next = steps(m, first);
        while (next == FAILED && clause.goesOnAt(m, m.alternative())) {
            next = steps(m, clause.step(m, EventDescriptor.goal(m.alternative())));
        }
        return next == FAILED ? m.alternative() : next;
    }

    /** Runs until a step fails or leaves the clause. */
    private static long steps(Machine m, LinkedStep first) {
        LinkedStep s = first;
        long[] x = m.x;
        while (true) {
            switch (s.kind) {
                case LinkedStep.MOVE -> x[s.target] = x[s.a];
                case LinkedStep.PUT_CONSTANT -> x[s.target] = s.value;
                case LinkedStep.GET_VALUE -> {
                    if (!m.unify(first(s, x), second(s, x))) {
                        return FAILED;
                    }
                }
                case LinkedStep.GET_CONSTANT -> {
                    if (!m.unifyConstant(x[s.a], s.value)) {
                        return FAILED;
                    }
                }
                case LinkedStep.GET_LIST_VARIABLES -> {
                    long word = m.deref(x[s.a]);
                    if (Word.isList(word)) {
                        x[s.target] = m.heap[Word.address(word)];
                        x[s.b] = m.heap[Word.address(word) + 1];
                    } else if (Word.isVar(word)) {
                        int at = m.claim(2);
                        x[s.target] = m.initialize(at);
                        x[s.b] = m.initialize(at + 1);
                        m.bind(word, Word.tagged(at, Word.LIST));
                    } else {
                        return FAILED;
                    }
                }
                case LinkedStep.GET_PAIR_VARIABLES -> {
                    long word = m.deref(x[s.a]);
                    long[] heap = m.heap;
                    if (Word.tag(word) == Word.STRUCT && heap[Word.address(word)] == s.value) {
                        x[s.target] = heap[Word.address(word) + 1];
                        x[s.b] = heap[Word.address(word) + 2];
                    } else if (Word.isVar(word)) {
                        make(m, s, x, word);
                    } else {
                        return FAILED;
                    }
                }
                case LinkedStep.PUT_LIST_VALUES -> x[s.target] = m.cons(x[s.a], x[s.b]);
                case LinkedStep.MOVE_TWO -> {
                    x[s.target] = x[s.a];
                    x[(int) s.second] = x[s.b];
                }
                case LinkedStep.LOAD_TWO -> {
                    x[s.target] = m.slot(s.a);
                    x[(int) s.second] = m.slot(s.b);
                }
                case LinkedStep.SAVE_TWO -> {
                    m.setSlot(s.target, x[s.a]);
                    m.setSlot((int) s.second, x[s.b]);
                }
                case LinkedStep.ALLOCATE_SAVE -> {
                    m.allocate(s.a);
                    m.setSlot((int) s.second, x[s.b]);
                }
                case LinkedStep.PUT_SAVED_VARIABLE -> {
                    long variable = m.newVariable();
                    x[s.target] = variable;
                    m.setSlot((int) s.second, variable);
                }

                case LinkedStep.GET_LIST, LinkedStep.GET_STRUCTURE -> {
                    if (!getStructure(m, s, x)) {
                        return FAILED;
                    }
                }
                case LinkedStep.GET_TERM -> {
                    if (!m.store.unifyGround((StoredTerm) s.subject, first(s, x))) {
                        return FAILED;
                    }
                }
                case LinkedStep.PUT_VARIABLE -> x[s.target] = m.newVariable();
                case LinkedStep.PUT_FLOAT -> x[s.target] = m.newFloat(Double.longBitsToDouble(s.value));
                case LinkedStep.PUT_TERM -> x[s.target] = m.store.load((StoredTerm) s.subject);
                case LinkedStep.PUT_STRUCTURE -> {
                    int at = m.claim(Word.address(s.value));
                    x[s.target] = Word.tagged(at, Word.tag(s.value));
                    Cells.write(m.heap, s.constants, x, at);
                }
                case LinkedStep.QUALIFY -> x[s.target] = m.qualify(s.second, first(s, x));
                case LinkedStep.SAVE -> m.setSlot(s.target, first(s, x));
                case LinkedStep.LOAD -> x[s.target] = m.slot(s.a);
                case LinkedStep.EVALUATE -> {
                    m.site = s.descriptor;
                    x[s.target] = m.evaluator.evaluate(first(s, x));
                }
                case LinkedStep.ADD, LinkedStep.SUBTRACT -> {
                    long a = m.deref(first(s, x));
                    long b = m.deref(second(s, x));
                    long result = s.kind == LinkedStep.ADD ? SmallIntegers.add(a, b) : SmallIntegers.subtract(a, b);
                    x[s.target] = Word.isInt(a | b | result) ? result : apply(m, s, a, b);
                }
                case LinkedStep.FUNCTION -> {
                    long a = m.deref(first(s, x));
                    long b = m.deref(second(s, x));
                    long result = Word.isInt(a | b)
                            ? SmallIntegers.apply(((Function) s.subject).shortcut(), a, b)
                            : Word.NONE;
                    x[s.target] = result != Word.NONE ? result : apply(m, s, a, b);
                }
                case LinkedStep.COMPARE -> {
                    if (!compare(m, s, m.deref(first(s, x)), m.deref(second(s, x)))) {
                        s = s.other;
                        continue;
                    }
                }
                case LinkedStep.TEST -> {
                    if (!m.holds((Test) s.subject, first(s, x), second(s, x))) {
                        s = s.other;
                        continue;
                    }
                }
                case LinkedStep.ESCAPE -> {
                    if (!escape(m, s, x)) {
                        return FAILED;
                    }
                    x = m.x;
                }
                case LinkedStep.ALLOCATE -> m.allocate(s.a);
                case LinkedStep.DEALLOCATE -> m.deallocate();
                case LinkedStep.CONTEXT -> m.context = s.value;

                case LinkedStep.LOAD_CALL -> {
                    x[s.target] = m.slot(s.a);
                    return call(m, s);
                }
                case LinkedStep.CALL -> {
                    return call(m, s);
                }
                case LinkedStep.DEALLOCATE_EXECUTE -> {
                    m.deallocate();
                    m.site = s.descriptor;
                    return s.value;
                }
                case LinkedStep.EXECUTE -> {
                    m.site = s.descriptor;
                    return s.value;
                }
                case LinkedStep.GET_SPARSE -> {
                    if (!getSparse(m, s, x)) {
                        return FAILED;
                    }
                }
                case LinkedStep.PUT_SPARSE -> {
                    int size = Word.address(s.value);
                    int at = m.claim(size);
                    x[s.target] = Word.tagged(at, Word.tag(s.value));
                    Cells.writeSparse(m.heap, s.constants, s.registers, x, at, size);
                }
                case LinkedStep.PROCEED -> {
                    return m.cp;
                }
                case LinkedStep.END -> {
                    m.deallocate();
                    return m.cp;
                }
                case LinkedStep.SUCCESS -> m.cp = s.descriptor;
                case LinkedStep.TRY -> pushChoice(m, s, x);
                case LinkedStep.RETRY -> {
                    restore(m, s, x);
                    m.setAlternative(s.descriptor);
                }
                case LinkedStep.TRUST -> {
                    restore(m, s, x);
                    m.popChoice();
                }
                case LinkedStep.GET_LEVEL -> x[s.target] = Word.ofInt(m.b0);
                case LinkedStep.GET_CHOICE -> x[s.target] = m.level();
                case LinkedStep.CUT -> m.cut(x[s.a]);
                case LinkedStep.SOFT_CUT -> m.softCut(x[s.a]);
                case LinkedStep.WAKE -> {
                    if (m.woken) {
                        return m.suspension.suspend(s.descriptor);
                    }
                }
                default -> {
                    return FAILED;
                }
            }
            s = s.next;
        }
    }

    private static long call(Machine m, LinkedStep s) {
        m.cp = s.descriptor;
        m.site = s.descriptor;
        return s.value;
    }

    private static long first(LinkedStep s, long[] x) {
        return s.a == LinkedStep.CONSTANT ? s.value : x[s.a];
    }

    private static long second(LinkedStep s, long[] x) {
        return s.b == LinkedStep.CONSTANT ? s.second : x[s.b];
    }

    private static long apply(Machine m, LinkedStep s, long a, long b) {
        m.site = s.descriptor;
        return m.evaluator.apply((Function) s.subject, a, b);
    }

    private static boolean compare(Machine m, LinkedStep s, long a, long b) {
        if (Word.isInt(a | b)) {
            return (s.target & (a < b ? 1 : a == b ? 2 : 4)) != 0;
        }
        m.site = s.descriptor;
        return m.evaluator.compare((Test) s.subject, a, b);
    }

    private static boolean getStructure(Machine m, LinkedStep s, long[] x) {
        long word = m.deref(x[s.a]);
        if (Word.isVar(word)) {
            make(m, s, x, word);
            return true;
        }
        return m.hasFunctor(word, s.value) && Cells.read(m, s.constants, x, Word.arguments(word));
    }

    private static boolean getSparse(Machine m, LinkedStep s, long[] x) {
        long word = m.deref(x[s.a]);
        if (Word.isVar(word)) {
            long made = m.newCompound(s.value);
            Cells.writeSparse(m.heap, s.constants, s.registers, x, Word.arguments(made), Word.arity(s.value));
            m.bind(word, made);
            return true;
        }
        return m.hasFunctor(word, s.value) && Cells.readSparse(m, s.constants, s.registers, x, Word.arguments(word));
    }

    private static void make(Machine m, LinkedStep s, long[] x, long variable) {
        long made = m.newCompound(s.value);
        Cells.write(m.heap, s.constants, x, Word.arguments(made));
        m.bind(variable, made);
    }

    private static boolean escape(Machine m, LinkedStep s, long[] x) {
        for (int i = 0; i < s.registers.length; i++) {
            m.arguments[i] = s.registers[i] < 0 ? s.constants[i] : x[s.registers[i]];
        }
        m.site = s.descriptor;
        return ((Primitive.Deterministic) s.subject).run(m);
    }

    private static void pushChoice(Machine m, LinkedStep s, long[] x) {
        long level = m.level();
        m.pushChoice(s.descriptor, s.registers.length);
        for (int i = 0; i < s.registers.length; i++) {
            m.save(i, x[s.registers[i]]);
        }
        if (s.target >= 0) {
            x[s.target] = level;
        }
    }

    private static void restore(Machine m, LinkedStep s, long[] x) {
        m.restore();
        for (int i = 0; i < s.registers.length; i++) {
            x[s.registers[i]] = m.saved(i);
        }
    }
}
