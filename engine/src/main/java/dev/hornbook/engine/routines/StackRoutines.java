package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.E;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_ABOVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} for the trail and for choice points. Each does what its namesake in {@link Stacks} does. */
public final class StackRoutines {
    private final Emitter out;
    private final MachineLayout at;

    StackRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    /** A part of the choice point that a register points to, by its distance from the alternative. */
    public static Memory part(Register choice, int distance) {
        return choice.plus(-Long.BYTES * distance);
    }

    /** A word that the choice point at RDX has saved. */
    public static Memory saved(int index) {
        return part(RDX, Stacks.CHOICE_HEADER + index);
    }

    void write() {
        Routines named = out.routines;
        bindTrailed();
        out.routine(named.undo);
        out.move(RDX, at.markedTr);
        untrail();
        out.ret();

        push(named.push, false);
        push(named.pushMarked, true);
        restore(named.restore);
        out.ret();
        restore(named.take);
        out.move32(RAX, part(RDX, Stacks.CHOICE_PREVIOUS));
        dropTo();
        softCut();
        out.routine(named.pop);
        newestChoice(out, RAX);
        out.move32(RAX, part(RAX, Stacks.CHOICE_PREVIOUS));
        dropTo();
        cut();
    }

    private void bindTrailed() {
        Mark rare = new Mark();
        out.routine(out.routines.bindTrailed);
        Mark attributed = new Mark();
        out.compare(TR, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(NOT_BELOW, rare);
        out.test(RCX, RCX);
        out.jumpIf(NEGATIVE, attributed);
        out.store(TR.plus(0), RCX);
        out.apply(ADD, TR, Long.BYTES);
        out.store(out.cell(RCX, Word.REF, 0), RAX);
        out.ret();
        Mark bound = new Mark();
        out.at(attributed);
        new WakingRoutines(out).bindAttributed(RCX, RAX, bound, rare);
        out.at(bound);
        out.ret();
        out.at(rare);
        out.passOn(Request.BIND);
    }

    private void push(Mark name, boolean marked) {
        Mark full = new Mark();
        out.routine(name);
        out.move(RDX, out.stacked(Stacked.CHOICES));
        out.apply32(ADD, RCX, at.b);
        out.apply32(COMPARE, RCX, RDX.plus(at.length));
        out.jumpIf(NOT_BELOW, full);
        out.address(RDX, out.element(RDX, RCX, 0));
        out.store(part(RDX, 0), RAX);
        out.move32(RAX, at.b);
        out.store(part(RDX, Stacks.CHOICE_PREVIOUS), RAX);
        out.store32(at.b, RCX);
        out.copy(part(RDX, Stacks.CHOICE_CP), at.cp);
        out.store(part(RDX, Stacks.CHOICE_E), E);
        out.move32(RAX, at.frameTop);
        out.apply32(COMPARE, RAX, E);
        out.moveIf32(LESS, RAX, E);
        out.store32(at.frameTop, RAX);
        out.store(part(RDX, Stacks.CHOICE_FRAME_TOP), RAX);
        out.move(RAX, marked ? at.markedTr : TR);
        out.apply(SUBTRACT, RAX, out.stacked(Stacked.TRAIL_START));
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.store(part(RDX, Stacks.CHOICE_TR), RAX);
        out.move32(RAX, marked ? at.markedH : H);
        out.store(part(RDX, Stacks.CHOICE_H), RAX);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(at.boundary, RAX);
        out.ret();
        out.at(full);
        out.apply32(SUBTRACT, RCX, at.b);
        out.passOn(Request.GROW_CHOICES);
    }

    private void restore(Mark name) {
        out.routine(name);
        newestChoice(out, RDX);
        out.move32(RDX, part(RDX, Stacks.CHOICE_TR));
        out.shift(Shift.LEFT, RDX, Word.TAG_BITS);
        out.apply(ADD, RDX, out.stacked(Stacked.TRAIL_START));
        untrail();
        newestChoice(out, RDX);
        out.copy(at.cp, part(RDX, Stacks.CHOICE_CP));
        out.move32(E, part(RDX, Stacks.CHOICE_E));
        out.move32(H, part(RDX, Stacks.CHOICE_H));
        notBelowFrozen(H);
    }

    private void cut() {
        Mark done = new Mark();
        Mark rare = new Mark();
        out.routine(out.routines.cut);
        out.shift(Shift.SIGNED, RAX, Word.TAG_BITS);
        out.apply32(COMPARE, RAX, at.b);
        out.jumpIf(NOT_LESS, done);
        out.apply32(COMPARE, RAX, at.guardTop);
        out.jumpIf(LESS, rare);
        out.test8(at.staleLevels, 1);
        out.jumpIf(NOT_EQUAL, rare);
        dropTo();
        out.at(done);
        out.ret();
        out.at(rare);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.passOn(Request.CUT);
    }

    /** Makes RAX the newest choice point, and returns. */
    private void dropTo() {
        out.store32(at.b, RAX);
        out.move(RCX, out.stacked(Stacked.CHOICES));
        out.address(RCX, out.element(RCX, RAX, 0));
        out.move32(RAX, part(RCX, Stacks.CHOICE_FRAME_TOP));
        out.store32(at.frameTop, RAX);
        out.move32(RAX, part(RCX, Stacks.CHOICE_H));
        protect();
        out.ret();
    }

    /** Undoes the trail down to the address in RDX. What wakes the goals of {@code undo/1} is left to Java. */
    private void untrail() {
        Mark next = new Mark();
        Mark assignment = new Mark();
        Mark global = new Mark();
        Mark done = new Mark();
        out.compare(TR, RDX);
        out.jumpIf(NOT_ABOVE, done);
        Mark again = out.here();
        out.move(RAX, TR.plus(-Long.BYTES));
        out.testTag(RAX, Word.REF);
        out.jumpIf(NOT_EQUAL, assignment);
        out.clearBit(RCX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.store(HEAP.plus(RCX, at.start), RAX);
        out.at(next);
        out.apply(SUBTRACT, TR, Long.BYTES);
        out.compare(TR, RDX);
        out.jumpIf(ABOVE, again);
        out.at(done);

        out.aside(assignment);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, global);
        out.apply(ADD, RCX, HEAP);
        Mark reset = out.here();
        out.apply(SUBTRACT, TR, Long.BYTES);
        out.copy(RCX.plus(at.start), TR.plus(-Long.BYTES));
        out.jump(next);
        out.at(global);
        out.object(RCX, at.globals);
        out.address(RCX, RCX.plus(RAX, -Word.LIST));
        out.apply(COMPARE, RAX, (int) Word.tagged(Heap.UNDOS, Word.LIST));
        out.jumpIf(NOT_EQUAL, reset);
        out.apply(SUBTRACT, RDX, out.stacked(Stacked.TRAIL_START));
        out.shift(Shift.RIGHT, RDX, Word.TAG_BITS);
        out.passOn(Request.UNTRAIL);
        out.back();
    }

    /** Points a register to the newest choice point. */
    static void newestChoice(Emitter out, Register target) {
        out.move32(RCX, out.at.b);
        out.move(target, out.stacked(Stacked.CHOICES));
        out.address(target, out.element(target, RCX, 0));
    }

    /** Goes to a mark unless a choice point of so many words can be pushed without a request. It changes RAX. */
    static void checkChoiceRoom(Emitter out, int words, Mark full) {
        out.move32(RCX, out.at.b);
        out.apply(ADD, RCX, words);
        out.move(RAX, out.stacked(Stacked.CHOICES));
        out.checkIndex(RCX, RAX, full);
    }

    /** Fetches a descriptor of the machine's own control. */
    static void controlPoint(Emitter out, Register target, int field) {
        out.object(target, out.at.program);
        out.object(target, target.plus(out.at.objects.controls));
        out.move(target, target.plus(field));
    }

    private void softCut() {
        Mark done = new Mark();
        Mark rare = new Mark();
        out.routine(out.routines.softCut);
        out.test8(at.staleLevels, 1);
        out.jumpIf(NOT_EQUAL, rare);
        out.shift(Shift.SIGNED, RAX, Word.TAG_BITS);
        out.apply32(COMPARE, RAX, at.b);
        out.jumpIf(EQUAL, out.routines.pop);
        out.jumpIf(GREATER, done);
        out.move(RDX, out.stacked(Stacked.CHOICES));
        out.address(RDX, out.element(RDX, RAX, 0));
        controlPoint(out, RAX, at.objects.disabled);
        out.store(part(RDX, 0), RAX);
        out.put(part(RDX, Stacks.CHOICE_CP), EventDescriptor.SUCCEEDED);
        out.at(done);
        out.ret();
        out.at(rare);
        out.passOn(Request.SOFT_CUT);
    }

    /** Trails the bindings of the variables below the index in RAX. */
    private void protect() {
        notBelowFrozen(RAX);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(at.boundary, RAX);
    }

    private void notBelowFrozen(Register index) {
        out.apply32(COMPARE, index, at.frozen);
        out.moveIf32(LESS, index, at.frozen);
    }
}
