package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.nativecode.MachineLayout.FIRST_X;
import static dev.hornbook.engine.nativecode.MachineLayout.H;
import static dev.hornbook.engine.nativecode.MachineLayout.HEAP;
import static dev.hornbook.engine.nativecode.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.nativecode.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} that make variables, measure a list and call a closure. */
final class TermRoutines {
    private final Emitter out;

    TermRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        variables();
        skipList();
        for (int extra = 0; extra < FIRST_X.size(); extra++) {
            callClosure(extra);
        }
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
        findCallee(unknown);

        // The low half of RDX is eight times the closure's arity, and a tag.
        out.push(RAX);
        out.address32(RDX, RDX.plus(-Word.FUNCTOR));
        for (int i = 0; i < extra; i++) {
            out.store(X.plus(RDX, out.at.start + Long.BYTES * i), FIRST_X.get(i + 1));
        }
        Mark copied = new Mark();
        out.apply(ADD, closure, HEAP);
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, copied);
        Mark again = out.here();
        out.copy(X.plus(RDX, out.at.start - Long.BYTES), closure.plus(RDX, out.at.start - Word.STRUCT));
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jumpIf(NOT_EQUAL, again);
        out.at(copied);
        for (int i = 0; i < FIRST_X.size(); i++) {
            out.move(FIRST_X.get(i), out.element(X, i));
        }
        out.pop(RAX);
        out.dispatch();
        out.at(unknown);
        out.ask(Request.CALL, extra);
    }

    /** Moves one qualifier from the closure to the context, and puts the closure's functor in RDX. */
    private void functorOfClosure(Register closure, Mark unknown) {
        Mark atom = new Mark();
        Mark done = new Mark();
        out.expectTag(closure, Word.STRUCT, unknown, atom);
        out.move(RDX, out.cell(closure, Word.STRUCT, 0));
        out.compare(RDX, Names.QUALIFIED);
        out.jumpIf(NOT_EQUAL, done);
        out.move(RAX, out.argument(closure, Names.QUALIFIED, 0));
        out.expectTag(RAX, Word.ATOM, unknown, unknown);
        out.store(out.at.context, RAX);
        out.move(closure, out.argument(closure, Names.QUALIFIED, 1));
        out.expectTag(closure, Word.STRUCT, unknown, atom);
        out.move(RDX, out.cell(closure, Word.STRUCT, 0));
        out.jump(done);
        out.at(atom);
        out.testTag(closure, Word.ATOM);
        out.jumpIf(NOT_EQUAL, unknown);
        out.shift(Shift.LEFT, RCX, Integer.SIZE - Word.TAG_BITS);
        out.address(RDX, RCX.plus(Word.FUNCTOR));
        out.at(done);
    }

    /** Replaces the functor in RAX by its entry, by the steps of {@link Callees#place}. */
    private void findCallee(Mark unknown) {
        out.move(RCX, RAX);
        out.shift(Shift.RIGHT, RCX, Integer.SIZE - Word.TAG_BITS - 2);
        out.apply(ADD, RCX, RAX);
        out.apply(ADD, RCX, out.at.context);
        out.apply32(AND, RCX, (Callees.ROWS - 1) << Word.TAG_BITS);
        out.shift(Shift.LEFT, RCX, 2);
        out.apply(ADD, RCX, out.stacked(Stacked.CALLEES));
        out.compare(RAX, out.element(RCX, Callees.FUNCTOR));
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RAX, out.at.context);
        out.compare(RAX, out.element(RCX, Callees.MODULE));
        out.jumpIf(NOT_EQUAL, unknown);
        out.move(RAX, out.element(RCX, Callees.ENTRY));
    }
}
