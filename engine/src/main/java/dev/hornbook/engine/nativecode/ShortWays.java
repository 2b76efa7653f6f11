package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Native code for the usual cases of some built-ins. A short way goes on behind itself, fails, or leaves the call to Java. */
abstract class ShortWays {
    final ClauseState state;
    final Emitter out;
    /** The operands of the call. */
    final int[] in;
    /** Where Java runs the built-in. */
    final Mark general;
    /** Where the clause goes on. */
    final Mark done;

    ShortWays(ClauseState state, int[] in, Mark general, Mark done) {
        this.state = state;
        this.out = state.out;
        this.in = in;
        this.general = general;
        this.done = done;
    }

    /** False if it has none for this built-in. */
    abstract boolean encode(String builtIn);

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
