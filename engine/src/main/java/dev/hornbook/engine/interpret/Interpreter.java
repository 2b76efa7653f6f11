package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;

/** Runs steps until control leaves their clause. HotSpot optimises no method above 8,000 bytes, so the loop is short. */
final class Interpreter {
    private Interpreter() {}

    static long run(Machine m, Step first) {
        long[] x = m.x;
        for (Step s = first; ; ) {
            switch (s.kind) {
                case Step.MOVE -> x[s.target] = x[s.a];
                case Step.PUT_CONSTANT -> x[s.target] = s.value;
                case Step.GET_VALUE -> {
                    if (!m.unify(first(s, x), second(s, x))) {
                        return m.alternative();
                    }
                }
                case Step.GET_CONSTANT -> {
                    if (!m.unifyConstant(x[s.a], s.value)) {
                        return m.alternative();
                    }
                }
                case Step.GET_LIST_VARIABLES -> {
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
                        return m.alternative();
                    }
                }
                case Step.GET_LIST, Step.GET_STRUCTURE -> {
                    if (!getStructure(m, s, x)) {
                        return m.alternative();
                    }
                }
                case Step.GET_TERM -> {
                    if (!m.store.unifyGround(s.term, first(s, x))) {
                        return m.alternative();
                    }
                }
                case Step.PUT_VARIABLE -> x[s.target] = m.newVariable();
                case Step.PUT_FLOAT -> x[s.target] = m.newFloat(Double.longBitsToDouble(s.value));
                case Step.PUT_TERM -> x[s.target] = m.store.load(s.term);
                case Step.PUT_STRUCTURE -> {
                    int at = m.claim(Word.address(s.value));
                    x[s.target] = Word.tagged(at, Word.tag(s.value));
                    write(m.heap, s, x, at);
                }
                case Step.QUALIFY -> x[s.target] = m.qualify(s.second, first(s, x));
                case Step.SAVE -> m.setSlot((int) s.second, first(s, x));
                case Step.LOAD -> x[s.target] = m.slot((int) s.value);
                case Step.EVALUATE -> {
                    m.site = s.descriptor;
                    x[s.target] = m.evaluator.evaluate(first(s, x));
                }
                case Step.ADD, Step.SUBTRACT -> {
                    long a = m.deref(first(s, x));
                    long b = m.deref(second(s, x));
                    long result = s.kind == Step.ADD ? SmallIntegers.add(a, b) : SmallIntegers.subtract(a, b);
                    x[s.target] = Word.isInt(a | b | result) ? result : apply(m, s, a, b);
                }
                case Step.FUNCTION -> {
                    long a = m.deref(first(s, x));
                    long b = m.deref(second(s, x));
                    long result = Word.isInt(a | b) ? SmallIntegers.apply(s.function.shortcut(), a, b) : Word.NONE;
                    x[s.target] = result != Word.NONE ? result : apply(m, s, a, b);
                }
                case Step.COMPARE -> {
                    if (!compare(m, s, m.deref(first(s, x)), m.deref(second(s, x)))) {
                        s = s.other;
                        continue;
                    }
                }
                case Step.TEST -> {
                    if (!m.holds(s.test, first(s, x), second(s, x))) {
                        s = s.other;
                        continue;
                    }
                }
                case Step.ESCAPE -> {
                    if (!escape(m, s, x)) {
                        return m.alternative();
                    }
                    x = m.x;
                }
                case Step.ALLOCATE -> m.allocate(s.a);
                case Step.DEALLOCATE -> m.deallocate();
                case Step.CONTEXT -> m.context = s.value;
                case Step.CALL -> {
                    m.cp = s.descriptor;
                    m.site = s.descriptor;
                    return s.value;
                }
                case Step.EXECUTE -> {
                    m.site = s.descriptor;
                    return s.value;
                }
                case Step.PROCEED -> {
                    return m.cp;
                }
                case Step.END -> {
                    m.deallocate();
                    return m.cp;
                }
                case Step.SUCCESS -> m.cp = s.descriptor;
                case Step.TRY -> pushChoice(m, s, x);
                case Step.RETRY -> {
                    restore(m, s, x);
                    m.setAlternative(s.descriptor);
                }
                case Step.TRUST -> {
                    restore(m, s, x);
                    m.popChoice();
                }
                case Step.GET_LEVEL -> x[s.target] = Word.ofInt(m.b0);
                case Step.GET_CHOICE -> x[s.target] = m.level();
                case Step.CUT -> m.cut(x[s.a]);
                case Step.SOFT_CUT -> m.softCut(x[s.a]);
                case Step.WAKE -> {
                    if (m.woken) {
                        return m.suspension.suspend(s.descriptor);
                    }
                }
                default -> {
                    return m.alternative();
                }
            }
            s = s.next;
        }
    }

    private static long first(Step s, long[] x) {
        return s.a == Step.CONSTANT ? s.value : x[s.a];
    }

    private static long second(Step s, long[] x) {
        return s.b == Step.CONSTANT ? s.second : x[s.b];
    }

    private static long apply(Machine m, Step s, long a, long b) {
        m.site = s.descriptor;
        return m.evaluator.apply(s.function, a, b);
    }

    private static boolean compare(Machine m, Step s, long a, long b) {
        if (Word.isInt(a | b)) {
            return (s.target & (a < b ? 1 : a == b ? 2 : 4)) != 0;
        }
        m.site = s.descriptor;
        return m.evaluator.compare(s.test, a, b);
    }

    private static boolean getStructure(Machine m, Step s, long[] x) {
        long word = m.deref(x[s.a]);
        if (Word.isVar(word)) {
            long made = m.newCompound(s.value);
            write(m.heap, s, x, Word.arguments(made));
            m.bind(word, made);
            return true;
        } else if (!m.hasFunctor(word, s.value)) {
            return false;
        }
        long[] heap = m.heap;
        int at = Word.arguments(word);
        for (Step cell = s.other; cell != s.next; cell = cell.next) {
            long argument = heap[at++];
            if (cell.kind == Step.CELL_VARIABLE) {
                x[cell.target] = argument;
            } else if (cell.kind != Step.CELL_VOID && !m.unify(argument, first(cell, x))) {
                return false;
            }
        }
        return true;
    }

    private static void write(long[] heap, Step s, long[] x, int start) {
        int at = start;
        for (Step cell = s.other; cell != s.next; cell = cell.next) {
            long word = Word.tagged(at, Word.REF);
            if (cell.kind == Step.CELL_VALUE) {
                word = x[cell.a];
            } else if (cell.kind == Step.CELL_VARIABLE) {
                x[cell.target] = word;
            } else if (cell.kind == Step.CELL_CONSTANT) {
                word = cell.value;
            } else if (cell.kind == Step.CELL_SUBTERM) {
                word = cell.value + ((long) start << Word.TAG_BITS);
            }
            heap[at++] = word;
        }
    }

    private static boolean escape(Machine m, Step s, long[] x) {
        for (int i = 0; i < s.registers.length; i++) {
            m.arguments[i] = s.registers[i] < 0 ? s.constants[i] : x[s.registers[i]];
        }
        m.site = s.descriptor;
        return s.primitive.run(m);
    }

    private static void pushChoice(Machine m, Step s, long[] x) {
        long level = m.level();
        m.pushChoice(s.descriptor, s.registers.length);
        for (int i = 0; i < s.registers.length; i++) {
            m.save(i, x[s.registers[i]]);
        }
        if (s.target >= 0) {
            x[s.target] = level;
        }
    }

    private static void restore(Machine m, Step s, long[] x) {
        m.restore();
        for (int i = 0; i < s.registers.length; i++) {
            x[s.registers[i]] = m.saved(i);
        }
    }
}
