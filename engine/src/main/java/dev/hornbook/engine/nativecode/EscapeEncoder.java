package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.nativecode.MachineLayout.Stacked;
import dev.hornbook.engine.x64.Mark;
import java.util.Objects;

/** Native code that runs a deterministic built-in in place. */
final class EscapeEncoder {
    private final ClauseState state;
    private final Emitter out;
    private final Instruction instruction;

    EscapeEncoder(ClauseState state, Instruction instruction) {
        this.state = state;
        this.out = state.out;
        this.instruction = instruction;
    }

    void encode() {
        state.beforeBinding();
        inJava();
        state.room = 0;
    }

    private void inJava() {
        Primitive primitive = Objects.requireNonNull(instruction.subject(Procedure.class).primitive());
        Mark back = new Mark();
        out.move(RDX, out.stacked(Stacked.ARGUMENTS));
        for (int i = 0; i < instruction.operands.length; i++) {
            state.copy(out.element(RDX, i), instruction.operands[i]);
        }
        state.noteSite(instruction);
        out.set(RAX, Request.ESCAPE.number(state.unit.driver.number(primitive)));
        out.address(RCX, back);
        out.jump(out.routines.escape);
        out.at(back);
        out.jumpIf(EQUAL, state.failure());
    }
}
