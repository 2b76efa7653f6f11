package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.machine.GoalShapes;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/** Writes the part of {@code call/1} for a control construct, which takes the steps of {@link GoalShapes}. Java compiles a new shape. */
final class ShapeRoutines {
    private static final int MAX_FUNCTORS = 256;

    /** The routine's own words: the functors so far, and the goals that wait. Each of those follows from a functor. */
    private static final int FUNCTORS = 0;

    private static final int WAITING = MAX_FUNCTORS + 2;

    private static final Register GOAL = R11;

    /** The number of the arguments in the machine's registers; the bytes of the functors, and of what waits. */
    private static final Register ARGUMENTS = R12;

    private static final Register FILLED = R13;
    private static final Register TOP = R14;
    private static final Register HASH = R15;

    private static final long[] CONTROL = {
        Names.CONJUNCTION, Names.DISJUNCTION, Names.IF_THEN, Names.SOFT_IF_THEN, Names.BAR_DISJUNCTION
    };

    private final Emitter out;
    private final MachineLayout at;
    private final Mark java = new Mark();
    private final Mark next = new Mark();

    ShapeRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    /** Goes on here, with the goal as it was, if that is no control construct or needs Java. */
    void call() {
        Mark construct = new Mark();
        out.expectTag(GOAL, Word.STRUCT, java, java);
        out.move(RDX, out.cell(GOAL, Word.STRUCT, 0));
        ifControl(construct);
        out.jump(java);
        out.at(construct);
        out.countCall(java);
        out.apply(SUBTRACT, at.inferences, 1);
        for (Register each : List.of(ARGUMENTS, FILLED, TOP, HASH)) {
            out.set(each, 0);
        }
        out.move(RAX, GOAL);
        takeApart();
        out.move(RDX, at.context);
        addFunctor();
        enterShape();
        out.at(java);
    }

    private void ifControl(Mark control) {
        for (long functor : CONTROL) {
            out.compare(RDX, functor);
            out.jumpIf(EQUAL, control);
        }
    }

    /** The part that is looked at is in RAX, and its functor in RDX. */
    private void takeApart() {
        Mark whole = new Mark();
        Mark atom = new Mark();
        Mark control = new Mark();
        Mark qualified = new Mark();
        Mark finished = new Mark();
        Mark look = out.here();
        out.compare(FILLED, Long.BYTES * MAX_FUNCTORS);
        out.jumpIf(NOT_BELOW, java);
        out.expectTag(RAX, Word.STRUCT, whole, atom);
        out.move(RDX, out.cell(RAX, Word.STRUCT, 0));
        ifControl(control);
        out.compare(RDX, Names.QUALIFIED);
        out.jumpIf(EQUAL, qualified);
        addFunctor();
        addArguments();
        out.at(next);
        out.apply(SUBTRACT, TOP, Long.BYTES);
        out.jumpIf(NEGATIVE, finished);
        out.move(RAX, out.scratch(WAITING, TOP));
        out.jump(look);

        out.at(control);
        addFunctor();
        out.move(RCX, out.cell(RAX, Word.STRUCT, 2));
        out.store(out.scratch(WAITING, TOP), RCX);
        out.apply(ADD, TOP, Long.BYTES);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 1));
        out.jump(look);

        out.at(qualified);
        out.move(RDX, out.cell(RAX, Word.STRUCT, 1));
        out.expectTag(RDX, Word.ATOM, whole, whole);
        addFunctor();
        out.move(RAX, out.cell(RAX, Word.STRUCT, 2));
        out.jump(look);

        out.at(atom);
        out.functorOfAtom(RAX, java);
        addFunctor();
        out.jump(next);

        out.at(whole);
        out.set(RDX, GoalShapes.ANY_GOAL);
        addFunctor();
        addArgument(RAX);
        out.jump(next);
        out.at(finished);
    }

    private void addFunctor() {
        out.store(out.scratch(FUNCTORS, FILLED), RDX);
        out.apply(ADD, FILLED, Long.BYTES);
        spread();
        out.shift(Shift.ROTATE, HASH, GoalShapes.ROTATION);
        out.apply(ADD, HASH, RDX);
    }

    private void spread() {
        out.set(RCX, WordMap.SPREAD);
        out.multiply(HASH, RCX);
    }

    private void addArguments() {
        out.move32(RDX, RDX);
        Mark again = out.here();
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jumpIf(NEGATIVE, next);
        out.apply(ADD, RAX, Long.BYTES);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        addArgument(RCX);
        out.jump(again);
    }

    private void addArgument(Register word) {
        out.checkIndex(ARGUMENTS, X, java);
        out.store(out.element(X, ARGUMENTS, 0), word);
        out.apply(ADD, ARGUMENTS, 1);
    }

    private void enterShape() {
        spread();
        out.shift(Shift.RIGHT, HASH, Long.SIZE - GoalShapes.RECENT_BITS);
        out.object(RDX, at.program);
        out.object(RDX, RDX.plus(at.objects.shapes));
        out.object(RDX, RDX.plus(at.objects.recentShapes));
        out.object(RDX, out.objectAt(RDX, HASH), java);
        out.move32(RAX, RDX.plus(at.length));
        out.address(RAX, RAX.timesEight(-Long.BYTES));
        out.compare(RAX, FILLED);
        out.jumpIf(NOT_EQUAL, java);
        out.move(RAX, RDX.plus(FILLED, at.start));
        Mark again = out.here();
        out.move(RCX, out.scratch(FUNCTORS - 1, FILLED));
        out.compare(RCX, RDX.plus(FILLED, at.start - Long.BYTES));
        out.jumpIf(NOT_EQUAL, java);
        out.apply(SUBTRACT, FILLED, Long.BYTES);
        out.jumpIf(NOT_EQUAL, again);
        out.move32(RCX, at.b);
        out.store32(at.b0, RCX);
        out.loadFirst();
        out.dispatch();
    }
}
