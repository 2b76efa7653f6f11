package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.LCMP;

import org.objectweb.asm.Label;

/**
 * Shallow backtracking. The choice point of a clause or a condition is pushed only when control gets to something
 * that needs it. Until then failure is a jump, and a cut means that it is never pushed at all.
 */
final class DelayedChoice {
    private final Bytecode out;
    private final long alternative;
    private final int[] registers;

    /** Whether it stands between clauses, and so exists only while there are candidates. */
    private final boolean betweenClauses;

    private final Label plainFailure = new Label();
    private final Label markedFailure = new Label();
    private boolean marked;
    private boolean pushed;

    /** The registers are in their shadows. */
    DelayedChoice(Bytecode out, long alternative, int[] registers, boolean betweenClauses) {
        this.out = out;
        this.alternative = alternative;
        this.registers = registers;
        this.betweenClauses = betweenClauses;
    }

    Label failure() {
        return marked ? markedFailure : plainFailure;
    }

    /** Whether any way through the code pushes it. */
    boolean isEverPushed() {
        return pushed;
    }

    /** Notes H and TR before the first instruction that may bind. */
    void mark() {
        if (!marked) {
            Label done = skipWithoutCandidates();
            out.get("h", int.class).storeInt(Locals.MARKED_H);
            out.get("tr", int.class).storeInt(Locals.MARKED_TR);
            out.machine().loadInt(Locals.MARKED_H).op(I2L).shifted();
            out.put("boundary", long.class).at(done);
            marked = true;
        }
    }

    void push() {
        Label done = skipWithoutCandidates();
        out.machine().word(alternative).integer(registers.length + (betweenClauses ? 1 : 0));
        if (marked) {
            out.loadInt(Locals.MARKED_H).loadInt(Locals.MARKED_TR);
        } else {
            out.get("h", int.class).get("tr", int.class);
        }
        out.call("pushChoice");
        if (betweenClauses) {
            out.load(Locals.CANDIDATES).shifted().store(Locals.OTHER_WORD);
            SavedWords.save(out, Locals.betweenClauses(registers.length));
        } else if (registers.length > 0) {
            SavedWords.save(out, Locals.of(registers, true));
        }
        out.at(done);
        pushed = true;
    }

    void commit() {
        if (marked) {
            Label done = skipWithoutCandidates();
            out.machine().call("unprotect").at(done);
        }
    }

    /** Emits the targets of the failures, which go on behind this code; without candidates, at {@code exhausted}. */
    void emitFailure(Label exhausted) {
        Label undone = new Label();
        if (marked) {
            out.at(markedFailure);
            leaveWithoutCandidates(exhausted);
            out.machine().loadInt(Locals.MARKED_H).loadInt(Locals.MARKED_TR);
            out.call(Support.class, "undo").jump(GOTO, undone);
        }
        out.at(plainFailure);
        leaveWithoutCandidates(exhausted);
        out.at(undone);
    }

    private Label skipWithoutCandidates() {
        Label done = new Label();
        leaveWithoutCandidates(done);
        return done;
    }

    private void leaveWithoutCandidates(Label target) {
        if (betweenClauses) {
            out.load(Locals.CANDIDATES).word(0).op(LCMP).jump(IFEQ, target);
        }
    }
}
