package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_ABOVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Condition.UNORDERED;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.XOR;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.machine.Evaluator;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Encoder.Floating;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} for arithmetic in which an operand or the result is a float. Any but the usual case goes to {@link Evaluator}. */
final class FloatRoutines {
    /** Integers of fewer bits are floats too. */
    private static final int EXACT_BITS = 53;

    private static final int EXPONENT_BITS = 11;

    private final Emitter out;

    FloatRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        binary("+/2", Floating.ADD);
        binary("-/2", Floating.SUBTRACT);
        binary("*/2", Floating.MULTIPLY);
        divide();
        withSign("-/1", Floating.XOR, Long.MIN_VALUE);
        withSign("abs/1", Floating.AND, Long.MAX_VALUE);
        Mark hard = operands(function("sqrt/1"), true);
        out.floating(Floating.SQUARE_ROOT, 0, 0);
        box(hard);
        box(operands(function("float/1"), true));
        rounding("truncate/1", 0);
        rounding("floor/1", -1);
        rounding("ceiling/1", 1);
        extreme("min/2", ABOVE);
        extreme("max/2", BELOW);
        evaluate();
        comparison(Test.EQUAL, EQUAL, EQUAL);
        comparison(Test.NOT_EQUAL, NOT_EQUAL, NOT_EQUAL);
        comparison(Test.LESS, BELOW, LESS);
        comparison(Test.GREATER, ABOVE, GREATER);
        comparison(Test.AT_MOST, NOT_ABOVE, NOT_GREATER);
        comparison(Test.AT_LEAST, NOT_BELOW, NOT_LESS);
    }

    private Mark function(String indicator) {
        Mark name = out.routines.routine();
        out.routines.floatFunctions.put(indicator, name);
        return name;
    }

    private void evaluate() {
        Mark other = new Mark();
        Mark hard = new Mark();
        out.routine(out.routines.evaluate);
        out.expectTag(RAX, Word.FLOAT, out.routines.ask, other);
        out.ret();
        out.at(other);
        evaluateSmall(RAX, 0, hard);
        out.ret();
        out.at(hard);
        out.move(RAX, out.scratch(0));
        out.jump(out.routines.ask);
    }

    /** Puts the value of an operand in RAX, and keeps the operand in one of the routine's own words. */
    private void evaluateSmall(Register operand, int word, Mark hard) {
        out.store(out.scratch(word), operand);
        out.move(RAX, operand);
        out.call(out.routines.evaluateSmall);
        out.compare(RAX, Word.NONE);
        out.jumpIf(EQUAL, hard);
    }

    private void binary(String indicator, Floating operation) {
        Mark hard = operands(function(indicator), false);
        out.floating(operation, 0, 1);
        box(hard);
    }

    private void withSign(String indicator, Floating operation, long mask) {
        Mark hard = operands(function(indicator), false);
        out.set(RCX, mask);
        out.floatFromBits(1, RCX);
        out.floating(operation, 0, 1);
        box(hard);
    }

    /** Two integers give an integer if that is exact. Their quotient as a float is then whole, and its product with the divisor tells. */
    private void divide() {
        Mark inexact = new Mark();
        Mark hard = operands(function("//2"), true);
        out.floating(Floating.DIVIDE, 0, 1);
        bothIntegers();
        out.jumpIf(NOT_EQUAL, inexact);
        checkRules(NumberRules.SPECIAL_INTEGERS, hard);
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, hard);
        out.integerFromFloat(RCX, 0);
        out.multiply(RCX, RDX);
        out.compare(RCX, RAX);
        out.jumpIf(NOT_EQUAL, inexact);
        out.integerFromFloat(RAX, 0);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.ret();
        out.at(inexact);
        box(hard);
    }

    /** {@code step} is added if dropping the fraction has gone the other way. */
    private void rounding(String indicator, int step) {
        Mark done = new Mark();
        Mark hard = operands(function(indicator), true);
        checkRules(NumberRules.SPECIAL_INTEGERS, hard);
        out.integerFromFloat(RCX, 0);
        checkExact(0, hard);
        out.integerFromFloat(RAX, 0);
        if (step != 0) {
            out.floatFromInteger(1, RAX);
            out.floating(Floating.COMPARE, 1, 0);
            out.jumpIf(step < 0 ? NOT_ABOVE : NOT_BELOW, done);
            out.apply(ADD, RAX, step);
        }
        out.at(done);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.ret();
    }

    private void checkRules(int special, Mark hard) {
        out.test8(out.stacked(Stacked.RULES), special);
        out.jumpIf(NOT_EQUAL, hard);
    }

    /** Goes to a mark unless the integer in RCX, above so many bits of a tag, is a float too. */
    private void checkExact(int tagBits, Mark hard) {
        out.shift(Shift.SIGNED, RCX, tagBits + EXACT_BITS);
        out.apply(ADD, RCX, 1);
        out.compare(RCX, 1);
        out.jumpIf(ABOVE, hard);
    }

    private void bothIntegers() {
        out.move(RCX, RAX);
        out.apply(OR, RCX, RDX);
        out.testTag(RCX, Word.INT);
    }

    /** Returns the first float register as a word, if it is finite. */
    private void box(Mark hard) {
        checkRules(NumberRules.SPECIAL_FLOATS, hard);
        out.checkRoom(H, hard);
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

    /** Of two equal operands either will do only if they are of one type, and not zero, which has two signs. */
    private void extreme(String indicator, Condition takesSecond) {
        Mark equal = new Mark();
        Mark hard = operands(function(indicator), false);
        out.floating(Floating.COMPARE, 0, 1);
        out.jumpIf(UNORDERED, hard);
        out.jumpIf(EQUAL, equal);
        out.aside(equal);
        out.move32(RCX, RAX);
        out.apply32(XOR, RCX, RDX);
        out.test8(RCX, Word.TAG_MASK);
        out.jumpIf(NOT_EQUAL, hard);
        out.bitsOfFloat(RCX, 0);
        out.apply(ADD, RCX, RCX);
        out.jumpIf(EQUAL, hard);
        out.ret();
        out.back();
        out.moveIf(takesSecond, RAX, RDX);
        out.ret();
    }

    private void comparison(Test test, Condition holds, Condition holdsForIntegers) {
        Mark name = out.routines.routine();
        out.routines.floatTests.put(test, name);
        Mark terms = new Mark();
        Mark hard = new Mark();
        out.routine(name);
        unboxBoth(terms, false);
        out.floating(Floating.COMPARE, 0, 1);
        out.jumpIf(UNORDERED, terms);
        answer(holds);
        out.at(terms);
        out.store(out.scratch(1), RDX);
        evaluateSmall(RAX, 0, hard);
        out.store(out.scratch(2), RAX);
        out.move(RDX, out.scratch(1));
        evaluateSmall(RDX, 1, hard);
        out.move(RDX, out.scratch(2));
        out.compare(RDX, RAX);
        answer(holdsForIntegers);
        out.at(hard);
        out.move(RAX, out.scratch(0));
        out.move(RCX, out.scratch(1));
        out.jump(out.routines.ask);
    }

    private void answer(Condition holds) {
        out.set(RAX, 0);
        out.set(RCX, 1);
        out.moveIf(holds, RAX, RCX);
        out.test(RAX, RAX);
        out.ret();
    }

    private void unboxBoth(Mark other, boolean takesIntegers) {
        out.move(RDX, RCX);
        unbox(RAX, 0, other);
        unbox(RDX, 1, other);
        if (!takesIntegers) {
            bothIntegers();
            out.jumpIf(EQUAL, other);
        }
    }

    /** Starts a routine, and puts its operands in the first two float registers. The result is the way to Java. */
    private Mark operands(Mark name, boolean takesIntegers) {
        Mark hard = new Mark();
        out.routine(name);
        unboxBoth(hard, takesIntegers);
        out.aside(hard);
        out.move(RCX, RDX);
        out.jump(out.routines.ask);
        out.back();
        return hard;
    }

    private void unbox(Register word, int target, Mark hard) {
        Mark integer = new Mark();
        out.expectTag(word, Word.FLOAT, hard, integer);
        load(out, word, target);
        Mark done = out.here();

        out.aside(integer);
        out.testTag(word, Word.INT);
        out.jumpIf(NOT_EQUAL, hard);
        out.move(RCX, word);
        checkExact(Word.TAG_BITS, hard);
        out.move(RCX, word);
        out.shift(Shift.SIGNED, RCX, Word.TAG_BITS);
        // The conversion writes half a register, and would wait for the other half.
        out.floating(Floating.XOR, target, target);
        out.floatFromInteger(target, RCX);
        out.jump(done);
        out.back();
    }

    /** Puts the value of a float in one of the first two registers for floats. */
    static void load(Emitter out, Register word, int target) {
        out.move(RCX, out.cell(word, Word.FLOAT, 0));
        out.shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        out.floatFromBits(target, RCX);
        out.move(RCX, out.cell(word, Word.FLOAT, 1));
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.floatFromBits(2, RCX);
        out.floating(Floating.OR, target, 2);
    }
}
