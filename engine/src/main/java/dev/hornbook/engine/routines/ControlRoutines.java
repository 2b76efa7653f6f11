package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.E;
import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.routines.MachineLayout.FRAMES;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.machine.Counting;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.wrappers.Determinism;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} for {@code call/N}, {@code catch/3}, {@code det/1} and {@code between/3}. A jump leads to each, and nothing comes back. */
final class ControlRoutines {
    /** The routines' own words. */
    private static final int FUNCTOR = 0;

    private static final int ENTRY = 1;
    private static final int DESCRIPTOR = 2;
    private static final int GOAL = 3;
    private static final int MODULE = 4;
    private static final int QUALIFIED = 5;

    private static final int CATCH_WORDS = Stacks.CHOICE_HEADER + Unwinder.MODULE + 1;
    private static final int FRAME_WORDS = Stacks.FRAME_HEADER + 2;
    private static final int COUNTING_WORDS = Stacks.CHOICE_HEADER + Counting.LAST + 1;

    private final Emitter out;
    private final MachineLayout at;

    ControlRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    void write() {
        for (int extra = 0; extra < FIRST_X.size(); extra++) {
            callClosure(extra);
        }
        callCatching();
        leaveCatch();
        callChecked();
        leaveChecked();
        out.routines.begin(StandIn.DISCARD, out);
        out.call(out.routines.pop);
        out.backtrack();
        between();
        countOn();
        out.routines.begin(StandIn.FORWARD, out);
        out.client(RDX);
        out.move(RAX, RDX.plus(at.objects.forwardTarget));
        out.dispatch();
    }

    /**
     * Looks the closure in X1 up in {@link Callees}. A jump leads here, and nothing comes back. The machine has enough
     * registers for any procedure that has an entry.
     */
    private void callClosure(int extra) {
        Mark name = out.routines.routine();
        Mark unknown = new Mark();
        Register closure = FIRST_X.get(0);
        out.routines.closureCalls.add(name);
        out.at(name);
        out.depth = 0;
        functorOfClosure(closure, unknown);
        out.move(RAX, RDX);
        out.apply(ADD, RAX, extra << Word.TAG_BITS);
        findCallee(at.context, unknown);

        // The low half of RDX is eight times the closure's arity, and a tag.
        out.store(out.scratch(ENTRY), RAX);
        out.copy(out.scratch(QUALIFIED), out.element(RCX, Callees.QUALIFIED));
        out.checkRoom(H, unknown);
        out.address32(RDX, RDX.plus(-Word.FUNCTOR));
        for (int i = 0; i < extra; i++) {
            out.store(X.plus(RDX, at.start + Long.BYTES * i), FIRST_X.get(i + 1));
        }
        Mark copied = new Mark();
        out.apply(ADD, closure, HEAP);
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, copied);
        Mark again = out.here();
        out.copy(X.plus(RDX, at.start - Long.BYTES), closure.plus(RDX, at.start - Word.STRUCT));
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jumpIf(NOT_EQUAL, again);
        Mark qualifying = new Mark();
        out.at(copied);
        out.move(RDX, out.scratch(QUALIFIED));
        out.test(RDX, RDX);
        out.jumpIf(NOT_EQUAL, qualifying);
        Mark ready = out.here();
        out.loadFirst();
        out.move(RAX, out.scratch(ENTRY));
        out.dispatch();
        out.at(qualifying);
        qualify();
        out.jump(ready);
        out.at(unknown);
        if (extra == 0) {
            new ShapeRoutines(out).call();
        }
        out.ask(Request.CALL, extra);
    }

    /** As {@link Machine#qualify}, for the arguments in the set in RDX. There are at most 31, so the margin of the heap is enough. */
    private void qualify() {
        Register index = FIRST_X.get(0);
        Register inner = FIRST_X.get(1);
        Register budget = FIRST_X.get(2);
        Mark plain = new Mark();
        Mark done = new Mark();
        Mark again = out.here();
        out.lowestBit(index, RDX);
        out.move(RAX, out.element(X, index, 0));
        out.expectFunctor(RAX, Names.QUALIFIED, plain, plain);
        out.move(budget, H);
        Mark strip = out.here();
        out.apply(SUBTRACT, budget, 1);
        out.jumpIf(NEGATIVE, done);
        out.move(inner, out.argument(RAX, Names.QUALIFIED, 0));
        out.expectTag(inner, Word.ATOM, done, done);
        out.move(inner, out.argument(RAX, Names.QUALIFIED, 1));
        out.expectFunctor(inner, Names.QUALIFIED, done, done);
        out.move(RAX, inner);
        out.jump(strip);
        out.at(plain);
        out.store(out.element(HEAP, H, 2), RAX);
        out.copy(out.element(HEAP, H, 1), at.context);
        out.put(out.element(HEAP, H, 0), Names.QUALIFIED);
        out.address(RAX, H.timesEight(Word.STRUCT));
        out.apply(ADD, H, 3);
        out.at(done);
        out.store(out.element(X, index, 0), RAX);
        out.address(RAX, RDX.plus(-1));
        out.apply(AND, RDX, RAX);
        out.jumpIf(NOT_EQUAL, again);
    }

    /** Moves one qualifier from the closure to the context, and puts the closure's functor in RDX. */
    void functorOfClosure(Register closure, Mark unknown) {
        Mark atom = new Mark();
        Mark done = new Mark();
        out.expectTag(closure, Word.STRUCT, unknown, atom);
        out.move(RDX, out.cell(closure, Word.STRUCT, 0));
        out.compare(RDX, Names.QUALIFIED);
        out.jumpIf(NOT_EQUAL, done);
        out.move(RAX, out.argument(closure, Names.QUALIFIED, 0));
        out.expectTag(RAX, Word.ATOM, unknown, unknown);
        out.store(at.context, RAX);
        out.move(closure, out.argument(closure, Names.QUALIFIED, 1));
        out.expectTag(closure, Word.STRUCT, unknown, atom);
        out.move(RDX, out.cell(closure, Word.STRUCT, 0));
        out.jump(done);
        out.at(atom);
        out.functorOfAtom(closure, unknown);
        out.at(done);
    }

    /** Replaces the functor in RAX by its entry, and points RCX to its row, by the steps of {@link Callees#place}. */
    void findCallee(Memory module, Mark unknown) {
        out.store(out.scratch(FUNCTOR), RAX);
        out.move(RCX, RAX);
        out.shift(Shift.RIGHT, RCX, Integer.SIZE - Word.TAG_BITS - 2);
        out.apply(ADD, RCX, RAX);
        out.apply(ADD, RCX, module);
        out.apply32(AND, RCX, (Callees.ROWS - 1) << Word.TAG_BITS);
        out.shift(Shift.LEFT, RCX, 2);
        out.object(RAX, at.database);
        out.object(RAX, RAX.plus(at.objects.callees));
        out.object(RAX, RAX.plus(at.objects.calleeEntries));
        out.apply(ADD, RCX, RAX);
        out.move(RAX, out.scratch(FUNCTOR));
        out.compare(RAX, out.element(RCX, Callees.FUNCTOR));
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RAX, module);
        out.compare(RAX, out.element(RCX, Callees.MODULE));
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RAX, out.element(RCX, Callees.ENTRY));
    }

    /** As {@link Unwinder#callCatching}, for a goal that is among the {@link Callees}, so that calling it raises no error. */
    private void callCatching() {
        Mark java = new Mark();
        Register goal = FIRST_X.get(0);
        out.routines.begin(StandIn.CATCH, out);
        out.store(out.scratch(DESCRIPTOR), RAX);
        out.store(out.scratch(GOAL), goal);
        out.copy(out.scratch(MODULE), at.context);
        functorOfClosure(goal, java);
        out.move(RAX, RDX);
        findCallee(at.context, java);
        begin(CATCH_WORDS, java);
        out.address(RAX, H.timesEight(Word.REF));
        out.store(out.element(HEAP, H, 0), RAX);
        out.apply(ADD, H, 1);
        controlPoint(at.objects.catching);
        out.set(RCX, CATCH_WORDS);
        out.call(out.routines.push);
        out.store(StackRoutines.saved(Unwinder.CATCHER), FIRST_X.get(1));
        out.store(StackRoutines.saved(Unwinder.RECOVERY), FIRST_X.get(2));
        out.move(RCX, out.element(HEAP, H, -1));
        out.store(StackRoutines.saved(Unwinder.EXITED), RCX);
        out.object(RAX, at.bags);
        out.move32(RAX, RAX.plus(at.objects.openDepth));
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(StackRoutines.saved(Unwinder.BAGS), RAX);
        out.copy(StackRoutines.saved(Unwinder.MODULE), out.scratch(MODULE));
        allocate();
        controlPoint(at.objects.catchExited);
        out.store(at.cp, RAX);
        out.jump(out.routines.closureCalls.get(0));
        out.at(java);
        out.move(goal, out.scratch(GOAL));
        out.copy(at.context, out.scratch(MODULE));
        turnToJava();
    }

    /** A frame of the machine's own, whose one term is in RCX. */
    private void allocate() {
        nextFrame();
        out.store(out.element(FRAMES, RAX, 0), E);
        out.move32(E, RAX);
        out.copy(out.element(FRAMES, E, -1), at.cp);
        out.put(out.element(FRAMES, E, -Stacks.FRAME_HEADER), Word.ofInt(1));
        out.store(slot(), RCX);
    }

    private Memory slot() {
        return out.element(FRAMES, E, -Stacks.FRAME_HEADER - 1);
    }

    private void deallocateAndProceed() {
        out.copy(at.cp, out.element(FRAMES, E, -1));
        out.move32(E, out.element(FRAMES, E, 0));
        out.dispatch();
    }

    /** Goes to a mark unless there is room for a frame and a choice point, and nothing is due. */
    private void begin(int choiceWords, Mark java) {
        out.checkRoom(H, java);
        StackRoutines.checkChoiceRoom(out, choiceWords, java);
        nextFrame();
        out.checkIndex(RAX, FRAMES, java);
        out.countCall(java);
    }

    /** As {@link Determinism.CheckedCall}. */
    private void callChecked() {
        Mark java = new Mark();
        out.routines.begin(StandIn.CHECKED_CALL, out);
        out.store(out.scratch(DESCRIPTOR), RAX);
        begin(Stacks.CHOICE_HEADER + 1, java);
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.client(RDX);
        out.store(out.scratch(GOAL), RDX);
        out.copy(out.element(HEAP, H, 0), RDX.plus(at.objects.checkedCulprit));
        out.move(RAX, RDX.plus(at.objects.checkedFailed));
        out.address(RCX, RAX.timesEight(Word.INT));
        out.store(out.element(HEAP, H, 1), RCX);
        out.apply(ADD, H, 2);
        out.set(RCX, Stacks.CHOICE_HEADER + 1);
        out.call(out.routines.push);
        out.address(RCX, H.timesEight(Word.LIST - 2 * Long.BYTES));
        out.store(StackRoutines.saved(0), RCX);
        allocate();
        out.move(RDX, out.scratch(GOAL));
        out.copy(at.cp, RDX.plus(at.objects.checkedExited));
        out.move(RAX, RDX.plus(at.objects.checkedClauses));
        out.dispatch();
        out.at(java);
        turnToJava();
    }

    /** Java raises the error if a choice point is left. */
    private void leaveChecked() {
        Mark java = out.routines.leave;
        Register mark = FIRST_X.get(0);
        out.routines.begin(StandIn.CHECKED_EXIT, out);
        out.test8(at.woken, 1);
        out.jumpIf(NOT_EQUAL, java);
        out.move(mark, slot());
        StackRoutines.newestChoice(out, RDX);
        out.move(RCX, out.cell(mark, Word.LIST, 1));
        out.shift(Shift.RIGHT, RCX, Word.TAG_BITS);
        out.compare(RCX, StackRoutines.part(RDX, 0));
        out.jumpIf(NOT_EQUAL, java);
        out.compare(mark, StackRoutines.saved(0));
        out.jumpIf(NOT_EQUAL, java);
        out.call(out.routines.pop);
        deallocateAndProceed();
    }

    private void nextFrame() {
        out.move32(RAX, at.frameTop);
        out.apply32(COMPARE, RAX, E);
        out.moveIf32(LESS, RAX, E);
        out.apply32(ADD, RAX, FRAME_WORDS);
    }

    /** No register is live when a goal has exited. */
    private void leaveCatch() {
        Mark java = new Mark();
        Mark open = new Mark();
        Mark done = new Mark();
        Mark others = new Mark();
        Register exited = FIRST_X.get(0);
        out.routines.begin(StandIn.CATCH_EXIT, out);
        out.store(out.scratch(DESCRIPTOR), RAX);
        out.test8(at.woken, 1);
        out.jumpIf(NOT_EQUAL, java);
        out.move(exited, slot());
        out.followInLine(exited, open);
        out.jump(done);
        out.at(open);
        StackRoutines.newestChoice(out, RDX);
        controlPoint(at.objects.catching);
        out.compare(RAX, StackRoutines.part(RDX, 0));
        out.jumpIf(NOT_EQUAL, others);
        out.compare(exited, StackRoutines.saved(Unwinder.EXITED));
        out.jumpIf(NOT_EQUAL, others);
        out.call(out.routines.pop);
        out.jump(done);
        out.at(others);
        out.set(RAX, Names.TRUE);
        out.bindPlain(exited, RAX, java);
        out.at(done);
        deallocateAndProceed();
        out.at(java);
        turnToJava();
    }

    /** For small integers, and a plain variable or a third. */
    private void between() {
        Mark java = new Mark();
        Mark unbound = new Mark();
        Mark last = new Mark();
        Mark empty = new Mark();
        Register low = FIRST_X.get(0);
        Register high = FIRST_X.get(1);
        Register variable = FIRST_X.get(2);
        out.routines.begin(StandIn.BETWEEN, out);
        out.test16(RAX);
        out.jumpIf(NOT_EQUAL, out.routines.leave);
        out.store(out.scratch(DESCRIPTOR), RAX);
        out.expectTag(low, Word.INT, java, java);
        out.expectTag(high, Word.INT, java, java);
        out.expectTag(variable, Word.INT, unbound, java);
        out.countCall(java);
        out.compare(variable, low);
        out.jumpIf(LESS, empty);
        out.compare(variable, high);
        out.jumpIf(GREATER, empty);
        out.move(RAX, at.cp);
        out.dispatch();
        out.at(java);
        turnToJava();
        out.at(unbound);
        out.test(variable, variable);
        out.jumpIf(NEGATIVE, java);
        out.compare(TR, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(NOT_BELOW, java);
        StackRoutines.checkChoiceRoom(out, COUNTING_WORDS, java);
        out.countCall(java);
        out.compare(low, high);
        out.jumpIf(GREATER, empty);
        out.jumpIf(EQUAL, last);
        controlPoint(at.objects.counting);
        out.set(RCX, COUNTING_WORDS);
        out.call(out.routines.push);
        out.store(StackRoutines.saved(Counting.VARIABLE), variable);
        out.address(RAX, low.plus(Long.BYTES));
        out.store(StackRoutines.saved(Counting.NEXT), RAX);
        out.store(StackRoutines.saved(Counting.LAST), high);
        out.at(last);
        answer(variable, low);
        out.at(empty);
        out.backtrack();
    }

    /** As {@link Counting}. */
    private void countOn() {
        Mark java = new Mark();
        Mark more = new Mark();
        Register variable = FIRST_X.get(0);
        Register next = FIRST_X.get(1);
        out.routines.begin(StandIn.COUNT_ON, out);
        out.call(out.routines.restore);
        out.compare(TR, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(NOT_BELOW, java);
        out.countCall(java);
        out.move(variable, StackRoutines.saved(Counting.VARIABLE));
        out.move(next, StackRoutines.saved(Counting.NEXT));
        out.address(RAX, next.plus(Long.BYTES));
        out.store(StackRoutines.saved(Counting.NEXT), RAX);
        out.compare(next, StackRoutines.saved(Counting.LAST));
        out.jumpIf(NOT_EQUAL, more);
        out.call(out.routines.pop);
        out.at(more);
        answer(variable, next);
        out.at(java);
        out.move(RAX, StackRoutines.part(RDX, 0));
        out.jump(out.routines.leave);
    }

    /** Binds a plain variable, for which the trail has room, and returns to CP. */
    private void answer(Register variable, Register value) {
        Mark done = new Mark();
        out.move(RCX, variable);
        out.move(RAX, value);
        out.bind(done);
        out.at(done);
        out.move(RAX, at.cp);
        out.dispatch();
    }

    /** Puts a descriptor of the machine's own control in RAX. */
    private void controlPoint(int field) {
        StackRoutines.controlPoint(out, RAX, field);
    }

    private void turnToJava() {
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.jump(out.routines.leave);
    }
}
