package dev.hornbook.engine.routines;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.OVERFLOW;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;

/** Writes the routine that evaluates a term of the commonest functions on small integers, as {@link SmallIntegers} does them. */
final class ExpressionRoutines {
    private static final int MAX_DEPTH = 12;

    private final Emitter out;
    private final Mark value = new Mark();
    private final Mark hard = new Mark();

    ExpressionRoutines(Emitter out) {
        this.out = out;
    }

    /** The machine keeps the depth that is left. */
    void write() {
        Mark compound = new Mark();
        Mark inner = new Mark();
        out.routine(out.routines.evaluateSmall);
        out.put(out.at.kept, MAX_DEPTH);
        out.at(value);
        out.expectTag(RAX, Word.INT, hard, compound);
        out.ret();
        out.at(compound);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, hard);
        out.apply32(COMPARE, out.cell(RAX, Word.STRUCT, 0), (int) Names.PAIR);
        out.jumpIf(NOT_EQUAL, hard);
        out.apply(SUBTRACT, out.at.kept, 1);
        out.jumpIf(NEGATIVE, hard);
        out.push(R11);
        out.push(R12);
        out.move(R11, RAX);
        argument(2, inner);
        out.move(R12, RAX);
        argument(1, inner);
        out.move(RDX, out.cell(R11, Word.STRUCT, 0));
        out.move(RCX, R12);
        out.move(R11, RDX);
        out.shift(Shift.RIGHT, R11, Integer.SIZE);
        Mark done = new Mark();
        apply(done, inner);
        out.at(inner);
        out.set(RAX, Word.NONE);
        out.at(done);
        out.apply(ADD, out.at.kept, 1);
        out.pop(R12);
        out.pop(R11);
        out.ret();
        out.at(hard);
        out.set(RAX, Word.NONE);
        out.ret();
    }

    private void argument(int number, Mark giveUp) {
        out.move(RAX, out.cell(R11, Word.STRUCT, number));
        out.call(value);
        out.compare(RAX, Word.NONE);
        out.jumpIf(EQUAL, giveUp);
    }

    /** The operands are in RAX and RCX, and the symbol of the name in R11. */
    private void apply(Mark done, Mark giveUp) {
        for (long name : new long[] {Names.PLUS, Names.MINUS, Names.STAR, Names.QUOTIENT, Names.MODULO}) {
            Mark other = new Mark();
            out.compare(R11, Word.address(name));
            out.jumpIf(NOT_EQUAL, other);
            if (name == Names.QUOTIENT || name == Names.MODULO) {
                divide(name == Names.MODULO, giveUp);
            } else if (name == Names.STAR) {
                out.shift(Shift.SIGNED, RAX, Word.TAG_BITS);
                out.multiply(RAX, RCX);
                out.jumpIf(OVERFLOW, giveUp);
            } else {
                out.apply(name == Names.PLUS ? ADD : SUBTRACT, RAX, RCX);
                out.jumpIf(OVERFLOW, giveUp);
            }
            out.jump(done);
            out.at(other);
        }
    }

    /** Only of what is not negative, by a positive number. */
    private void divide(boolean remainder, Mark giveUp) {
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, giveUp);
        out.test(RCX, RCX);
        out.jumpIf(NOT_GREATER, giveUp);
        out.divide(RCX);
        if (remainder) {
            out.move(RAX, RDX);
        } else {
            out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        }
    }
}
