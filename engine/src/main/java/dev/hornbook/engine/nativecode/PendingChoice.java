package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.StackRoutines;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Location;
import dev.hornbook.engine.x64.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shallow backtracking, as in bytecode: the choice point of a clause or a condition is pushed only when control gets to
 * something that needs it. Until then the code notes just what it is about to lose. Before a register that the choice point
 * would save is overwritten, it is copied to a spare one, its <em>shadow</em>; before the first binding, H and TR are
 * <em>marked</em>. A failure jumps into a chain that takes back the steps made so far, last first.
 */
final class PendingChoice {
    /** What the choice point is for. */
    enum Kind {
        /** Nothing: no clause is left after this one, and a cut has nothing to do. */
        NONE,
        /** The clauses that are left. */
        CLAUSES,
        /** Another branch in the same clause. */
        BRANCH
    }

    private static final int MARKING = -1;

    /** A register that was given its shadow, or {@link #MARKING}; and where a failure after that goes. */
    private record Step(int register, Mark failure) {}

    private final UnitEncoder unit;
    private final Emitter out;
    private final long alternative;
    private final int firstShadow;
    private final int[] registers;
    private final Kind kind;
    private final Mark firstFailure = new Mark();
    private final List<Step> steps = new ArrayList<>();
    private boolean marked;
    private boolean pushed;

    /** The registers ascend. */
    PendingChoice(UnitEncoder unit, Code code, int point, int[] registers, Kind kind) {
        this.unit = unit;
        this.out = unit.out;
        this.alternative = code.descriptor + point;
        this.firstShadow = Math.max(code.registers, FIRST_X.size());
        this.registers = registers;
        this.kind = kind;
    }

    Mark failure() {
        return kind == Kind.NONE
                ? unit.backtrack
                : steps.isEmpty() ? firstFailure : steps.get(steps.size() - 1).failure;
    }

    boolean isEverPushed() {
        return pushed;
    }

    /** Whether a register may take its dereferenced value, which could come from a binding that a failure undoes. */
    boolean mayDereference(int register) {
        return !marked || !needs(register);
    }

    /** Says that a register is about to be written. It may change RAX. */
    void beforeWriting(int register) {
        if (needs(register)) {
            steps.add(new Step(register, new Mark()));
            unit.registers = Math.max(unit.registers, firstShadow + steps.size());
            out.copy(original(register), out.x(register));
        }
    }

    /** Says that a variable may be about to be bound. It may change RAX. */
    void beforeBinding() {
        if (!marked && kind != Kind.NONE) {
            steps.add(new Step(MARKING, new Mark()));
            marked = true;
            out.store32(out.at.markedH, H);
            out.store(out.at.markedTr, TR);
            out.copy(out.at.outerBoundary, out.at.boundary);
            out.address(RAX, H.timesEight(0));
            out.store(out.at.boundary, RAX);
        }
    }

    void commit() {
        if (marked) {
            commitMarked();
        }
    }

    private void commitMarked() {
        out.copy(out.at.boundary, out.at.outerBoundary);
    }

    void push() {
        if (kind == Kind.NONE) {
            return;
        }
        out.set(RAX, alternative);
        out.set(RCX, Stacks.CHOICE_HEADER + registers.length + (kind == Kind.CLAUSES ? 1L : 0L));
        out.call(marked ? out.routines.pushMarked : out.routines.push);
        for (int i = 0; i < registers.length; i++) {
            out.copy(StackRoutines.saved(i), original(registers[i]));
        }
        if (kind == Kind.CLAUSES) {
            out.move(RAX, out.at.candidates);
            out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
            out.store(StackRoutines.saved(registers.length), RAX);
        }
        pushed = true;
    }

    /** Goes back to the choice point by a routine, once it has been pushed, and fetches its registers. */
    void fetch(Mark routine) {
        out.call(routine);
        for (int i = 0; i < registers.length; i++) {
            out.copy(out.x(registers[i]), StackRoutines.saved(i));
        }
    }

    /** Writes the chain of failures, which goes on behind this code. */
    void encodeFailure() {
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            out.at(step.failure);
            if (step.register == MARKING) {
                // Most heads fail before they have bound anything.
                Mark bound = new Mark();
                out.compare(TR, out.at.markedTr);
                out.jumpIf(NOT_EQUAL, bound);
                Mark unbound = out.here();
                out.move32(H, out.at.markedH);
                commitMarked();
                out.aside(bound);
                out.call(out.routines.undo);
                out.jump(unbound);
                out.back();
            } else {
                out.copy(out.x(step.register), original(step.register));
            }
        }
        out.at(firstFailure);
    }

    private boolean needs(int register) {
        return kind != Kind.NONE && Arrays.binarySearch(registers, register) >= 0 && stepOf(register) < 0;
    }

    /** Where the value is that a register had at the start. */
    private Location original(int register) {
        int step = stepOf(register);
        return out.x(step < 0 ? register : firstShadow + step);
    }

    private int stepOf(int register) {
        int step = steps.size() - 1;
        while (step >= 0 && steps.get(step).register != register) {
            step--;
        }
        return step;
    }
}
