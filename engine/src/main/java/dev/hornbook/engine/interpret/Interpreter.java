package dev.hornbook.engine.interpret;

import static dev.hornbook.engine.interpret.Steps.a;
import static dev.hornbook.engine.interpret.Steps.b;
import static dev.hornbook.engine.interpret.Steps.kind;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;

/** Runs {@link Steps}. HotSpot optimises no method above 8,000 bytes, so the loop is short. */
final class Interpreter {
    private static final Test[] TESTS = Test.values();

    private Interpreter() {}

    /** Goes from clause to clause for as long as they are interpreted, which spares the Agent a call that it cannot foresee. */
    static long run(Machine m, Client first, long start) {
        Client client = first;
        long descriptor = start;
        while (true) {
            InterpretedClause clause;
            int point = Point.START;
            if (client instanceof InterpretedProcedure procedure) {
                if (m.h > m.limit) {
                    return m.interrupt(descriptor, procedure.arity);
                }
                clause = procedure.enter(m);
            } else if (client instanceof InterpretedClause resumed) {
                point = EventDescriptor.goal(descriptor);
                clause = resumed.resume(m, point);
                point = point == Point.NEXT_CLAUSE ? Point.START : point;
            } else {
                return descriptor;
            }
            descriptor = clause == null ? m.alternative() : steps(m, clause, point);
            if (descriptor <= 0) {
                return descriptor;
            }
            client = m.codes.client(descriptor);
        }
    }

    /** Runs from a point until a step fails or leaves the clause. */
    private static long steps(Machine m, InterpretedClause clause, int point) {
        long[] steps = clause.steps(m);
        long[] x = m.x;
        int at = (int) steps[point];
        while (true) {
            long step = steps[at];
            if (kind(step) <= Steps.PROCEED) {
                // These mostly come in this order. A processor foresees such tests far better than the jump of a
                // switch.
                for (; kind(step) == Steps.LOAD; step = steps[++at]) {
                    x[a(step)] = m.slot(b(step));
                }
                for (; kind(step) == Steps.VARIABLE; step = steps[++at]) {
                    x[a(step)] = m.newVariable();
                }
                if (kind(step) == Steps.ALLOCATE) {
                    m.allocate(a(step));
                    step = steps[++at];
                }
                for (; kind(step) == Steps.SAVE; step = steps[++at]) {
                    m.setSlot(a(step), x[b(step)]);
                }
                for (; (kind(step) | 1) == Steps.CONSTANT; step = steps[++at]) {
                    x[a(step)] = kind(step) == Steps.MOVE ? x[b(step)] : steps[++at];
                }
                if (kind(step) == Steps.DEALLOCATE) {
                    m.deallocate();
                    step = steps[++at];
                }
                if (kind(step) == Steps.CALL) {
                    long site = steps[at + 1];
                    m.site = site;
                    m.cp = a(step) == 0 ? m.cp : site;
                    return steps[at + 2];
                } else if (kind(step) == Steps.PROCEED) {
                    return m.cp;
                }
                continue;
            }
            at++;
            switch (kind(step)) {
                case Steps.GET_LIST, Steps.GET_STRUCTURE -> {
                    long functor = kind(step) == Steps.GET_LIST ? Names.CONS : steps[at++];
                    int from = at;
                    at += b(step);
                    long word = m.deref(x[a(step)]);
                    if (Word.isVar(word)) {
                        long made = m.newCompound(functor);
                        Cells.write(steps, from, at, x, m.heap, Word.arguments(made));
                        m.bind(word, made);
                    } else if (!m.hasFunctor(word, functor)
                            || !Cells.read(steps, from, at, x, m, Word.arguments(word))) {
                        return m.alternative();
                    }
                }
                case Steps.GET_LIST_VARIABLES -> {
                    long word = m.deref(x[a(step)]);
                    if (Word.isList(word)) {
                        x[b(step)] = m.heap[Word.address(word)];
                        x[(int) steps[at++]] = m.heap[Word.address(word) + 1];
                    } else if (Word.isVar(word)) {
                        int cell = m.claim(2);
                        x[b(step)] = m.initialize(cell);
                        x[(int) steps[at++]] = m.initialize(cell + 1);
                        m.bind(word, Word.tagged(cell, Word.LIST));
                    } else {
                        return m.alternative();
                    }
                }
                case Steps.GET_VALUE -> {
                    if (!m.unify(x[a(step)], x[b(step)])) {
                        return m.alternative();
                    }
                }
                case Steps.GET_CONSTANT -> {
                    if (!m.unifyConstant(x[a(step)], steps[at++])) {
                        return m.alternative();
                    }
                }
                case Steps.GET_LEVEL -> x[a(step)] = Word.ofInt(m.b0);
                case Steps.CUT -> m.cut(x[a(step)]);
                case Steps.PUT_STRUCTURE -> {
                    long shape = steps[at++];
                    int cell = m.claim(Word.address(shape));
                    x[a(step)] = Word.tagged(cell, Word.tag(shape));
                    Cells.write(steps, at, at + b(step), x, m.heap, cell);
                    at += b(step);
                }
                case Steps.FUNCTION, Steps.ADD, Steps.SUBTRACT -> {
                    long first = m.deref(Cells.operand(steps[at], x));
                    long second = m.deref(Cells.operand(steps[at + 1], x));
                    long result = Word.isInt(first | second) ? onIntegers(clause, step, first, second) : Word.NONE;
                    if (!Word.isInt(result)) {
                        m.site = steps[at + 2];
                        result = m.evaluator.apply((Function) clause.subject(b(step)), first, second);
                    }
                    x[a(step)] = result;
                    at += 3;
                }
                case Steps.COMPARE, Steps.TEST -> {
                    long first = m.deref(Cells.operand(steps[at++], x));
                    long second = Cells.operand(steps[at++], x);
                    if (kind(step) == Steps.TEST
                            ? !m.holds(TESTS[b(step)], first, second)
                            : !compare(m, b(step), first, m.deref(second), steps[at++])) {
                        if (a(step) == 0) {
                            return m.alternative();
                        }
                        at = (int) steps[a(step)];
                    }
                }
                case Steps.ESCAPE -> {
                    m.site = steps[at++];
                    for (int i = 0; i < a(step); i++) {
                        m.arguments[i] = Cells.operand(steps[at++], x);
                    }
                    if (!((Primitive.Deterministic) clause.subject(b(step))).run(m)) {
                        return m.alternative();
                    }
                    x = m.x;
                }
                case Steps.WAKE -> {
                    if (m.woken) {
                        return m.suspension.suspend(steps[at]);
                    }
                    at++;
                }
                case Steps.TRY, Steps.RETRY, Steps.TRUST -> {
                    choice(m, step, steps, at);
                    at += 1 + b(step);
                }
                case Steps.FAIL -> {
                    return m.alternative();
                }
                case Steps.JUMP -> at = (int) steps[a(step)];
                default -> {
                    if (!rare(m, clause, step, steps[at], steps[at + 1])) {
                        return m.alternative();
                    }
                    at += 2;
                }
            }
        }
    }

    /** The result is no integer if the operation needs more than words. */
    private static long onIntegers(InterpretedClause clause, long step, long first, long second) {
        if (kind(step) == Steps.FUNCTION) {
            return SmallIntegers.apply(((Function) clause.subject(b(step))).shortcut(), first, second);
        }
        return kind(step) == Steps.ADD ? SmallIntegers.add(first, second) : SmallIntegers.subtract(first, second);
    }

    private static boolean compare(Machine m, int test, long first, long second, long site) {
        if (Word.isInt(first | second)) {
            return (test & (first < second ? 1 : first == second ? 2 : 4)) != 0;
        }
        m.site = site;
        return m.evaluator.compare(TESTS[test >> Steps.ORDER_BITS], first, second);
    }

    /** The words of the step start at {@code at}. */
    private static void choice(Machine m, long step, long[] steps, int at) {
        long[] x = m.x;
        if (kind(step) == Steps.TRY) {
            long level = m.level();
            m.pushChoice(steps[at], b(step));
            for (int i = 0; i < b(step); i++) {
                m.save(i, x[(int) steps[at + 1 + i]]);
            }
            if (a(step) > 0) {
                x[a(step) - 1] = level;
            }
            return;
        }
        m.restore();
        for (int i = 0; i < b(step); i++) {
            x[(int) steps[at + 1 + i]] = m.saved(i);
        }
        if (kind(step) == Steps.RETRY) {
            m.setAlternative(steps[at]);
        } else {
            m.popChoice();
        }
    }

    /** False if the step fails. */
    private static boolean rare(Machine m, InterpretedClause clause, long step, long first, long second) {
        long[] x = m.x;
        switch (kind(step)) {
            case Steps.UNIFY -> {
                return m.unify(Cells.operand(first, x), Cells.operand(second, x));
            }
            case Steps.GET_TERM -> {
                return m.store.unifyGround((StoredTerm) clause.subject(b(step)), Cells.operand(first, x));
            }
            case Steps.PUT_TERM -> x[a(step)] = m.store.load((StoredTerm) clause.subject(b(step)));
            case Steps.PUT_FLOAT -> x[a(step)] = m.newFloat(Double.longBitsToDouble(first));
            case Steps.SAVE_CONSTANT -> m.setSlot(a(step), first);
            case Steps.QUALIFY -> x[a(step)] = m.qualify(second, Cells.operand(first, x));
            case Steps.EVALUATE -> {
                m.site = second;
                x[a(step)] = m.evaluator.evaluate(Cells.operand(first, x));
            }
            case Steps.CONTEXT -> m.context = first;
            case Steps.SUCCESS -> m.cp = first;
            case Steps.GET_CHOICE -> x[a(step)] = m.level();
            default -> m.softCut(Cells.operand(first, x));
        }
        return true;
    }
}
