package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Location;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What is known at the present place in the native code of a clause, and the ways to its operands. */
final class ClauseState {
    final UnitEncoder unit;
    final Emitter out;
    final Code code;

    @Nullable
    PendingChoice pending;

    /** How many cells the heap is sure to have free. */
    int room;

    /** The registers whose variables were made just now, and are nowhere else yet. */
    private final BitSet fresh = new BitSet();

    /** The register that the last instruction has given a value that is no variable. */
    private int bound = Instruction.NO_REGISTER;

    ClauseState(UnitEncoder unit, Code code) {
        this.unit = unit;
        this.out = unit.out;
        this.code = code;
    }

    /** Notes what an instruction has done; {@code overwritten} if its register holds something else by now. */
    void pass(Instruction instruction, boolean overwritten) {
        if (instruction.opcode == Opcode.PUT_VARIABLE) {
            fresh.set(instruction.target);
        } else {
            fresh.clear();
        }
        bound = switch (instruction.opcode) {
            case FUNCTION, EVALUATE, PUT_STRUCTURE, PUT_FLOAT, PUT_TERM ->
                overwritten ? Instruction.NO_REGISTER : instruction.target;
            default -> Instruction.NO_REGISTER;
        };
    }

    boolean isBound(int operand) {
        return operand < 0 || operand == bound;
    }

    boolean isFresh(int operand) {
        return operand >= 0 && fresh.get(operand);
    }

    /** Unifies RAX, which is no variable, with an operand that is likely to be one. */
    void unifyWithBound(int operand, Mark failure) {
        Mark unbound = new Mark();
        Mark done = new Mark();
        copy(RDX, operand);
        out.followInLine(RDX, unbound);
        out.unify(failure);
        out.jump(done);
        out.at(unbound);
        out.move(RCX, RDX);
        out.bind(done);
        out.at(done);
    }

    Mark failure() {
        return pending == null ? unit.backtrack : pending.failure();
    }

    /** It may change RAX, and comes before {@link #failure} is asked. */
    void beforeBinding() {
        if (pending != null) {
            pending.beforeBinding();
        }
    }

    /** The same for an instruction that writes a register. */
    void beforeWriting(int register) {
        if (pending != null && register != Instruction.NO_REGISTER) {
            pending.beforeWriting(register);
        }
    }

    /** Copies an operand; through RAX if need be. */
    void copy(Location target, int operand) {
        if (operand < 0) {
            out.put(target, code.constant(operand));
        } else {
            out.copy(target, out.x(operand));
        }
    }

    /** A register with an operand, in which it may be dereferenced: its own if possible, else {@code scratch}. */
    Register fetch(int operand, Register scratch) {
        if (operand >= 0
                && out.x(operand) instanceof Register own
                && (pending == null || pending.mayDereference(operand))) {
            return own;
        }
        copy(scratch, operand);
        return scratch;
    }

    /** Whether an operand is a constant that one word stands for. */
    boolean isImmediate(int operand) {
        return operand < 0 && Word.tag(code.constant(operand)) != Word.BLOB;
    }

    /** Notes the goal that is about to run, for an error that it may raise. It changes RAX. */
    void noteSite(Instruction instruction) {
        out.put(out.at.site, code.descriptor(instruction.site()));
    }

    /** Has Java do something that may take cells. */
    void ask(Request request, int subject) {
        out.ask(request, subject);
        room = 0;
    }

    /** Makes sure of some cells at H, and counts them as taken. It keeps RAX and RCX. */
    void reserve(int cells) {
        if (cells > room) {
            room = Math.max(cells, MARGIN);
            if (cells > MARGIN) {
                out.address(RDX, H.plus(cells - MARGIN));
            }
            out.compare(cells > MARGIN ? RDX : H, out.stacked(Stacked.HEAP_GUARD));
            out.askIf(GREATER, Request.GROW_HEAP, room);
        }
        room -= cells;
    }
}
