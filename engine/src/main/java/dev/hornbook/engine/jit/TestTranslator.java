package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.POP2;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.store.Word;
import java.util.Locale;
import org.objectweb.asm.Label;

/** Bytecode for type tests, comparisons and arithmetic: small integers in line, anything else by a call. */
final class TestTranslator {
    private final Bytecode out;
    private final Operands operands;

    TestTranslator(Bytecode out, Operands operands) {
        this.out = out;
        this.operands = operands;
    }

    /** The jump that is taken when a comparison, whose order is on the stack, does not hold. */
    static int jumpUnless(Test test) {
        if (test.holds(0)) {
            return test.holds(-1) ? IFGT : test.holds(1) ? IFLT : IFNE;
        }
        return !test.holds(-1) ? IFLE : !test.holds(1) ? IFGE : IFEQ;
    }

    void function(Instruction instruction, long site) {
        Function function = instruction.subject(Function.class);
        Function.Shortcut shortcut = function.shortcut();
        Label done = new Label();
        if (shortcut != Function.Shortcut.NONE && shortcut != Function.Shortcut.DIVIDE) {
            Label general = new Label();
            requireIntegers(instruction, general);
            pushBoth(instruction).call(SmallIntegers.class, methodName(shortcut));
            out.op(DUP2).word(Word.NONE).op(LCMP).jump(IFNE, done).op(POP2).at(general);
        }
        out.machine().object(function, Function.class);
        pushBoth(instruction).word(site).call(Support.class, "apply").at(done);
        operands.define(instruction.target, true);
    }

    void test(Instruction instruction, long site, Label otherwise) {
        Test test = instruction.subject(Test.class);
        if (test.isArithmetic()) {
            Label general = new Label();
            Label done = new Label();
            requireIntegers(instruction, general);
            pushBoth(instruction).op(LCMP).jump(jumpUnless(test), otherwise).jump(GOTO, done);
            out.at(general).machine().object(test, Test.class);
            pushBoth(instruction).word(site).call(Support.class, "compareNumbers");
            out.jump(IFEQ, otherwise).at(done);
        } else if (instruction.operands.length == 2) {
            compareTerms(instruction, test, otherwise);
        } else {
            typeTest(instruction.operands[0], test, otherwise);
        }
    }

    private void compareTerms(Instruction instruction, Test test, Label otherwise) {
        int[] pair = instruction.operands;
        if (test != Test.IDENTICAL && test != Test.NOT_IDENTICAL) {
            out.machine();
            pushBoth(instruction).call(Support.class, "compareTerms").jump(jumpUnless(test), otherwise);
        } else if (operands.isImmediate(pair[0]) || operands.isImmediate(pair[1])) {
            operands.dereference(pair[0]);
            operands.dereference(pair[1]);
            pushBoth(instruction).op(LCMP).jump(jumpUnless(test), otherwise);
        } else {
            out.machine();
            pushBoth(instruction).call(Support.class, "identical");
            out.jump(test == Test.IDENTICAL ? IFEQ : IFNE, otherwise);
        }
    }

    private void typeTest(int operand, Test test, Label otherwise) {
        operands.dereference(operand);
        if (test == Test.INTEGER || test == Test.NUMBER || test == Test.ATOM || test == Test.CALLABLE) {
            out.machine();
        }
        operands.push(operand);
        switch (test) {
            case VAR -> out.tag().integer(Word.REF).jump(IF_ICMPNE, otherwise);
            case NONVAR -> out.tag().integer(Word.REF).jump(IF_ICMPEQ, otherwise);
            case ATOM -> out.call("isAtom").jump(IFEQ, otherwise);
            case FLOAT -> out.tag().integer(Word.FLOAT).jump(IF_ICMPNE, otherwise);
            case INTEGER -> out.call(Support.class, "isInteger").jump(IFEQ, otherwise);
            case NUMBER -> out.call(Support.class, "isNumber").jump(IFEQ, otherwise);
            case ATOMIC -> out.call(Word.class, "isAtomic").jump(IFEQ, otherwise);
            case COMPOUND -> out.call(Word.class, "isCompound").jump(IFEQ, otherwise);
            default -> out.call("isCallable").jump(IFEQ, otherwise);
        }
    }

    private void requireIntegers(Instruction instruction, Label otherwise) {
        for (int operand : instruction.operands) {
            operands.dereference(operand);
        }
        int unknown = 0;
        for (int operand : instruction.operands) {
            if (!operands.isInteger(operand)) {
                operands.push(operand);
                unknown++;
            }
        }
        if (unknown > 0) {
            (unknown == 2 ? out.op(LOR) : out).tag().jump(IFNE, otherwise);
        }
    }

    private Bytecode pushBoth(Instruction instruction) {
        operands.push(instruction.operands[0]);
        return instruction.operands.length > 1 ? operands.push(instruction.operands[1]) : out.word(0);
    }

    private static String methodName(Function.Shortcut shortcut) {
        String name = shortcut.name().toLowerCase(Locale.ROOT);
        int gap = name.indexOf('_');
        return gap < 0 ? name : name.substring(0, gap) + shortcut.name().charAt(gap + 1) + name.substring(gap + 2);
    }
}
