package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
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

import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/** Writes the {@link Routines} that do what {@link TermStore} does: they unify a stored term with one on the heap, and load it. */
public final class StoredRoutines {
    /** The routines' own words bound the cells of a term that is unified, and the variables of one that is loaded. */
    public static final int MAX_CELLS = 512;

    /** The address of the stored term's first cell. */
    static final Register CELLS = R13;
    /** The addresses of the next stored cell, of the end of those, and of the word that the next is to be unified with. */
    static final Register PART = R14;

    static final Register END = R12;
    static final Register OTHER = R15;
    /** The bytes of what waits. */
    private static final Register TOP = R11;

    /** A caller may have the routine's own words below this one. */
    private static final int FIRST_OWN = 128;

    private static final int SPILLED = FIRST_OWN;
    private static final int LOADED = FIRST_OWN + 4;
    /** What each variable of the stored term stands for, or {@link Word#NONE}. */
    static final int BINDINGS = FIRST_OWN + 8;
    /** Three words for each structure that is half done. */
    private static final int WAITING = BINDINGS + MAX_CELLS;

    /** Unifies the cells from {@link #PART} to {@link #END}, with X1 to X5 put away. It answers 1 or 0, or gives up. */
    final Mark unifyCells = new Mark();

    private final Emitter out;
    private final Mark next = new Mark();
    private final Mark different = new Mark();
    private final Mark hard = new Mark();

    StoredRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        out.routine(out.routines.loadGround);
        out.storeFirst();
        out.move(CELLS, RDX);
        out.move(RAX, RDX.plus(0));
        load();
        out.loadFirst();
        out.ret();
        out.routine(out.routines.unifyGround);
        out.storeFirst();
        out.store(out.scratch(0), RAX);
        out.address(OTHER, out.scratch(0));
        out.move(CELLS, RDX);
        out.move(PART, RDX);
        out.address(END, RDX.plus(Long.BYTES));
        unify();
    }

    /** Makes new as many variables as RAX says. */
    void forget() {
        Mark done = new Mark();
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        Mark again = out.here();
        out.apply(SUBTRACT, RAX, Long.BYTES);
        out.jumpIf(NEGATIVE, done);
        out.put(out.scratch(BINDINGS, RAX), Word.NONE);
        out.jump(again);
        out.at(done);
    }

    /**
     * Copies the stored subterm in RAX, which has cells, to the heap, and puts the copy in RAX. {@link #PART} is the offset of the next
     * cell, {@link #OTHER} that of the end of the last block that a cell has pointed to so far, and RDX the distance to the copy.
     */
    public void load() {
        Mark store = new Mark();
        Mark variable = new Mark();
        out.move(PART, RAX);
        out.apply(AND, PART, ~Word.TAG_MASK);
        out.address(RDX, H.timesEight(0));
        out.apply(SUBTRACT, RDX, PART);
        out.set(OTHER, 0);
        extend();
        out.store(out.scratch(LOADED), RAX);
        Mark again = out.here();
        out.move(RAX, CELLS.plus(PART, 0));
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, store);
        out.testTag(RAX, Word.REF);
        out.jumpIf(EQUAL, variable);
        out.move32(RCX, RAX);
        out.apply32(AND, RCX, Word.TAG_MASK);
        out.apply32(COMPARE, RCX, Word.BLOB);
        out.jumpIf(NOT_BELOW, store);
        extend();
        out.at(store);
        out.store(out.element(HEAP, H, 0), RAX);
        out.apply(ADD, H, 1);
        out.apply(ADD, PART, Long.BYTES);
        out.compare(PART, OTHER);
        out.jumpIf(BELOW, again);
        out.move(RAX, out.scratch(LOADED));
        out.aside(variable);
        out.move(RAX, out.scratch(BINDINGS, RCX));
        out.compare(RAX, Word.NONE);
        out.jumpIf(NOT_EQUAL, store);
        out.address(RAX, H.timesEight(Word.REF));
        out.store(out.scratch(BINDINGS, RCX), RAX);
        out.jump(store);
        out.back();
    }

    /** Notes the end of the block that RAX points to, and makes RAX point to its copy. */
    private void extend() {
        Mark pair = new Mark();
        out.testTag(RAX, Word.STRUCT);
        out.set(RCX, Long.BYTES);
        out.jumpIf(NOT_EQUAL, pair);
        out.move32(RCX, CELLS.plus(RAX, -Word.STRUCT));
        out.apply(SUBTRACT, RCX, Word.FUNCTOR);
        out.at(pair);
        out.address(RCX, RCX.plus(RAX, Long.BYTES));
        out.apply(AND, RCX, ~Word.TAG_MASK);
        out.compare(RCX, OTHER);
        out.moveIf(ABOVE, OTHER, RCX);
        out.apply(ADD, RAX, RDX);
    }

    /** The stored word is in RAX, and the other in RDX. */
    private void unify() {
        Mark unbound = new Mark();
        Mark stored = new Mark();
        Mark variable = new Mark();
        Mark finished = new Mark();
        out.at(unifyCells);
        out.set(TOP, 0);
        out.jump(next);
        Mark read = out.here();
        out.move(RAX, PART.plus(0));
        out.move(RDX, OTHER.plus(0));
        out.apply(ADD, PART, Long.BYTES);
        out.apply(ADD, OTHER, Long.BYTES);
        out.followInLine(RDX, unbound);
        out.testImmediate(RAX);
        out.jumpIf(NOT_EQUAL, stored);
        out.compare(RAX, RDX);
        out.jumpIf(NOT_EQUAL, different);
        out.at(next);
        out.compare(PART, END);
        out.jumpIf(NOT_EQUAL, read);
        out.apply(SUBTRACT, TOP, 3 * Long.BYTES);
        out.jumpIf(NEGATIVE, finished);
        out.move(PART, out.scratch(WAITING, TOP));
        out.move(END, out.scratch(WAITING + 1, TOP));
        out.move(OTHER, out.scratch(WAITING + 2, TOP));
        out.jump(read);
        out.at(finished);
        out.answer(1);
        out.at(different);
        out.answer(0);
        out.at(hard);
        out.answer(Word.NONE);
        out.at(unbound);
        out.testTag(RAX, Word.REF);
        out.jumpIf(EQUAL, variable);
        bindToPart();
        out.at(stored);
        out.testTag(RAX, Word.REF);
        out.jumpIf(EQUAL, variable);
        matchPart();
        out.at(variable);
        storedVariable();
    }

    private void bindToPart() {
        Mark ready = new Mark();
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, ready);
        out.testTag(RAX, Word.BLOB);
        out.jumpIf(EQUAL, ready);
        List<Register> spilled = List.of(RDX, PART, OTHER);
        for (int i = 0; i < spilled.size(); i++) {
            out.store(out.scratch(SPILLED + i), spilled.get(i));
        }
        load();
        for (int i = 0; i < spilled.size(); i++) {
            out.move(spilled.get(i), out.scratch(SPILLED + i));
        }
        out.at(ready);
        bind(RDX, RAX);
    }

    /** Neither is a variable, and the stored word is no atom or small integer. */
    private void matchPart() {
        Mark atomic = new Mark();
        Mark last = new Mark();
        Mark list = new Mark();
        out.move32(RCX, RAX);
        out.apply32(XOR, RCX, RDX);
        out.test8(RCX, Word.TAG_MASK);
        out.jumpIf(NOT_EQUAL, different);
        out.testCompound(RAX);
        out.jumpIf(NOT_EQUAL, atomic);
        out.compare(PART, END);
        out.jumpIf(EQUAL, last);
        out.store(out.scratch(WAITING, TOP), PART);
        out.store(out.scratch(WAITING + 1, TOP), END);
        out.store(out.scratch(WAITING + 2, TOP), OTHER);
        out.apply(ADD, TOP, 3 * Long.BYTES);
        out.at(last);
        out.test8(RAX, Word.LIST ^ Word.STRUCT);
        out.jumpIf(NOT_EQUAL, list);
        out.move(RCX, CELLS.plus(RAX, -Word.STRUCT));
        out.compare(RCX, out.cell(RDX, Word.STRUCT, 0));
        out.jumpIf(NOT_EQUAL, different);
        out.address(PART, CELLS.plus(RAX, Long.BYTES - Word.STRUCT));
        out.address(OTHER, out.cell(RDX, Word.STRUCT, 1));
        out.move32(RCX, RCX);
        out.address(END, PART.plus(RCX, -Word.FUNCTOR));
        out.jump(next);
        out.at(list);
        out.address(PART, CELLS.plus(RAX, -Word.LIST));
        out.address(OTHER, out.cell(RDX, Word.LIST, 0));
        out.address(END, PART.plus(2 * Long.BYTES));
        out.jump(next);
        Mark blob = new Mark();
        out.at(atomic);
        out.testTag(RAX, Word.BLOB);
        out.jumpIf(EQUAL, blob);
        for (int half = 0; half < 2; half++) {
            out.move(RCX, CELLS.plus(RAX, Long.BYTES * half - Word.FLOAT));
            out.compare(RCX, out.cell(RDX, Word.FLOAT, half));
            out.jumpIf(NOT_EQUAL, different);
        }
        out.jump(next);
        out.at(blob);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, next);
        out.jump(hard);
    }

    /** RCX is the offset of its binding. Two structures that it has to be at once are left to Java. */
    private void storedVariable() {
        Mark repeated = new Mark();
        Mark unbound = new Mark();
        Mark bindOther = new Mark();
        Mark bindEarlier = new Mark();
        out.move(RAX, out.scratch(BINDINGS, RCX));
        out.compare(RAX, Word.NONE);
        out.jumpIf(NOT_EQUAL, repeated);
        out.store(out.scratch(BINDINGS, RCX), RDX);
        out.jump(next);
        out.at(repeated);
        out.followInLine(RAX, unbound);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, next);
        out.testTag(RDX, Word.REF);
        out.jumpIf(EQUAL, bindOther);
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, different);
        out.testImmediate(RDX);
        out.jumpIf(EQUAL, different);
        out.jump(hard);
        out.at(unbound);
        out.testTag(RDX, Word.REF);
        out.jumpIf(NOT_EQUAL, bindEarlier);
        out.compare(RAX, RDX);
        out.jumpIf(EQUAL, next);
        out.jumpIf(LESS, bindOther);
        out.at(bindEarlier);
        bind(RAX, RDX);
        out.at(bindOther);
        bind(RDX, RAX);
    }

    private void bind(Register variable, Register value) {
        out.bindAny(variable, value, hard);
        out.jump(next);
    }
}
