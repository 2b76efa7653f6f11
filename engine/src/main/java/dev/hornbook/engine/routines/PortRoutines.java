package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.routines.StackRoutines.part;
import static dev.hornbook.engine.routines.StackRoutines.saved;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_ABOVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Encoder.Binary.XOR;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.code.PortLayout.Quiet;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;

/**
 * Writes the {@link Routines} that pass the quiet ports of a debug run, which {@link PortLayout} explains. Each does what the
 * debugger's {@code Ports} would, but first makes all its checks, so that it can leave the port to Java untouched.
 *
 * <p>A port is entered like a procedure, so the registers beyond its arguments are free. RDX points to the buffer.
 */
final class PortRoutines {
    private static final Register SITE = R11;
    private static final Register FRAME = R12;
    private static final Register CALL = R15;
    private static final int GUARD_WORDS = Stacks.CHOICE_HEADER + PortLayout.SAVED_MODULE + 1;
    /** A port assigns the mark and the running call. */
    private static final int TRAIL_BYTES = 4 * Long.BYTES;

    private final Emitter out;
    private final MachineLayout at;
    private final Mark toJava = new Mark();
    private final Mark record = new Mark();

    PortRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    void write() {
        for (Quiet port : Quiet.values()) {
            out.routines.begin(port.routine, out);
            switch (port) {
                case CALL -> call();
                case UNIFY -> unify();
                case EXIT -> exit();
                default -> backtrack(port);
            }
        }
        out.at(toJava);
        out.move(RAX, at.heldA);
        out.jump(out.routines.leave);
        record();
    }

    /** The arguments are the site, the frame, the goal, and a new variable for the call. */
    private void call() {
        Register goal = R13;
        Register result = R14;
        enter();
        out.compare(H, out.stacked(Stacked.HEAP_GUARD));
        out.jumpIf(GREATER, toJava);
        out.expectTag(FRAME, Word.STRUCT, toJava, toJava);
        out.testTag(result, Word.REF);
        out.jumpIf(NOT_EQUAL, toJava);
        out.compare(result, at.boundary);
        out.jumpIf(LESS, toJava);
        out.compare(result, out.cell(result, Word.REF, 0));
        out.jumpIf(NOT_EQUAL, toJava);
        findRunningCall();
        out.compare(RAX, header(PortLayout.DEPTH_LIMIT));
        out.jumpIf(NOT_LESS, toJava);
        findSite(SITE);
        requireDescriptor();

        Register isCut = goal;
        out.store(fresh(PortLayout.GOAL), goal);
        out.move(isCut, RAX);
        out.copy(out.element(HEAP, H, 0), header(PortLayout.GOAL_FUNCTOR));
        out.copy(fresh(PortLayout.TIME), header(PortLayout.NEXT_TIME));
        out.store(fresh(PortLayout.SITE), SITE);
        out.move(RAX, field(PortLayout.DEPTH));
        out.apply(ADD, RAX, Long.BYTES);
        out.store(fresh(PortLayout.DEPTH), RAX);
        out.store(fresh(PortLayout.PARENT), CALL);
        out.store(fresh(PortLayout.FRAME), FRAME);
        out.address(CALL, H.timesEight(Word.STRUCT));
        out.apply(ADD, H, PortLayout.GOAL + 2);
        out.store(out.cell(result, Word.REF, 0), CALL);
        setRunningCall();

        Mark guarded = new Mark();
        out.test(isCut, isCut);
        out.jumpIf(NOT_EQUAL, guarded);
        pushChoice(PortLayout.FAILING, GUARD_WORDS);
        out.object(RAX, at.bags);
        out.move32(RAX, RAX.plus(at.objects.openDepth));
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(saved(PortLayout.SAVED_BAGS), RAX);
        out.put(saved(PortLayout.SAVED_MODULE), Names.NIL);
        out.at(guarded);
        pass(Quiet.CALL.ordinal());
        proceed();
    }

    /** The argument is the frame. */
    private void unify() {
        Mark more = new Mark();
        enter();
        out.move(FRAME, R11);
        out.expectTag(FRAME, Word.STRUCT, toJava, toJava);
        findRunningCall();
        out.move(R13, out.cell(FRAME, Word.STRUCT, 1));
        findSite(R13);
        requireDescriptor();

        out.move(SITE, R13);
        jumpUnlessFailingIsNext(more);
        pass(Quiet.UNIFY.ordinal());
        proceed();
        out.at(more);
        pass(Quiet.UNIFY.ordinal() | PortLayout.ALTERNATIVES);
        proceed();
    }

    /** The argument is the call. */
    private void exit() {
        Mark other = new Mark();
        Mark cut = new Mark();
        enter();
        out.move(CALL, R11);
        out.expectTag(CALL, Word.STRUCT, toJava, toJava);
        out.move(RAX, out.cell(CALL, Word.STRUCT, 0));
        out.compare(RAX, header(PortLayout.GOAL_FUNCTOR));
        out.jumpIf(NOT_EQUAL, toJava);
        requireDepth();
        jumpUnlessFailingIsNext(other);
        out.compare(CALL, part(RCX, Stacks.CHOICE_HEADER + PortLayout.SAVED_CALL));
        out.jumpIf(NOT_EQUAL, other);
        passOfCall(Quiet.EXIT.ordinal());
        out.call(out.routines.pop);
        Mark done = out.here();
        out.move(CALL, field(PortLayout.PARENT));
        setRunningCall();
        proceed();

        out.at(other);
        out.move(R13, field(PortLayout.SITE));
        findSite(R13);
        out.test(RAX, RAX);
        out.jumpIf(NOT_EQUAL, cut);
        passOfCall(Quiet.EXIT.ordinal() | PortLayout.ALTERNATIVES);
        pushChoice(PortLayout.REDOING, Stacks.CHOICE_HEADER + 1);
        out.jump(done);
        out.at(cut);
        passOfCall(Quiet.EXIT.ordinal());
        out.jump(done);
    }

    /** Java would restore the choice point too, and doing so twice changes nothing. */
    private void backtrack(Quiet port) {
        out.call(out.routines.restore);
        out.copy(at.heldA, part(RDX, 0));
        out.move(CALL, saved(PortLayout.SAVED_CALL));
        requireRoom();
        requireDepth();
        passOfCall(port.ordinal());
        out.call(out.routines.pop);
        out.backtrack();
    }

    private void enter() {
        out.store(at.heldA, RAX);
        out.apply32(COMPARE, H, at.limit);
        out.jumpIf(GREATER, toJava);
        requireRoom();
    }

    private void proceed() {
        out.apply(ADD, at.inferences, 1);
        out.move(RAX, at.cp);
        out.dispatch();
    }

    private void requireRoom() {
        out.object(RDX, at.portBuffer);
        out.move(RAX, header(PortLayout.NEXT_PORT));
        out.compare(RAX, header(PortLayout.PORTS_END));
        out.jumpIf(NOT_LESS, toJava);
        out.address(RAX, TR.plus(TRAIL_BYTES));
        out.compare(RAX, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(ABOVE, toJava);
        out.move(RCX, out.stacked(Stacked.CHOICES));
        out.move32(RAX, at.b);
        out.apply32(ADD, RAX, GUARD_WORDS);
        out.apply32(COMPARE, RAX, RCX.plus(at.length));
        out.jumpIf(NOT_BELOW, toJava);
        // Four words for each new word of the trail are enough.
        findIntact(RCX);
        out.move(RAX, TR);
        out.apply(SUBTRACT, RAX, RCX);
        out.shift(Shift.RIGHT, RAX, 1);
        out.apply(ADD, RAX, header(PortLayout.NEXT_CHANGE));
        out.compare(RAX, PortLayout.LENGTH);
        out.jumpIf(ABOVE, toJava);
    }

    /** Points a register to the end of the trail's intact part. */
    private void findIntact(Register target) {
        out.move(target, out.element(HEAP, 0));
        out.shift(Shift.LEFT, target, Long.SIZE - PortLayout.HIGH_FIELD);
        out.shift(Shift.RIGHT, target, Long.SIZE - PortLayout.HIGH_FIELD);
        out.apply(ADD, target, out.stacked(Stacked.TRAIL_START));
    }

    private void findRunningCall() {
        out.object(RCX, at.globals);
        out.move(CALL, out.element(RCX, Machine.DEBUGGED_CALL));
        out.testTag(CALL, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, toJava);
        requireDepth();
    }

    /** It leaves the depth in RAX. */
    private void requireDepth() {
        out.move(RAX, field(PortLayout.DEPTH));
        out.compare(RAX, header(PortLayout.SHOWN_DEPTH));
        out.jumpIf(NOT_GREATER, toJava);
    }

    /** Finds the row of a site, as an offset from the table in RCX. RAX is 1 for a cut, else 0. */
    private void findSite(Register site) {
        out.move32(RCX, site);
        out.apply32(AND, RCX, (PortLayout.ROWS - 1) << Word.TAG_BITS);
        out.apply(ADD, RCX, RCX);
        out.move(RAX, row(0));
        out.apply(XOR, RAX, site);
        out.compare(RAX, 1);
        out.jumpIf(ABOVE, toJava);
    }

    /** Java wants to know when a site has new code. */
    private void requireDescriptor() {
        out.move(RCX, row(1));
        out.compare(RCX, at.site);
        out.jumpIf(NOT_EQUAL, toJava);
    }

    /** It points RCX to the newest choice point. */
    private void jumpUnlessFailingIsNext(Mark other) {
        StackRoutines.newestChoice(out, RAX);
        out.move(RCX, RAX);
        out.move(RAX, part(RCX, 0));
        out.compare(RAX, header(PortLayout.FAILING));
        out.jumpIf(NOT_EQUAL, other);
    }

    private void setRunningCall() {
        out.object(RCX, at.globals);
        Memory global = out.element(RCX, Machine.DEBUGGED_CALL);
        trail(global, Word.tagged(Machine.DEBUGGED_CALL, Word.LIST));
        out.store(global, CALL);
    }

    private void trail(Memory value, long entry) {
        out.copy(TR.plus(0), value);
        out.put(TR.plus(Long.BYTES), entry);
        out.apply(ADD, TR, 2 * Long.BYTES);
    }

    /** It points RDX to the choice point. */
    private void pushChoice(int alternative, int words) {
        out.move(RAX, header(alternative));
        out.set(RCX, words);
        out.call(out.routines.push);
        out.store(saved(PortLayout.SAVED_CALL), CALL);
    }

    private void passOfCall(int kind) {
        out.move(SITE, field(PortLayout.SITE));
        out.move(FRAME, field(PortLayout.FRAME));
        pass(kind);
    }

    private void pass(int kind) {
        out.address(SITE, SITE.plus(SITE, kind));
        out.call(record);
    }

    /** Records a port whose site and kind are in one register. It keeps the call, and points RDX to the buffer. */
    private void record() {
        out.routine(record);
        out.object(RDX, at.portBuffer);
        out.move(RCX, header(PortLayout.NEXT_PORT));
        out.shift(Shift.RIGHT, FRAME, Word.TAG_BITS);
        out.shift(Shift.LEFT, FRAME, Integer.SIZE);
        out.move(RAX, CALL);
        out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
        out.apply(OR, RAX, FRAME);
        out.store(out.element(RDX, RCX, 1), RAX);
        out.copy(out.element(RDX, RCX, 2), out.element(HEAP, 0));

        Register change = FRAME;
        recordChanges(change);
        out.move(RAX, change);
        out.apply(SUBTRACT, RAX, header(PortLayout.NEXT_CHANGE));
        out.store(header(PortLayout.NEXT_CHANGE), change);
        out.shift(Shift.LEFT, RAX, Integer.SIZE);
        out.apply(OR, RAX, SITE);
        out.move(RCX, header(PortLayout.NEXT_PORT));
        out.store(out.element(RDX, RCX, 0), RAX);
        out.apply(ADD, RCX, PortLayout.RECORD);
        out.store(header(PortLayout.NEXT_PORT), RCX);

        out.store32(at.frozen, H);
        out.address(RAX, H.timesEight(0));
        out.store(at.boundary, RAX);
        trail(out.element(HEAP, 0), Word.tagged(0, Word.STRUCT));
        out.move(RAX, header(PortLayout.NEXT_TIME));
        out.apply(ADD, RAX, Long.BYTES);
        out.store(header(PortLayout.NEXT_TIME), RAX);
        out.shift(Shift.LEFT, RAX, PortLayout.HIGH_FIELD - Word.TAG_BITS);
        out.clearBit(RAX, Long.SIZE - 1);
        out.apply(ADD, RAX, TR);
        out.apply(SUBTRACT, RAX, out.stacked(Stacked.TRAIL_START));
        out.store(out.element(HEAP, 0), RAX);
        out.ret();
    }

    /** Leaves the index behind the last change in a register. */
    private void recordChanges(Register change) {
        Register intact = R13;
        Register entry = R14;
        Mark done = new Mark();
        Mark variable = new Mark();
        Mark assignment = new Mark();
        out.move(change, header(PortLayout.NEXT_CHANGE));
        findIntact(intact);
        out.move(entry, TR);
        Mark again = out.here();
        out.compare(entry, intact);
        out.jumpIf(NOT_ABOVE, done);
        out.apply(SUBTRACT, entry, Long.BYTES);
        out.move(RAX, entry.plus(0));
        out.move(RCX, entry);
        out.test8(RAX, Word.STRUCT);
        out.jumpIf(EQUAL, variable);
        // Any other entry lies above an old value, and that of a global variable is left out.
        out.apply(SUBTRACT, entry, Long.BYTES);
        out.test8(RAX, Word.LIST - Word.STRUCT);
        out.jumpIf(EQUAL, assignment);
        out.jump(again);
        out.at(variable);
        out.clearBit(RAX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.at(assignment);
        out.apply(AND, RAX, ~Word.TAG_MASK);
        out.apply(SUBTRACT, RCX, out.stacked(Stacked.TRAIL_START));
        out.shift(Shift.LEFT, RCX, PortLayout.HIGH_FIELD - Word.TAG_BITS);
        out.apply(OR, RCX, RAX);
        out.store(out.element(RDX, change, 0), RCX);
        out.copy(out.element(RDX, change, 2), HEAP.plus(RAX, at.start));
        out.copy(out.element(RDX, change, 1), entry.plus(0));
        out.apply(ADD, change, PortLayout.RECORD);
        out.jump(again);
        out.at(done);
    }

    private Memory header(int index) {
        return out.element(RDX, index);
    }

    private Memory row(int word) {
        return RDX.plus(RCX, at.start + Long.BYTES * (PortLayout.SITES + word));
    }

    private Memory field(int argument) {
        return out.cell(CALL, Word.STRUCT, 1 + argument);
    }

    /** An argument of the call that is being made at H. */
    private Memory fresh(int argument) {
        return out.element(HEAP, H, 1 + argument);
    }
}
