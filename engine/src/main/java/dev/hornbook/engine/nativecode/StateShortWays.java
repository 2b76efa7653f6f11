package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** The short ways for assignments, global variables, attributes and the bags of {@code findall/3}. */
final class StateShortWays extends ShortWays {
    StateShortWays(ClauseState state, int[] in, Mark general, Mark done) {
        super(state, in, general, done);
    }

    @Override
    boolean encode(String builtIn) {
        switch (builtIn) {
            case "setarg/3" -> setArgument();
            case "nb_setarg/3" -> setInteger();
            case "b_getval/2", "nb_getval/2" -> {
                attempt(out.routines.global, 0);
                out.move(RAX, RAX.plus(0));
                out.compare(RAX, Word.NONE);
                out.jumpIf(EQUAL, general);
                give(1, state.failure());
            }
            case "b_setval/2" -> setGlobal();
            case "nb_setval/2" -> linkGlobal(false);
            case "nb_linkval/2" -> linkGlobal(true);
            case "attvar/1" -> attributed();
            case "get_attr/3" -> attribute();
            case "put_attr/3" -> putAttribute();
            case "$bag_check/1" -> requirePartialList(0);
            case "$bag_open/1" -> {
                requirePartialList(0);
                attempt(out.routines.openBag);
            }
            case "$bag_add/1" -> attempt(out.routines.addToBag, 0);
            case "$bag_close/2" -> {
                attempt(out.routines.closeBag, 1);
                give(0, state.failure());
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    /** RAX is the entry for the trail. A cell that is a variable itself is left to Java. */
    private void setArgument() {
        Mark young = new Mark();
        findArgument();
        out.move(RDX, out.cell(RAX, Word.STRUCT, 0));
        out.address(RCX, RAX.plus(Word.REF - Word.STRUCT));
        out.compare(RCX, RDX);
        out.jumpIf(EQUAL, general);
        out.compare(RAX, out.at.boundary);
        out.jumpIf(NOT_LESS, young);
        checkTrail();
        out.store(TR.plus(Long.BYTES), RAX);
        trailOldValue();
        out.at(young);
        value(2);
        out.store(out.cell(RAX, Word.STRUCT, 0), RDX);
    }

    private void setGlobal() {
        attempt(out.routines.global, 0);
        checkTrail();
        out.address(RDX, RDX.timesEight(Word.LIST));
        out.store(TR.plus(Long.BYTES), RDX);
        out.move(RDX, RAX.plus(0));
        trailOldValue();
        value(1);
        out.store(RAX.plus(0), RDX);
    }

    private void checkTrail() {
        out.address(RCX, TR.plus(Long.BYTES));
        out.compare(RCX, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(NOT_BELOW, general);
    }

    /** Completes an entry with the value in RDX. An attributed variable there could pass for a waking, which Java knows how to avoid. */
    private void trailOldValue() {
        Mark plain = new Mark();
        out.testTag(RDX, Word.REF);
        out.jumpIf(NOT_EQUAL, plain);
        out.test(RDX, RDX);
        out.jumpIf(NEGATIVE, general);
        out.at(plain);
        out.store(TR.plus(0), RDX);
        out.apply(ADD, TR, 2 * Long.BYTES);
    }

    /** A value that has cells must be copied, unless it is only linked; then the cells are frozen, also for a pending choice point. */
    private void linkGlobal(boolean withoutCopy) {
        attempt(out.routines.global, 0);
        value(1);
        out.testImmediate(RDX);
        if (!withoutCopy) {
            out.jumpIf(NOT_EQUAL, general);
        }
        out.store(RAX.plus(0), RDX);
        if (withoutCopy) {
            out.jumpIf(EQUAL, done);
            out.store32(out.at.frozen, H);
            out.store32(out.at.markedH, H);
            out.address(RAX, H.timesEight(0));
            out.store(out.at.boundary, RAX);
            out.store(out.at.outerBoundary, RAX);
        }
    }

    /** Puts an argument, dereferenced, in RDX. */
    private void value(int argument) {
        state.copy(RDX, in[argument]);
        out.dereference(RDX);
    }

    private void setInteger() {
        findArgument();
        Register value = state.fetch(in[2], RDX);
        out.expectTag(value, Word.INT, general, general);
        out.store(out.cell(RAX, Word.STRUCT, 0), value);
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

    private void attribute() {
        state.copy(RDX, in[1]);
        out.expectTag(RDX, Word.ATOM, general, general);
        attributed();
        attempt(out.routines.getAttribute);
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, state.failure());
        give(2, state.failure());
    }

    /** Linking the clause has begun coroutining. */
    private void putAttribute() {
        value(2);
        out.store(out.at.kept, RDX);
        state.copy(RDX, in[1]);
        out.expectTag(RDX, Word.ATOM, general, general);
        attempt(out.routines.putAttribute, 0);
    }
}
