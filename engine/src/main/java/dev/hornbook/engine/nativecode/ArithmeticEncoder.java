package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Condition.OVERFLOW;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Encoder.Binary.XOR;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.Objects;

/** Native code for one arithmetic instruction. Small integers are done in line, as {@link SmallIntegers} does them. */
final class ArithmeticEncoder {
    private final ClauseState state;
    private final Emitter out;
    private final Instruction instruction;
    private final int[] in;
    private final Mark general = new Mark();

    ArithmeticEncoder(ClauseState state, Instruction instruction) {
        this.state = state;
        this.out = state.out;
        this.instruction = instruction;
        this.in = instruction.operands;
    }

    void evaluate() {
        out.move(RAX, integer(in[0], RAX));
        finish(Request.EVALUATE, 0, out.routines.evaluate);
        out.store(out.x(instruction.target), RAX);
    }

    void function() {
        Function function = instruction.subject(Function.class);
        Function.Shortcut shortcut = function.shortcut();
        if (function.indicator().toString().equals("\\/1")) {
            out.move(RAX, integer(in[0], RAX));
            out.apply(XOR, RAX, ~Word.TAG_MASK);
        } else if (shortcut == Function.Shortcut.NONE || shortcut == Function.Shortcut.DIVIDE) {
            out.jump(general);
        } else {
            out.move(RAX, integer(in[0], RAX));
            onIntegers(shortcut, in.length > 1 ? integer(in[1], RDX) : RAX);
        }
        finish(
                Request.APPLY,
                state.unit.driver.number(function.indicator(), function),
                out.routines.floatFunctions.getOrDefault(function.indicator().toString(), out.routines.ask));
        out.store(out.x(instruction.target), RAX);
    }

    void comparison(Test test, Mark otherwise) {
        Register left = integer(in[0], RAX);
        out.compare(left, integer(in[1], RDX));
        out.jumpIf(TestEncoder.condition(test).opposite(), otherwise);
        Mark done = out.here();
        out.aside(general);
        callGeneral(Request.HOLDS, test.ordinal(), Objects.requireNonNull(out.routines.floatTests.get(test)));
        out.jumpIf(EQUAL, otherwise);
        out.jump(done);
        out.back();
    }

    /** The first operand and the result are in RAX. */
    private void onIntegers(Function.Shortcut shortcut, Register second) {
        switch (shortcut) {
            case ADD, SUBTRACT -> {
                out.apply(shortcut == Function.Shortcut.ADD ? ADD : SUBTRACT, RAX, second);
                out.jumpIf(OVERFLOW, general);
            }
            case MULTIPLY -> {
                out.shift(Shift.SIGNED, RAX, Word.TAG_BITS);
                out.multiply(RAX, second);
                out.jumpIf(OVERFLOW, general);
            }
            case AND -> out.apply(AND, RAX, second);
            case OR -> out.apply(OR, RAX, second);
            case XOR -> out.apply(XOR, RAX, second);
            case MIN, MAX -> {
                out.compare(RAX, second);
                out.moveIf(shortcut == Function.Shortcut.MIN ? GREATER : LESS, RAX, second);
            }
            case NEGATE, ABS -> {
                out.move(RCX, RAX);
                out.negate(RAX);
                out.jumpIf(OVERFLOW, general);
                if (shortcut == Function.Shortcut.ABS) {
                    out.moveIf(NEGATIVE, RAX, RCX);
                }
            }
            case SHIFT_LEFT, SHIFT_RIGHT -> shift(shortcut == Function.Shortcut.SHIFT_LEFT, second);
            default -> divide(shortcut, second);
        }
    }

    private void shift(boolean left, Register count) {
        out.move(RCX, count);
        out.shift(Shift.SIGNED, RCX, Word.TAG_BITS);
        out.compare(RCX, Long.SIZE);
        out.jumpIf(NOT_BELOW, general);
        if (left) {
            out.move(RDX, RAX);
            out.shift(Shift.LEFT, RDX);
            out.shift(Shift.SIGNED, RDX);
            out.compare(RDX, RAX);
            out.jumpIf(NOT_EQUAL, general);
            out.shift(Shift.LEFT, RAX);
        } else {
            out.shift(Shift.SIGNED, RAX);
            out.apply(AND, RAX, ~Word.TAG_MASK);
        }
    }

    /** Only by a positive number. */
    private void divide(Function.Shortcut shortcut, Register divisor) {
        out.move(RCX, divisor);
        out.test(RCX, RCX);
        out.jumpIf(NOT_GREATER, general);
        out.divide(RCX);
        if (shortcut == Function.Shortcut.REMAINDER) {
            out.move(RAX, RDX);
        } else if (shortcut == Function.Shortcut.MODULO) {
            out.address(RAX, RDX.plus(RCX, 0));
            out.test(RDX, RDX);
            out.moveIf(NOT_NEGATIVE, RAX, RDX);
        } else {
            if (shortcut == Function.Shortcut.FLOOR_DIVIDE) {
                out.shift(Shift.SIGNED, RDX, Long.SIZE - 1);
                out.apply(ADD, RAX, RDX);
            }
            out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        }
    }

    private Register integer(int operand, Register scratch) {
        Register word = state.fetch(operand, scratch);
        if (operand >= 0 || !Word.isInt(state.code.constant(operand))) {
            out.expectTag(word, Word.INT, general, general);
        }
        return word;
    }

    private void finish(Request request, int subject, Mark routine) {
        Mark done = out.here();
        out.aside(general);
        callGeneral(request, subject, routine);
        out.jump(done);
        out.back();
    }

    private void callGeneral(Request request, int subject, Mark routine) {
        state.noteSite(instruction);
        state.copy(RAX, in[0]);
        if (in.length > 1) {
            state.copy(RCX, in[1]);
        } else {
            out.set(RCX, 0);
        }
        out.setSmall(out.at.request, request.number(subject));
        out.call(routine);
        state.room = 0;
    }
}
