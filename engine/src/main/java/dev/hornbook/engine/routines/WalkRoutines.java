package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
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

import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/**
 * Writes the {@link Routines} that walk one term: to test it for variables, to list them, and to copy it. What is still to be
 * visited waits among the routine's own words. A term that needs more of those, or has more nodes than the heap has cells and so
 * is no tree, is left to Java.
 */
final class WalkRoutines {
    /** The routine's own words: where the new cells start; the highest H; the bytes of the log; and the term. */
    static final int START = 0;

    private static final int LIMIT = 1;
    private static final int LOGGED = 2;
    private static final int ORIGINAL = 3;
    /** From here on, what is still to be visited; and from {@link #LOG} on, the variables that a copy has bound. */
    private static final int WAITING = 8;

    private static final int LOG = MachineLayout.SCRATCH_WORDS / 2;
    private static final int MAX_WAITING_BYTES = Long.BYTES * (LOG - WAITING - 2);

    /** The offsets of the next cell to read, and of the end of its structure or that of its copy. */
    private static final Register FROM = R11;

    private static final Register END = R12;
    /** The bytes of what waits. */
    private static final Register TOP = R13;

    private static final Register BUDGET = R14;
    /** In a copy: the offset of the next cell to fill, and the first of the subterms that this structure has put to wait. */
    private static final Register TO = R14;

    private static final Register BASE = R15;

    private final Emitter out;

    WalkRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        ground();
        variables();
        copyTerm();
    }

    /** Goes on here, with all registers but RCX as they were, unless a variable occurs in a term. It keeps the routine's first word too. */
    void checkOccurrence(Register variable, Register term, Mark occurs, Mark hard) {
        List<Register> kept = List.of(variable, term, FROM, END, TOP, BUDGET);
        Mark unbound = new Mark();
        Mark large = new Mark();
        for (int i = 0; i < kept.size(); i++) {
            out.store(out.scratch(1 + i), kept.get(i));
        }
        out.move(RAX, term);
        Mark next = scan(unbound, large);
        restore(kept);
        out.aside(unbound);
        out.compare(RAX, out.scratch(1));
        out.jumpIf(NOT_EQUAL, next);
        restore(kept);
        out.jump(occurs);
        out.at(large);
        restore(kept);
        out.jump(hard);
        out.back();
    }

    private void restore(List<Register> kept) {
        for (int i = 0; i < kept.size(); i++) {
            out.move(kept.get(i), out.scratch(1 + i));
        }
    }

    private void ground() {
        Mark unbound = new Mark();
        Mark hard = new Mark();
        out.routine(out.routines.ground);
        out.storeFirst();
        scan(unbound, hard);
        out.answer(1);
        out.at(unbound);
        out.answer(0);
        out.at(hard);
        out.answer(Word.NONE);
    }

    /** The list grows at H. Each variable in it is hidden by an integer until the end. */
    private void variables() {
        Mark unbound = new Mark();
        Mark hard = new Mark();
        Mark none = new Mark();
        out.routine(out.routines.variablesOf);
        out.storeFirst();
        out.store(out.scratch(START), H);
        Mark next = scan(unbound, hard);
        showVariables(none);
        out.put(out.element(HEAP, H, -1), Names.NIL);
        out.move(RAX, out.scratch(START));
        out.address(RAX, RAX.timesEight(Word.LIST));
        out.loadFirst();
        out.ret();
        out.at(none);
        out.answer(Names.NIL);
        out.at(unbound);
        out.checkRoom(H, hard);
        out.setSmall(HEAP.plus(RCX, out.at.start), 0);
        out.store(out.element(HEAP, H, 0), RAX);
        out.apply(ADD, H, 2);
        out.address(RAX, H.timesEight(Word.LIST));
        out.store(out.element(HEAP, H, -1), RAX);
        out.jump(next);
        Mark shown = new Mark();
        out.at(hard);
        showVariables(shown);
        out.at(shown);
        out.move(H, out.scratch(START));
        out.answer(Word.NONE);
    }

    private void showVariables(Mark none) {
        out.move(RDX, out.scratch(START));
        out.compare(RDX, H);
        out.jumpIf(EQUAL, none);
        Mark again = out.here();
        out.move(RAX, out.element(HEAP, RDX, 0));
        out.move(RCX, RAX);
        out.clearBit(RCX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.store(out.cell(RCX, Word.REF, 0), RAX);
        out.apply(ADD, RDX, 2);
        out.compare(RDX, H);
        out.jumpIf(BELOW, again);
    }

    /**
     * Visits the term in RAX from left to right, and goes on here when it is through. It goes to {@code unbound} with each variable
     * in RAX and its offset in RCX; the result is where to go on from there.
     */
    private Mark scan(Mark unbound, Mark hard) {
        Mark look = new Mark();
        Mark next = new Mark();
        Mark last = new Mark();
        Mark list = new Mark();
        Mark variable = new Mark();
        Mark finished = new Mark();
        out.set(FROM, 0);
        out.set(END, 0);
        out.set(TOP, 0);
        out.move(BUDGET, H);
        out.jump(look);
        Mark read = out.here();
        out.move(RAX, HEAP.plus(FROM, out.at.start));
        out.apply(ADD, FROM, Long.BYTES);
        out.at(look);
        out.followInLine(RAX, variable);
        out.testCompound(RAX);
        out.jumpIf(NOT_EQUAL, next);
        out.apply(SUBTRACT, BUDGET, 1);
        out.jumpIf(NEGATIVE, hard);
        out.compare(FROM, END);
        out.jumpIf(EQUAL, last);
        out.compare(TOP, MAX_WAITING_BYTES);
        out.jumpIf(ABOVE, hard);
        out.store(out.scratch(WAITING, TOP), FROM);
        out.store(out.scratch(WAITING + 1, TOP), END);
        out.apply(ADD, TOP, 2 * Long.BYTES);
        out.at(last);
        out.test8(RAX, Word.LIST ^ Word.STRUCT);
        out.jumpIf(NOT_EQUAL, list);
        out.move32(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.address(FROM, RAX.plus(Long.BYTES - Word.STRUCT));
        out.address(END, FROM.plus(RCX, -Word.FUNCTOR));
        out.at(next);
        out.compare(FROM, END);
        out.jumpIf(NOT_EQUAL, read);
        out.apply(SUBTRACT, TOP, 2 * Long.BYTES);
        out.jumpIf(NEGATIVE, finished);
        out.move(FROM, out.scratch(WAITING, TOP));
        out.move(END, out.scratch(WAITING + 1, TOP));
        out.jump(read);
        out.at(list);
        out.address(FROM, RAX.plus(-Word.LIST));
        out.address(END, FROM.plus(2 * Long.BYTES));
        out.jump(read);
        out.at(variable);
        out.address(RCX, RAX.plus(-Word.REF));
        out.clearBit(RCX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.jump(unbound);
        out.at(finished);
        return next;
    }

    /** A ground term is its own copy. */
    private void copyTerm() {
        Mark hard = new Mark();
        Mark ground = new Mark();
        out.routine(out.routines.copy);
        out.store(out.scratch(ORIGINAL), RAX);
        copy(hard);
        out.move(RCX, out.scratch(START));
        out.compare(out.scratch(LOGGED), 0);
        out.jumpIf(EQUAL, ground);
        out.move(RAX, HEAP.plus(RCX, out.at.start));
        out.loadFirst();
        out.ret();
        out.at(ground);
        release();
        out.move(RAX, out.scratch(ORIGINAL));
        out.loadFirst();
        out.ret();
        out.at(hard);
        out.answer(Word.NONE);
    }

    /** Frees the cells of a copy. */
    void release() {
        out.move(H, out.scratch(START));
        out.shift(Shift.RIGHT, H, Word.TAG_BITS);
    }

    /**
     * Copies the term in RAX to the cells from {@link #START} on, with X1 to X5 put away. The first cell holds the copy, the second
     * is spare, and floats stay where they are. The structures follow each other from left to right, and a variable lives in the
     * first cell that has it. Java's copies are laid out so too, which gives their variables the same order.
     */
    void copy(Mark hard) {
        Mark filled = new Mark();
        Mark finished = new Mark();
        Mark giveUp = new Mark();
        out.storeFirst();
        out.checkRoom(H, hard);
        out.address(RCX, H.plus(H, MARGIN));
        out.compare(RCX, out.stacked(Stacked.HEAP_GUARD));
        out.moveIf(GREATER, RCX, out.stacked(Stacked.HEAP_GUARD));
        out.store(out.scratch(LIMIT), RCX);
        out.put(out.scratch(LOGGED), 0);
        out.store(out.element(HEAP, H, 0), RAX);
        out.put(out.element(HEAP, H, 1), 0);
        out.address(RDX, H.timesEight(0));
        out.store(out.scratch(START), RDX);
        out.move(FROM, RDX);
        out.move(TO, RDX);
        out.address(END, RDX.plus(Long.BYTES));
        out.apply(ADD, H, 2);
        out.set(TOP, 0);
        Mark fill = fill(giveUp);
        out.at(filled);
        out.apply(SUBTRACT, TOP, Long.BYTES);
        out.jumpIf(NEGATIVE, finished);
        begin(fill, filled, giveUp);
        out.at(giveUp);
        unbind();
        release();
        out.jump(hard);
        out.at(finished);
        unbind();
    }

    /**
     * Fills the cells of one structure. A cell for a subterm gets the original for now, and waits, the leftmost on top. A variable is
     * bound to its copy, and so lies above RDX when it is met again.
     */
    private Mark fill(Mark giveUp) {
        Mark unbound = new Mark();
        Mark known = new Mark();
        Mark ordered = new Mark();
        Mark start = out.here();
        out.move(BASE, TOP);
        Mark again = out.here();
        out.move(RAX, HEAP.plus(FROM, out.at.start));
        out.followInLine(RAX, unbound);
        out.testCompound(RAX);
        out.jumpIf(NOT_EQUAL, known);
        out.compare(TOP, MAX_WAITING_BYTES);
        out.jumpIf(ABOVE, giveUp);
        out.store(out.scratch(WAITING, TOP), TO);
        out.apply(ADD, TOP, Long.BYTES);
        out.at(known);
        out.store(HEAP.plus(TO, out.at.start), RAX);
        out.apply(ADD, FROM, Long.BYTES);
        out.apply(ADD, TO, Long.BYTES);
        out.compare(TO, END);
        out.jumpIf(NOT_EQUAL, again);
        out.move(FROM, TOP);
        Mark swap = out.here();
        out.apply(SUBTRACT, FROM, Long.BYTES);
        out.compare(BASE, FROM);
        out.jumpIf(NOT_LESS, ordered);
        out.move(RAX, out.scratch(WAITING, BASE));
        out.move(RCX, out.scratch(WAITING, FROM));
        out.store(out.scratch(WAITING, BASE), RCX);
        out.store(out.scratch(WAITING, FROM), RAX);
        out.apply(ADD, BASE, Long.BYTES);
        out.jump(swap);
        out.at(unbound);
        out.compare(RAX, RDX);
        out.jumpIf(GREATER, known);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, giveUp);
        out.move(RCX, out.scratch(LOGGED));
        out.compare(RCX, Long.BYTES * (MachineLayout.SCRATCH_WORDS - LOG));
        out.jumpIf(NOT_BELOW, giveUp);
        out.store(out.scratch(LOG, RCX), RAX);
        out.apply(ADD, out.scratch(LOGGED), Long.BYTES);
        out.address(RCX, TO.plus(Word.REF));
        out.store(out.cell(RAX, Word.REF, 0), RCX);
        out.move(RAX, RCX);
        out.jump(known);
        out.at(ordered);
        return start;
    }

    /** Takes the cells for the subterm that waits on top. */
    private void begin(Mark fill, Mark filled, Mark giveUp) {
        Mark list = new Mark();
        out.move(BASE, out.scratch(WAITING, TOP));
        out.move(RAX, HEAP.plus(BASE, out.at.start));
        out.address(TO, H.timesEight(0));
        out.test8(RAX, Word.LIST ^ Word.STRUCT);
        out.jumpIf(NOT_EQUAL, list);
        out.address(FROM, RAX.plus(Long.BYTES - Word.STRUCT));
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        out.move32(RCX, RAX);
        out.address(END, TO.plus(RCX, Long.BYTES - Word.FUNCTOR));
        out.move(H, END);
        out.shift(Shift.RIGHT, H, Word.TAG_BITS);
        out.compare(H, out.scratch(LIMIT));
        out.jumpIf(GREATER, giveUp);
        out.store(HEAP.plus(TO, out.at.start), RAX);
        out.address(RAX, TO.plus(Word.STRUCT));
        out.store(HEAP.plus(BASE, out.at.start), RAX);
        out.apply(ADD, TO, Long.BYTES);
        out.compare(TO, END);
        out.jumpIf(NOT_EQUAL, fill);
        out.jump(filled);
        out.at(list);
        out.address(FROM, RAX.plus(-Word.LIST));
        out.address(END, TO.plus(2 * Long.BYTES));
        out.address(RAX, TO.plus(Word.LIST));
        out.store(HEAP.plus(BASE, out.at.start), RAX);
        out.apply(ADD, H, 2);
        out.compare(H, out.scratch(LIMIT));
        out.jumpIf(NOT_GREATER, fill);
        out.jump(giveUp);
    }

    private void unbind() {
        Mark done = new Mark();
        out.move(RCX, out.scratch(LOGGED));
        Mark again = out.here();
        out.apply(SUBTRACT, RCX, Long.BYTES);
        out.jumpIf(NEGATIVE, done);
        out.move(RAX, out.scratch(LOG, RCX));
        out.store(out.cell(RAX, Word.REF, 0), RAX);
        out.jump(again);
        out.at(done);
    }
}
