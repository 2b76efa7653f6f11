package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.x64.Mark;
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
        String builtIn = procedure.module.isBuiltIn() ? procedure.indicator.toString() : "";
        if (!bindsNothing(builtIn)) {
            state.beforeBinding();
        }
        if (new TermShortWays(state, in, general, done).encode(builtIn)
                || new StateShortWays(state, in, general, done).encode(builtIn)) {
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
}
