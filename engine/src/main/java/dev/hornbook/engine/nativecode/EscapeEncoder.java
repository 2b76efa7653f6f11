package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.nativecode.MachineLayout.H;
import static dev.hornbook.engine.nativecode.MachineLayout.HEAP;
import static dev.hornbook.engine.nativecode.MachineLayout.MARGIN;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Condition.OVERFLOW;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.nativecode.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.Objects;

/**
 * Native code that runs a deterministic built-in in place. A few that inner loops use for a handful of instructions' work have
 * a short way for their usual case. It changes nothing before it gives up, so Java can then run the built-in as it is.
 */
final class EscapeEncoder {
    private final ClauseState state;
    private final Emitter out;
    private final Instruction instruction;
    private final int[] in;
    private final Mark general = new Mark();
    private final Mark done = new Mark();

    EscapeEncoder(ClauseState state, Instruction instruction) {
        this.state = state;
        this.out = state.out;
        this.instruction = instruction;
        this.in = instruction.operands;
    }

    void encode() {
        Procedure procedure = instruction.subject(Procedure.class);
        state.beforeBinding();
        if (procedure.module.isBuiltIn() && shortWay(procedure.indicator.toString())) {
            out.aside(general);
            inJava(procedure);
            out.jump(done);
            out.back();
        } else {
            inJava(procedure);
        }
        out.at(done);
        state.room = 0;
    }

    private void inJava(Procedure procedure) {
        Mark back = new Mark();
        out.move(RDX, out.stacked(Stacked.ARGUMENTS));
        for (int i = 0; i < in.length; i++) {
            state.copy(out.element(RDX, i), in[i]);
        }
        state.noteSite(instruction);
        out.set(RAX, Request.ESCAPE.number(state.unit.driver.number(Objects.requireNonNull(procedure.primitive()))));
        out.address(RCX, back);
        out.jump(out.routines.escape);
        out.at(back);
        out.jumpIf(EQUAL, state.failure());
    }

    private boolean shortWay(String builtIn) {
        switch (builtIn) {
            case "arg/3" -> {
                findArgument();
                out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
                give(2, state.failure());
            }
            case "nb_setarg/3" -> setInteger();
            case "functor/3" -> functor();
            case "length/2" -> {
                skipList(general);
                out.move(RAX, RDX);
                give(1, general);
            }
            case "is_list/1" -> skipList(state.failure());
            case "succ/2" -> successor();
            case "compare/3" -> compare();
            case "attvar/1" -> attributed();
            case "get_attr/3" -> attribute();
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Makes RAX a structure's word, plus the offset of one of its arguments. */
    private void findArgument() {
        state.copy(RAX, in[0]);
        out.expectTag(RAX, Word.INT, general, general);
        out.test(RAX, RAX);
        out.jumpIf(NOT_GREATER, general);
        Register term = state.fetch(in[1], RDX);
        out.expectTag(term, Word.STRUCT, general, general);
        out.move32(RCX, out.cell(term, Word.STRUCT, 0));
        out.compare(RAX, RCX);
        out.jumpIf(ABOVE, state.failure());
        out.apply(ADD, RAX, term);
    }

    private void setInteger() {
        findArgument();
        Register value = state.fetch(in[2], RDX);
        out.expectTag(value, Word.INT, general, general);
        out.store(out.cell(RAX, Word.STRUCT, 0), value);
    }

    private void functor() {
        Mark unbound = new Mark();
        Mark other = new Mark();
        Register term = state.fetch(in[0], RDX);
        out.expectTag(term, Word.STRUCT, unbound, other);
        out.move(RDX, out.cell(term, Word.STRUCT, 0));
        Mark compound = out.here();
        out.move(RAX, RDX);
        out.shift(Shift.RIGHT, RAX, Integer.SIZE);
        out.address(RAX, RAX.timesEight(Word.ATOM));
        Mark named = out.here();
        give(1, state.failure());
        out.address32(RAX, RDX.plus(-Word.FUNCTOR));
        give(2, state.failure());

        out.aside(other);
        out.move(RAX, term);
        out.set(RDX, Word.FUNCTOR);
        out.testTag(RAX, Word.LIST);
        out.jumpIf(NOT_EQUAL, named);
        out.set(RDX, Names.CONS);
        out.jump(compound);
        out.at(unbound);
        skeleton();
        out.back();
    }

    private void skeleton() {
        out.compare(H, out.stacked(Stacked.HEAP_GUARD));
        out.jumpIf(GREATER, general);
        state.copy(RDX, in[1]);
        out.expectTag(RDX, Word.ATOM, general, general);
        out.compare(RDX, Names.DOT);
        out.jumpIf(EQUAL, general);
        state.copy(RAX, in[2]);
        out.expectTag(RAX, Word.INT, general, general);
        out.address(RCX, RAX.plus(-Long.BYTES));
        out.compare(RCX, Word.ofInt(MARGIN - 1));
        out.jumpIf(NOT_BELOW, general);
        out.address(RCX, RDX.plus(-Word.ATOM));
        out.shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        out.address(RCX, RCX.plus(RAX, Word.FUNCTOR));
        out.apply(ADD, RAX, Long.BYTES);
        out.call(out.routines.variables);
        out.store(out.element(HEAP, H, 0), RCX);
        out.address(RAX, H.timesEight(Word.STRUCT));
        out.move32(RCX, RCX);
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.address(H, H.plus(RCX, 1));
        give(0, state.failure());
        out.jump(done);
    }

    private void skipList(Mark improper) {
        state.copy(RAX, in[0]);
        out.call(out.routines.skipList);
        out.compare(RAX, Names.NIL);
        out.jumpIf(NOT_EQUAL, improper);
    }

    private void successor() {
        boolean down = state.isFresh(in[0]);
        state.copy(RAX, in[down ? 1 : 0]);
        out.expectTag(RAX, Word.INT, general, general);
        out.compare(RAX, Word.ofInt(down ? 1 : 0));
        out.jumpIf(LESS, general);
        out.apply(down ? SUBTRACT : ADD, RAX, Long.BYTES);
        out.jumpIf(OVERFLOW, general);
        give(down ? 0 : 1, general);
    }

    private void compare() {
        state.copy(RAX, in[1]);
        state.copy(RCX, in[2]);
        out.call(out.routines.order);
        out.set(RAX, Names.EQUALS);
        out.set(RCX, Names.LESS);
        out.moveIf(LESS, RAX, RCX);
        out.set(RCX, Names.GREATER);
        out.moveIf(GREATER, RAX, RCX);
        give(0, general);
    }

    /** Puts the first argument in RAX if it is an attributed variable, and else fails. */
    private void attributed() {
        state.copy(RAX, in[0]);
        Mark unbound = new Mark();
        out.followInLine(RAX, unbound);
        out.jump(state.failure());
        out.at(unbound);
        out.test(RAX, RAX);
        out.jumpIf(NOT_NEGATIVE, state.failure());
    }

    /** Only the first of a variable's attributes is looked at. */
    private void attribute() {
        Register module = state.fetch(in[1], RDX);
        out.expectTag(module, Word.ATOM, general, general);
        attributed();
        out.clearBit(RAX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.move(RAX, out.cell(RAX, Word.REF, 1));
        out.expectTag(RAX, Word.STRUCT, general, general);
        out.apply32(COMPARE, out.cell(RAX, Word.STRUCT, 0), (int) Word.functor(Names.NIL, 3));
        out.jumpIf(NOT_EQUAL, general);
        out.compare(module, out.cell(RAX, Word.STRUCT, 1));
        out.jumpIf(NOT_EQUAL, general);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 2));
        give(2, state.failure());
    }

    /** Unifies RAX with an argument. A new variable that is no other argument simply becomes the value. It keeps RDX. */
    private void give(int argument, Mark failure) {
        int uses = 0;
        for (int operand : in) {
            uses += operand == in[argument] ? 1 : 0;
        }
        if (uses == 1 && state.isFresh(in[argument])) {
            out.store(out.x(in[argument]), RAX);
        } else {
            state.copy(RCX, in[argument]);
            out.call(out.routines.unify);
            out.jumpIf(EQUAL, failure);
        }
    }
}
