package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Native code for {@code (A*B + C) mod M} and {@code A*B mod M}, the step of random generators, hashes and modular powers. The
 * product is often too large for a word although the result is small. The processor's own product has 128 bits, so for operands
 * that are not negative no big integer has to be made.
 */
final class WideProduct {
    private final ClauseState state;
    private final Emitter out;
    private final List<Instruction> steps;

    private WideProduct(ClauseState state, List<Instruction> steps) {
        this.state = state;
        this.out = state.out;
        this.steps = steps;
    }

    /** Null unless the instructions from a position on are such an expression. Within one goal, each value is used once. */
    static @Nullable WideProduct startingAt(ClauseState state, int position) {
        List<Instruction> all = state.code.instructions;
        if (!is(all.get(position), Function.Shortcut.MULTIPLY)) {
            return null;
        }
        int last = position + (is(all.get(position + 1), Function.Shortcut.ADD) ? 2 : 1);
        for (int i = position + 1; i <= last; i++) {
            Instruction step = all.get(i);
            int value = all.get(i - 1).target;
            boolean fits = i < last || is(step, Function.Shortcut.MODULO) || is(step, Function.Shortcut.REMAINDER);
            if (!fits
                    || step.site != all.get(position).site
                    || step.operands[0] != value
                    || step.operands[1] == value
                    || step.operands[1] == all.get(position).target) {
                return null;
            }
        }
        return new WideProduct(state, all.subList(position, last + 1));
    }

    private static boolean is(Instruction instruction, Function.Shortcut operation) {
        return instruction.opcode == Opcode.FUNCTION
                && instruction.subject(Function.class).shortcut() == operation;
    }

    /** Returns the number of instructions that it has dealt with. Other operands take the usual steps, one by one. */
    int encode() {
        Instruction last = steps.get(steps.size() - 1);
        Mark usual = new Mark();
        Mark done = new Mark();
        for (Instruction step : steps) {
            state.beforeWriting(step.target);
        }
        natural(RAX, last.operands[1], usual);
        out.jumpIf(EQUAL, usual);
        out.store(out.scratch(0), RAX);
        if (steps.size() > 2) {
            natural(RAX, steps.get(1).operands[1], usual);
            out.store(out.scratch(1), RAX);
        }
        natural(RAX, steps.get(0).operands[0], usual);
        natural(RDX, steps.get(0).operands[1], usual);
        out.shift(Shift.RIGHT, RDX, Word.TAG_BITS);
        out.multiplyWide(RDX);
        if (steps.size() > 2) {
            out.apply(ADD, RAX, out.scratch(1));
            out.apply(Encoder.Binary.ADD_CARRY, RDX, 0);
        }
        out.compare(RDX, out.scratch(0));
        out.jumpIf(NOT_BELOW, usual);
        out.divideWide(out.scratch(0));
        out.store(out.x(last.target), RDX);
        out.jump(done);
        out.at(usual);
        for (Instruction step : steps) {
            new ArithmeticEncoder(state, step).function();
        }
        out.at(done);
        return steps.size();
    }

    /** Fetches a small integer that is not negative. The flags say whether it is 0. */
    private void natural(Register target, int operand, Mark other) {
        state.copy(target, operand);
        out.expectTag(target, Word.INT, other, other);
        out.test(target, target);
        out.jumpIf(NEGATIVE, other);
    }
}
