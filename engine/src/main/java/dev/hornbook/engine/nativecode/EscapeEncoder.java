package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.Objects;

/**
 * Native code that runs a deterministic built-in in place. A few that inner loops use for a handful of instructions' work have
 * a short way for their usual case. It changes nothing before it gives up, so Java can then run the built-in as it is.
 */
final class EscapeEncoder {
    final ClauseState state;
    final Emitter out;
    private final Instruction instruction;
    final int[] in;
    final Mark general = new Mark();
    final Mark done = new Mark();

    EscapeEncoder(ClauseState state, Instruction instruction) {
        this.state = state;
        this.out = state.out;
        this.instruction = instruction;
        this.in = instruction.operands;
    }

    void encode() {
        Procedure procedure = instruction.subject(Procedure.class);
        String builtIn = procedure.module.isBuiltIn() ? procedure.indicator.toString() : "";
        if (!bindsNothing(builtIn)) {
            state.beforeBinding();
        }
        if (new TermShortWays(this).encode(builtIn) || new StateShortWays(this).encode(builtIn)) {
            out.aside(general);
            inJava(procedure, builtIn);
            out.jump(done);
            out.back();
        } else {
            inJava(procedure, builtIn);
        }
        out.at(done);
        state.room = 0;
    }

    private static boolean bindsNothing(String builtIn) {
        return switch (builtIn) {
            case "$differs/2", "ground/1", "is_list/1", "attvar/1", "string/1", "rational/1", "is_dict/1" -> true;
            default -> false;
        };
    }

    private void inJava(Procedure procedure, String indicator) {
        Mark back = new Mark();
        Primitive code = Objects.requireNonNull(procedure.primitive());
        Primitive.Deterministic builtIn = (Primitive.Deterministic) code;
        out.object(RDX, out.at.arguments);
        for (int i = 0; i < in.length; i++) {
            state.copy(out.element(RDX, i), in[i]);
        }
        if (Remembering.suits(indicator)) {
            builtIn = new Remembering(procedure.index + 1, in.length, builtIn);
            out.set(RAX, procedure.index + 1L);
            out.call(Objects.requireNonNull(out.routines.recalls.get(in.length)));
            out.test(RAX, RAX);
            out.jumpIf(NOT_NEGATIVE, back);
        }
        state.noteSite(instruction);
        out.set(RAX, Request.ESCAPE.number(state.unit.driver.number(code, builtIn)));
        out.address(RCX, back);
        out.jump(out.routines.escape);
        out.at(back);
        out.jumpIf(EQUAL, state.failure());
    }

    /** Calls a routine with an argument, and leaves the built-in to Java if that gives up. */
    void attempt(Mark routine, int argument) {
        state.copy(RAX, in[argument]);
        attempt(routine);
    }

    void attempt(Mark routine) {
        out.call(routine);
        out.compare(RAX, Word.NONE);
        out.jumpIf(EQUAL, general);
    }

    /** Leaves the built-in to Java unless an argument is a list or a partial list. */
    void requirePartialList(int argument) {
        if (!state.isFresh(in[argument])) {
            Mark fine = new Mark();
            state.copy(RAX, in[argument]);
            out.call(out.routines.skipList);
            out.testTag(RAX, Word.REF);
            out.jumpIf(EQUAL, fine);
            out.compare(RAX, Names.NIL);
            out.jumpIf(NOT_EQUAL, general);
            out.at(fine);
        }
    }

    /** Makes RAX the offset of one argument of a compound term, with the tag of a structure. */
    void findArgument() {
        state.copy(RAX, in[0]);
        out.expectTag(RAX, Word.INT, general, general);
        out.test(RAX, RAX);
        out.jumpIf(NOT_GREATER, general);
        Register term = state.fetch(in[1], RDX);
        Mark other = new Mark();
        out.expectTag(term, Word.STRUCT, general, other);
        out.move32(RCX, out.cell(term, Word.STRUCT, 0));
        out.compare(RAX, RCX);
        out.jumpIf(ABOVE, state.failure());
        out.apply(ADD, RAX, term);
        Mark found = out.here();
        out.aside(other);
        out.testTag(term, Word.LIST);
        out.jumpIf(NOT_EQUAL, general);
        out.compare(RAX, Word.ofInt(2));
        out.jumpIf(ABOVE, state.failure());
        out.address(RAX, RAX.plus(term, Word.STRUCT - Word.LIST - Long.BYTES));
        out.jump(found);
        out.back();
    }

    /** Unifies RAX with an argument. A new variable that is no other argument simply becomes the value. */
    void give(int argument, Mark failure) {
        int uses = 0;
        for (int operand : in) {
            uses += operand == in[argument] ? 1 : 0;
        }
        if (uses == 1 && state.isFresh(in[argument])) {
            out.store(out.x(in[argument]), RAX);
        } else {
            state.copy(RDX, in[argument]);
            out.unify(failure);
        }
    }
}
