package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;

/** Writes the {@link Routines} for {@code get_attr/3} and {@code put_attr/3}. Attributes are a chain of {@code att(Module, Value, More)}. */
final class AttributeRoutines {
    private static final long ENTRY = Word.functor(Names.ATTRIBUTE, 3);

    /** The routine's own word: the cell that leads to the entry which is looked at, with the tag that it has on the trail. */
    private static final int LINK = 0;

    private final Emitter out;
    private final MachineLayout at;

    AttributeRoutines(Emitter out) {
        this.out = out;
        this.at = out.at;
    }

    void write() {
        get();
        put();
    }

    private void get() {
        Mark absent = new Mark();
        Mark hard = new Mark();
        out.routine(out.routines.getAttribute);
        find(absent, hard);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 2));
        out.ret();
        out.at(absent);
        out.set(RDX, 0);
        out.ret();
        giveUp(hard);
    }

    /** Goes on here with the entry in RAX that the attributed variable there has for the module in RDX. */
    private void find(Mark absent, Mark hard) {
        Mark end = new Mark();
        out.clearBit(RAX, Long.numberOfTrailingZeros(Word.ATTRIBUTED));
        out.apply(ADD, RAX, Long.BYTES + Word.STRUCT - Word.REF);
        Mark again = out.here();
        out.store(out.scratch(LINK), RAX);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        out.expectTag(RAX, Word.STRUCT, hard, end);
        out.compare(out.cell(RAX, Word.STRUCT, 0), ENTRY);
        out.jumpIf(NOT_EQUAL, hard);
        Mark other = new Mark();
        out.compare(RDX, out.cell(RAX, Word.STRUCT, 1));
        out.jumpIf(NOT_EQUAL, other);
        out.aside(other);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 1));
        out.testImmediate(RCX);
        out.jumpIf(NOT_EQUAL, hard);
        // A program can make the chain cyclic, and only Java notices Stop there.
        out.apply(SUBTRACT, out.stacked(Stacked.CALLS_LEFT), 1);
        out.jumpIf(NOT_GREATER, hard);
        out.apply(SUBTRACT, at.inferences, 1);
        out.apply(ADD, RAX, 3 * Long.BYTES);
        out.jump(again);
        out.at(end);
        out.compare(RAX, Names.NIL);
        out.jumpIf(EQUAL, absent);
        out.jump(hard);
        out.back();
    }

    private void put() {
        Mark hard = new Mark();
        Mark unbound = new Mark();
        Mark attributed = new Mark();
        Mark absent = new Mark();
        out.routine(out.routines.putAttribute);
        out.test8(at.logsAttributes, 1);
        out.jumpIf(NOT_EQUAL, hard);
        out.checkRoom(H, hard);
        out.address(RCX, TR.plus(Long.BYTES));
        out.compare(RCX, out.stacked(Stacked.TRAIL_END));
        out.jumpIf(NOT_BELOW, hard);
        out.followInLine(RAX, unbound);
        giveUp(hard);

        out.at(unbound);
        out.test(RAX, RAX);
        out.jumpIf(NEGATIVE, attributed);
        out.set(RCX, Word.ATTRIBUTED | Word.REF);
        out.address(RCX, RCX.element(H, 0));
        out.bindPlain(RAX, RCX, hard);
        out.store(out.element(HEAP, H, 0), RCX);
        out.apply(ADD, H, 2);
        newEntry();
        out.store(out.element(HEAP, H, -Word.arity(ENTRY) - 2), RDX);
        out.ret();

        out.at(attributed);
        find(absent, hard);
        out.apply(ADD, RAX, 2 * Long.BYTES);
        out.move(RDX, at.kept);
        assign(hard);
        out.at(absent);
        newEntry();
        out.move(RAX, out.scratch(LINK));
        assign(hard);
    }

    /** Replaces the module in RDX by an entry for it. */
    private void newEntry() {
        out.put(out.element(HEAP, H, 0), ENTRY);
        out.store(out.element(HEAP, H, 1), RDX);
        out.copy(out.element(HEAP, H, 2), at.kept);
        out.put(out.element(HEAP, H, 3), Names.NIL);
        out.address(RDX, H.timesEight(Word.STRUCT));
        out.apply(ADD, H, Word.arity(ENTRY) + 1);
    }

    /** Puts RDX in the cell at RAX until backtracking, and returns. An old value that is a variable is left to Java. */
    private void assign(Mark hard) {
        Mark young = new Mark();
        out.compare(RAX, at.boundary);
        out.jumpIf(NOT_LESS, young);
        out.move(RCX, out.cell(RAX, Word.STRUCT, 0));
        out.store(TR.plus(0), RCX);
        out.store(TR.plus(Long.BYTES), RAX);
        out.testTag(RCX, Word.REF);
        out.jumpIf(EQUAL, hard);
        out.apply(ADD, TR, 2 * Long.BYTES);
        out.at(young);
        out.store(out.cell(RAX, Word.STRUCT, 0), RDX);
        out.ret();
    }

    private void giveUp(Mark hard) {
        out.at(hard);
        out.set(RAX, Word.NONE);
        out.ret();
    }
}
