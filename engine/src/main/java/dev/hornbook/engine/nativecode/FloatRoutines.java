package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.nativecode.MachineLayout.H;
import static dev.hornbook.engine.nativecode.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_ABOVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.UNORDERED;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.machine.Evaluator;
import dev.hornbook.engine.nativecode.MachineLayout.Stacked;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Encoder.Floating;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} for arithmetic in which an operand is a float. What {@link Evaluator} has no short way for goes to it. */
final class FloatRoutines {
    /** Integers of fewer bits are floats too. */
    private static final int EXACT_BITS = 53;

    private static final int EXPONENT_BITS = 11;

    private final Emitter out;

    FloatRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        function(Function.Shortcut.ADD, Floating.ADD);
        function(Function.Shortcut.SUBTRACT, Floating.SUBTRACT);
        function(Function.Shortcut.MULTIPLY, Floating.MULTIPLY);
        function(Function.Shortcut.DIVIDE, Floating.DIVIDE);
        extreme(Function.Shortcut.MIN, ABOVE);
        extreme(Function.Shortcut.MAX, BELOW);
        comparison(Test.EQUAL, EQUAL);
        comparison(Test.NOT_EQUAL, NOT_EQUAL);
        comparison(Test.LESS, BELOW);
        comparison(Test.GREATER, ABOVE);
        comparison(Test.AT_MOST, NOT_ABOVE);
        comparison(Test.AT_LEAST, NOT_BELOW);
    }

    private void function(Function.Shortcut shortcut, Floating operation) {
        Mark name = out.routines.routine();
        out.routines.floatFunctions.put(shortcut, name);
        Mark hard = operands(name);
        out.compare(out.stacked(Stacked.ROUNDING), 0);
        out.jumpIf(NOT_EQUAL, hard);
        out.compare(H, out.stacked(Stacked.HEAP_GUARD));
        out.jumpIf(GREATER, hard);
        out.floating(operation, 0, 1);
        out.bitsOfFloat(RCX, 0);
        out.apply(ADD, RCX, RCX);
        out.shift(Shift.RIGHT, RCX, Long.SIZE - EXPONENT_BITS);
        out.compare(RCX, (1 << EXPONENT_BITS) - 1);
        out.jumpIf(EQUAL, hard);
        out.bitsOfFloat(RAX, 0);
        out.move32(RCX, RAX);
        out.shift(Shift.LEFT, RCX, Word.TAG_BITS);
        out.shift(Shift.SIGNED, RAX, Integer.SIZE);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(out.element(HEAP, H, 0), RAX);
        out.store(out.element(HEAP, H, 1), RCX);
        out.address(RAX, H.timesEight(Word.FLOAT));
        out.apply(ADD, H, 2);
        out.ret();
    }

    private void extreme(Function.Shortcut shortcut, Condition takesSecond) {
        Mark name = out.routines.routine();
        out.routines.floatFunctions.put(shortcut, name);
        Mark hard = operands(name);
        out.floating(Floating.COMPARE, 0, 1);
        // The flags say "equal" for NaN too.
        out.jumpIf(EQUAL, hard);
        out.moveIf(takesSecond, RAX, RDX);
        out.ret();
    }

    private void comparison(Test test, Condition holds) {
        Mark name = out.routines.routine();
        out.routines.floatTests.put(test, name);
        Mark hard = operands(name);
        out.floating(Floating.COMPARE, 0, 1);
        out.jumpIf(UNORDERED, hard);
        out.set(RAX, 0);
        out.set(RCX, 1);
        out.moveIf(holds, RAX, RCX);
        out.test(RAX, RAX);
        out.ret();
    }

    /** Starts a routine, and puts its operands in the first two float registers. The result is the way to Java. */
    private Mark operands(Mark name) {
        Mark hard = new Mark();
        out.routine(name);
        out.move(RDX, RCX);
        unbox(RAX, 0, hard);
        unbox(RDX, 1, hard);
        out.move(RCX, RAX);
        out.apply(OR, RCX, RDX);
        out.testTag(RCX, Word.INT);
        out.jumpIf(EQUAL, hard);
        out.aside(hard);
        out.move(RCX, RDX);
        out.jump(out.routines.ask);
        out.back();
        return hard;
    }

    private void unbox(Register word, int target, Mark hard) {
        Mark integer = new Mark();
        out.expectTag(word, Word.FLOAT, hard, integer);
        out.move(RCX, out.cell(word, Word.FLOAT, 0));
        out.shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        out.floatFromBits(target, RCX);
        out.move(RCX, out.cell(word, Word.FLOAT, 1));
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.floatFromBits(2, RCX);
        out.floating(Floating.OR, target, 2);
        Mark done = out.here();

        out.aside(integer);
        out.testTag(word, Word.INT);
        out.jumpIf(NOT_EQUAL, hard);
        out.move(RCX, word);
        out.shift(Shift.SIGNED, RCX, Word.TAG_BITS + EXACT_BITS);
        out.apply(ADD, RCX, 1);
        out.compare(RCX, 1);
        out.jumpIf(ABOVE, hard);
        out.move(RCX, word);
        out.shift(Shift.SIGNED, RCX, Word.TAG_BITS);
        // The conversion writes half a register, and would wait for the other half.
        out.floating(Floating.XOR, target, target);
        out.floatFromInteger(target, RCX);
        out.jump(done);
        out.back();
    }
}
