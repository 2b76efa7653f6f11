package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;

/** Writes the {@link Routines} that make variables, measure a list, and turn a structure into a list and back. */
final class TermRoutines {
    private final Emitter out;

    TermRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        variables();
        skipList();
        takeApart();
        putTogether();
    }

    private void variables() {
        out.routine(out.routines.variables);
        out.address(RDX, H.timesEight(Word.REF));
        out.apply(ADD, RAX, RDX);
        Mark again = out.here();
        out.store(out.cell(RDX, Word.REF, 0), RDX);
        out.apply(ADD, RDX, Long.BYTES);
        out.compare(RDX, RAX);
        out.jumpIf(BELOW, again);
        out.ret();
    }

    /** A list that is longer than the heap is cyclic. */
    private void skipList() {
        Mark end = new Mark();
        out.routine(out.routines.skipList);
        out.set(RDX, 0);
        Mark again = out.here();
        out.expectTag(RAX, Word.LIST, end, end);
        out.compare(RDX, H);
        out.jumpIf(ABOVE, end);
        out.move(RAX, out.cell(RAX, Word.LIST, 1));
        out.apply(ADD, RDX, 1);
        out.jump(again);
        out.at(end);
        out.shift(Shift.LEFT, RDX, Word.TAG_BITS);
        out.ret();
    }

    private void takeApart() {
        Mark hard = new Mark();
        Mark done = new Mark();
        out.routine(out.routines.takeApart);
        out.checkRoom(H, hard);
        out.apply32(COMPARE, out.cell(RAX, Word.STRUCT, 0), (int) Word.functor(Names.NIL, MARGIN / 2));
        out.jumpIf(NOT_BELOW, hard);
        out.apply32(COMPARE, out.cell(RAX, Word.STRUCT, 0), (int) Word.functor(Names.NIL, 0));
        out.jumpIf(EQUAL, hard);
        out.address(RCX, H.timesEight(Word.LIST));
        out.store(out.scratch(0), RCX);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.move32(RDX, RCX);
        out.address(RDX, RDX.plus(RAX, -Word.FUNCTOR));
        out.shift(Shift.RIGHT, RCX, Integer.SIZE);
        out.address(RCX, RCX.timesEight(Word.ATOM));
        Mark again = out.here();
        out.store(out.element(HEAP, H, 0), RCX);
        out.apply(ADD, H, 2);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, done);
        out.address(RCX, H.timesEight(Word.LIST));
        out.store(out.element(HEAP, H, -1), RCX);
        out.apply(ADD, RAX, Long.BYTES);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.jump(again);
        out.at(done);
        out.put(out.element(HEAP, H, -1), Names.NIL);
        out.move(RAX, out.scratch(0));
        out.ret();
        giveUp(hard);
    }

    /** RDX is the index of the cell that was filled last. H moves only when the list has turned out to be right. */
    private void putTogether() {
        Mark hard = new Mark();
        Mark end = new Mark();
        out.routine(out.routines.putTogether);
        out.expectTag(RAX, Word.LIST, hard, hard);
        out.checkRoom(H, hard);
        out.move(RDX, out.cell(RAX, Word.LIST, 0));
        out.expectTag(RDX, Word.ATOM, hard, hard);
        out.compare(RDX, Names.DOT);
        out.jumpIf(EQUAL, hard);
        out.store(out.scratch(0), RDX);
        out.move(RDX, H);
        Mark again = out.here();
        out.move(RAX, out.cell(RAX, Word.LIST, 1));
        out.expectTag(RAX, Word.LIST, hard, end);
        out.apply(ADD, RDX, 1);
        out.checkRoom(RDX, hard);
        out.move(RCX, out.cell(RAX, Word.LIST, 0));
        out.store(out.element(HEAP, RDX, 0), RCX);
        out.address(RCX, H.plus(MARGIN));
        out.compare(RDX, RCX);
        out.jumpIf(BELOW, again);
        giveUp(hard);
        out.at(end);
        out.compare(RAX, Names.NIL);
        out.jumpIf(NOT_EQUAL, hard);
        out.move(RAX, out.scratch(0));
        out.apply(SUBTRACT, RDX, H);
        Mark atom = new Mark();
        out.jumpIf(EQUAL, atom);
        out.apply(SUBTRACT, RAX, Word.ATOM);
        out.shift(Shift.LEFT, RAX, Integer.SIZE - Word.TAG_BITS);
        out.address(RAX, RAX.element(RDX, Word.FUNCTOR));
        out.store(out.element(HEAP, H, 0), RAX);
        out.address(RAX, H.timesEight(Word.STRUCT));
        out.address(H, H.plus(RDX, 1));
        out.at(atom);
        out.ret();
    }

    private void giveUp(Mark hard) {
        out.at(hard);
        out.set(RAX, Word.NONE);
        out.ret();
    }
}
