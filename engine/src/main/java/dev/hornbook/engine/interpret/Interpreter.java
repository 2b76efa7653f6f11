package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;

/** Runs steps until control leaves their clause. HotSpot optimises no method above 8,000 bytes, so the loop is short. */
final class Interpreter {
    private Interpreter() {}

    static long run(Machine m, LinkedStep first) {
        long[] x = m.x;
        for (LinkedStep s = first; ; ) {
            switch (s.kind) {
                case LinkedStep.MOVE -> x[s.target] = x[s.a];
                case LinkedStep.PUT_CONSTANT -> x[s.target] = s.value;
                case LinkedStep.GET_VALUE -> {
                    if (!m.unify(first(s, x), second(s, x))) {
                        return m.alternative();
                    }
                }
                case LinkedStep.GET_CONSTANT -> {
                    if (!m.unifyConstant(x[s.a], s.value)) {
                        return m.alternative();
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
                        return m.alternative();
                    }
                }
                case LinkedStep.GET_LIST, LinkedStep.GET_STRUCTURE -> {
                    if (!getStructure(m, s, x)) {
                        return m.alternative();
                    }
                }
                case LinkedStep.GET_TERM -> {
                    if (!m.store.unifyGround(s.term, first(s, x))) {
                        return m.alternative();
                    }
                }
                case LinkedStep.PUT_VARIABLE -> x[s.target] = m.newVariable();
                case LinkedStep.PUT_FLOAT -> x[s.target] = m.newFloat(Double.longBitsToDouble(s.value));
                case LinkedStep.PUT_TERM -> x[s.target] = m.store.load(s.term);
                case LinkedStep.PUT_STRUCTURE -> {
                    int at = m.claim(Word.address(s.value));
                    x[s.target] = Word.tagged(at, Word.tag(s.value));
                    write(m.heap, s, x, at);
                }
                case LinkedStep.QUALIFY -> x[s.target] = m.qualify(s.second, first(s, x));
                case LinkedStep.SAVE -> m.setSlot((int) s.second, first(s, x));
                case LinkedStep.LOAD -> x[s.target] = m.slot((int) s.value);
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
                    long result = Word.isInt(a | b) ? SmallIntegers.apply(s.function.shortcut(), a, b) : Word.NONE;
                    x[s.target] = result != Word.NONE ? result : apply(m, s, a, b);
                }
                case LinkedStep.COMPARE -> {
                    if (!compare(m, s, m.deref(first(s, x)), m.deref(second(s, x)))) {
                        s = s.other;
                        continue;
                    }
                }
                case LinkedStep.TEST -> {
                    if (!m.holds(s.test, first(s, x), second(s, x))) {
                        s = s.other;
                        continue;
                    }
                }
                case LinkedStep.ESCAPE -> {
                    if (!escape(m, s, x)) {
                        return m.alternative();
                    }
                    x = m.x;
                }
                case LinkedStep.ALLOCATE -> m.allocate(s.a);
                case LinkedStep.DEALLOCATE -> m.deallocate();
                case LinkedStep.CONTEXT -> m.context = s.value;
                case LinkedStep.CALL -> {
                    m.cp = s.descriptor;
                    m.site = s.descriptor;
                    return s.value;
                }
                case LinkedStep.EXECUTE -> {
                    m.site = s.descriptor;
                    return s.value;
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
                    return m.alternative();
                }
            }
            s = s.next;
        }
    }

    private static long first(LinkedStep s, long[] x) {
        return s.a == LinkedStep.CONSTANT ? s.value : x[s.a];
    }

    private static long second(LinkedStep s, long[] x) {
        return s.b == LinkedStep.CONSTANT ? s.second : x[s.b];
    }

    private static long apply(Machine m, LinkedStep s, long a, long b) {
        m.site = s.descriptor;
        return m.evaluator.apply(s.function, a, b);
    }

    private static boolean compare(Machine m, LinkedStep s, long a, long b) {
        if (Word.isInt(a | b)) {
            return (s.target & (a < b ? 1 : a == b ? 2 : 4)) != 0;
        }
        m.site = s.descriptor;
        return m.evaluator.compare(s.test, a, b);
    }

    private static boolean getStructure(Machine m, LinkedStep s, long[] x) {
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
        for (LinkedStep cell = s.other; cell != s.next; cell = cell.next) {
            long argument = heap[at++];
            if (cell.kind == LinkedStep.CELL_VARIABLE) {
                x[cell.target] = argument;
            } else if (cell.kind != LinkedStep.CELL_VOID && !m.unify(argument, first(cell, x))) {
                return false;
            }
        }
        return true;
    }

    private static void write(long[] heap, LinkedStep s, long[] x, int start) {
        int at = start;
        for (LinkedStep cell = s.other; cell != s.next; cell = cell.next) {
            long word = Word.tagged(at, Word.REF);
            if (cell.kind == LinkedStep.CELL_VALUE) {
                word = x[cell.a];
            } else if (cell.kind == LinkedStep.CELL_VARIABLE) {
                x[cell.target] = word;
            } else if (cell.kind == LinkedStep.CELL_CONSTANT) {
                word = cell.value;
            } else if (cell.kind == LinkedStep.CELL_SUBTERM) {
                word = cell.value + ((long) start << Word.TAG_BITS);
            }
            heap[at++] = word;
        }
    }

    private static boolean escape(Machine m, LinkedStep s, long[] x) {
        for (int i = 0; i < s.registers.length; i++) {
            m.arguments[i] = s.registers[i] < 0 ? s.constants[i] : x[s.registers[i]];
        }
        m.site = s.descriptor;
        return s.primitive.run(m);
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
