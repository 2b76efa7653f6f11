package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.E;
import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.routines.MachineLayout.FRAMES;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.machine.Suspension;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/** Writes the {@link Routines} that do what {@link Suspension} does, if all that is due are the goals that bindings have woken. */
public final class WakingRoutines {
    /** The set of the live registers is one word. */
    public static final int MAX_REGISTERS = Long.SIZE - 1;

    /** The routine's own words. */
    private static final int DESCRIPTOR = 0;

    private static final int KEPT = 1;
    private static final int LIVE = 2;

    /** {@code wake(Attributes, Value)} and its cell of the list. */
    private static final int CELLS_OF_GOAL = 5;

    private static final Register WAKINGS = R11;
    private static final Register COUNT = R12;
    private static final Register ITEMS = R13;
    private static final Register PLACE = R14;
    private static final Register GOALS = R15;
    private static final List<Register> BORROWED = List.of(WAKINGS, COUNT, ITEMS, PLACE);

    private final Emitter out;
    private final MachineLayout at;

    WakingRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    void write() {
        suspend();
        resume();
    }

    /** The trail must have room, and the operands be in scratch registers. It keeps all registers, and changes nothing if it gives up. */
    void bindAttributed(Register variable, Register value, Mark done, Mark hard) {
        Mark fresh = new Mark();
        Mark full = new Mark();
        for (Register each : BORROWED) {
            out.push(each);
        }
        out.depth += BORROWED.size();
        findWakings();
        out.move(PLACE, TR);
        out.apply(SUBTRACT, PLACE, out.stacked(Stacked.TRAIL_START));
        out.shift(Shift.RIGHT, PLACE, Word.TAG_BITS);
        Mark again = out.here();
        out.test(COUNT, COUNT);
        out.jumpIf(EQUAL, fresh);
        out.compare(PLACE, out.element(ITEMS, COUNT, -1));
        out.jumpIf(GREATER, fresh);
        out.apply(SUBTRACT, COUNT, 1);
        out.jump(again);
        out.at(fresh);
        out.checkIndex(COUNT, ITEMS, full);
        out.store(out.element(ITEMS, COUNT, 0), PLACE);
        out.apply(ADD, COUNT, 1);
        out.store32(WAKINGS.plus(at.objects.wordCount), COUNT);
        out.store(TR.plus(0), variable);
        out.apply(ADD, TR, Long.BYTES);
        out.move(PLACE, variable);
        out.clearBit(PLACE, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.store(out.cell(PLACE, Word.REF, 0), value);
        out.store8(at.woken, 1);
        out.apply32(OR, at.limit, -1);
        giveBack(done);
        out.at(full);
        giveBack(hard);
        out.depth -= BORROWED.size();
    }

    private void giveBack(Mark next) {
        for (int i = BORROWED.size() - 1; i >= 0; i--) {
            out.pop(BORROWED.get(i));
        }
        out.jump(next);
    }

    private void findWakings() {
        out.object(WAKINGS, at.wakings);
        out.move32(COUNT, WAKINGS.plus(at.objects.wordCount));
        out.object(ITEMS, WAKINGS.plus(at.objects.wordItems));
    }

    private void suspend() {
        Mark java = new Mark();
        Mark crowded = new Mark();
        Mark none = new Mark();
        out.at(out.routines.suspend);
        out.depth = 0;
        out.test8(at.attention, 1);
        out.jumpIf(NOT_EQUAL, java);
        out.test8(at.deferring, 1);
        out.jumpIf(NOT_EQUAL, java);
        out.test8(at.woken, 1);
        out.jumpIf(EQUAL, java);
        out.checkRoom(H, java);
        out.storeFirst();
        out.store(out.scratch(DESCRIPTOR), RAX);
        out.store(out.scratch(KEPT), RCX);
        out.store(out.scratch(LIVE), RDX);
        findWakings();
        out.compare(COUNT, MARGIN / CELLS_OF_GOAL);
        out.jumpIf(ABOVE, crowded);
        nextFrame(PLACE);
        out.checkIndex(PLACE, FRAMES, crowded);
        calmDown();
        listGoals();
        out.compare(GOALS, Names.NIL);
        out.jumpIf(EQUAL, none);
        pushFrame();
        out.put(at.context, Names.SYSTEM);
        out.set(FIRST_X.get(0), Names.WAKE_ALL);
        out.move(FIRST_X.get(1), GOALS);
        out.jump(out.routines.closureCalls.get(1));
        out.at(none);
        out.loadFirst();
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.dispatch();
        out.at(crowded);
        out.loadFirst();
        out.at(java);
        out.call(out.routines.ask);
    }

    /** As {@link Machine} does it, since another thread may lower the limit meanwhile. */
    private void calmDown() {
        Mark calm = new Mark();
        out.store8(at.woken, 0);
        out.move32(RAX, at.calmLimit);
        out.exchange32(at.limit, RAX);
        out.test8(at.attention, 1);
        out.jumpIf(EQUAL, calm);
        out.apply32(OR, at.limit, -1);
        out.at(calm);
    }

    /** From the newest waking to the oldest. One that backtracking has left behind no longer points to such a binding. */
    private void listGoals() {
        Mark listed = new Mark();
        out.apply32(AND, WAKINGS.plus(at.objects.wordCount), 0);
        out.set(GOALS, Names.NIL);
        Mark again = out.here();
        out.apply(SUBTRACT, COUNT, 1);
        out.jumpIf(NEGATIVE, listed);
        out.move(RAX, out.element(ITEMS, COUNT, 0));
        out.move(RDX, out.stacked(Stacked.TRAIL_START));
        out.address(RAX, RDX.element(RAX, 0));
        out.compare(RAX, TR);
        out.jumpIf(NOT_BELOW, again);
        out.move(RDX, RAX.plus(0));
        out.testTag(RDX, Word.REF);
        out.jumpIf(NOT_EQUAL, again);
        out.test(RDX, RDX);
        out.jumpIf(NOT_NEGATIVE, again);
        out.clearBit(RDX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.put(out.element(HEAP, H, 0), Word.functor(Names.WAKE, 2));
        out.copy(out.element(HEAP, H, 1), out.cell(RDX, Word.REF, 1));
        out.copy(out.element(HEAP, H, 2), out.cell(RDX, Word.REF, 0));
        out.address(RAX, H.timesEight(Word.STRUCT));
        out.store(out.element(HEAP, H, 3), RAX);
        out.store(out.element(HEAP, H, 4), GOALS);
        out.address(GOALS, H.timesEight((int) Word.tagged(3, Word.LIST)));
        out.apply(ADD, H, CELLS_OF_GOAL);
        out.jump(again);
        out.at(listed);
    }

    private void nextFrame(Register frame) {
        out.move32(frame, at.frameTop);
        out.apply32(COMPARE, frame, E);
        out.moveIf32(LESS, frame, E);
        out.apply(ADD, frame, out.scratch(KEPT));
        out.apply(ADD, frame, Stacks.FRAME_HEADER + Suspension.FIXED_SLOTS + 1);
    }

    private void pushFrame() {
        Mark saved = new Mark();
        out.store(out.element(FRAMES, PLACE, 0), E);
        out.move32(E, PLACE);
        out.copy(out.element(FRAMES, E, -1), at.cp);
        StackRoutines.controlPoint(out, RAX, at.objects.resume);
        out.store(at.cp, RAX);
        out.move(RAX, out.scratch(KEPT));
        out.address(RAX, RAX.timesEight((int) Word.ofInt(Suspension.FIXED_SLOTS)));
        out.store(slot(E, 0), RAX);
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(slot(E, Suspension.DESCRIPTOR), RAX);
        out.copy(slot(E, Suspension.CONTEXT), at.context);
        out.move(RDX, out.scratch(LIVE));
        out.set(COUNT, 0);
        out.set(RCX, 0);
        Mark again = out.here();
        out.compare(COUNT, out.scratch(KEPT));
        out.jumpIf(EQUAL, saved);
        out.move(RAX, out.element(X, COUNT, 0));
        out.test8(RDX, 1);
        out.moveIf(EQUAL, RAX, RCX);
        out.store(slot(PLACE, Suspension.FIXED_SLOTS + 1), RAX);
        out.shift(Shift.RIGHT, RDX, 1);
        out.apply(ADD, COUNT, 1);
        out.apply(SUBTRACT, PLACE, 1);
        out.jump(again);
        out.at(saved);
    }

    private void resume() {
        Mark fetched = new Mark();
        out.routines.begin(StandIn.RESUME, out);
        out.test8(at.woken, 1);
        out.jumpIf(NOT_EQUAL, out.routines.leave);
        out.move(COUNT, slot(E, 0));
        out.shift(Shift.RIGHT, COUNT, Word.TAG_BITS);
        out.move(PLACE, E);
        out.apply(SUBTRACT, PLACE, COUNT);
        Mark again = out.here();
        out.compare(COUNT, Suspension.FIXED_SLOTS);
        out.jumpIf(EQUAL, fetched);
        out.copy(out.element(X, COUNT, -Suspension.FIXED_SLOTS - 1), slot(PLACE, 0));
        out.apply(SUBTRACT, COUNT, 1);
        out.apply(ADD, PLACE, 1);
        out.jump(again);
        out.at(fetched);
        out.loadFirst();
        out.copy(at.context, slot(E, Suspension.CONTEXT));
        out.copy(at.cp, out.element(FRAMES, E, -1));
        out.move(RAX, slot(E, Suspension.DESCRIPTOR));
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.move32(E, out.element(FRAMES, E, 0));
        out.dispatch();
    }

    private Memory slot(Register frame, int index) {
        return out.element(FRAMES, frame, -Stacks.FRAME_HEADER - index);
    }
}
