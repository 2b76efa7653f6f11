package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.OR;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/**
 * Writes the routine that sorts a list, as a stable merge sort from the bottom up. Above H it keeps room for the sorted list, and
 * then two rows for the elements. Each pass merges pairs of runs from one row into the other. If Java is needed for any comparison,
 * or the list is so long that Stop could be late, Java sorts it all.
 */
public final class SortRoutines {
    private static final int MAX_LENGTH = 1 << 14;

    /** The bits of the mode. Above them it has the number of the argument that is the key, or 0. */
    private static final int UNIQUE = 1;

    private static final int DESCENDING = 2;
    private static final int PAIRS = 4;

    /** The routine's own words. Those below are for comparing. */
    private static final int MODE = 4;

    private static final int KEY_BYTES = 5;
    private static final int START = 6;
    private static final int ROW_BYTES = 7;
    private static final int RUN_BYTES = 8;
    private static final int SOURCE = 9;
    private static final int TARGET = 10;

    /** Addresses in the rows. */
    private static final Register LEFT = R11;

    private static final Register LEFT_END = R12;
    private static final Register RIGHT = R13;
    private static final Register RIGHT_END = R14;
    private static final Register TO = R15;

    private final Emitter out;
    private final Mark order = new Mark();
    private final Mark hard = new Mark();

    SortRoutines(Emitter out) {
        this.out = out;
    }

    /** For sorting by an argument of each element, or with 0 by the whole. */
    public static long mode(int key, boolean descending, boolean unique) {
        return Word.ofInt(key) | (descending ? DESCENDING : 0) | (unique ? UNIQUE : 0);
    }

    /** For {@code keysort/2}. */
    public static long modeForPairs() {
        return mode(1, false, false) | PAIRS;
    }

    void write() {
        Mark empty = new Mark();
        out.routine(out.routines.sort);
        out.storeFirst();
        out.store(out.scratch(START), H);
        out.store(out.scratch(MODE), RDX);
        out.apply(AND, RDX, ~Word.TAG_MASK);
        out.store(out.scratch(KEY_BYTES), RDX);
        out.move(LEFT, RAX);
        out.call(out.routines.skipList);
        out.compare(RAX, Names.NIL);
        out.jumpIf(NOT_EQUAL, hard);
        out.test(RDX, RDX);
        out.jumpIf(EQUAL, empty);
        out.compare(RDX, Word.ofInt(MAX_LENGTH));
        out.jumpIf(ABOVE, hard);
        takeRows();
        gather();
        mergeRuns();
        makeList();
        out.at(empty);
        out.loadFirst();
        out.ret();
        out.at(hard);
        out.move(H, out.scratch(START));
        out.answer(Word.NONE);
        PairRoutines.writeInnerOrder(out, order, hard);
    }

    /** RDX is the length as a word, and so the bytes of a row. */
    private void takeRows() {
        out.store(out.scratch(ROW_BYTES), RDX);
        out.address(TO, out.element(HEAP, H, 0));
        out.address(TO, new Memory(TO, RDX, 1, 0));
        out.store(out.scratch(SOURCE), TO);
        out.address(RAX, TO.plus(RDX, 0));
        out.store(out.scratch(TARGET), RAX);
        out.shift(Shift.RIGHT, RDX, 1);
        out.apply(ADD, H, RDX);
        out.checkRoom(H, hard);
    }

    /** Fills the first row from the list in {@link #LEFT}, and sees that each element has its key. */
    private void gather() {
        Mark whole = new Mark();
        Mark done = new Mark();
        Mark again = out.here();
        out.expectTag(LEFT, Word.LIST, done, done);
        out.move(RAX, out.cell(LEFT, Word.LIST, 0));
        out.move(LEFT, out.cell(LEFT, Word.LIST, 1));
        out.dereference(RAX);
        out.store(TO.plus(0), RAX);
        out.apply(ADD, TO, Long.BYTES);
        out.compare(out.scratch(KEY_BYTES), 0);
        out.jumpIf(EQUAL, again);
        out.testTag(RAX, Word.STRUCT);
        out.jumpIf(NOT_EQUAL, hard);
        out.move(RAX, out.cell(RAX, Word.STRUCT, 0));
        out.test8(out.scratch(MODE), PAIRS);
        out.jumpIf(EQUAL, whole);
        out.compare(RAX, Names.PAIR);
        out.jumpIf(EQUAL, again);
        out.jump(hard);
        out.at(whole);
        out.move(RDX, RAX);
        out.shift(Shift.RIGHT, RDX, Integer.SIZE);
        out.compare(RDX, Word.address(Names.DICT));
        out.jumpIf(EQUAL, hard);
        out.apply32(COMPARE, RAX, out.scratch(KEY_BYTES));
        out.jumpIf(NOT_BELOW, again);
        out.jump(hard);
        out.at(done);
    }

    private void mergeRuns() {
        Mark sorted = new Mark();
        out.put(out.scratch(RUN_BYTES), Long.BYTES);
        Mark pass = out.here();
        out.move(RAX, out.scratch(RUN_BYTES));
        out.compare(RAX, out.scratch(ROW_BYTES));
        out.jumpIf(NOT_BELOW, sorted);
        out.move(RIGHT_END, out.scratch(SOURCE));
        out.move(TO, out.scratch(TARGET));
        Mark pair = out.here();
        out.move(LEFT, RIGHT_END);
        endOfRow(RAX);
        endOfRun(LEFT_END, LEFT);
        out.move(RIGHT, LEFT_END);
        endOfRun(RIGHT_END, RIGHT);
        merge();
        endOfRow(RAX);
        out.compare(RIGHT_END, RAX);
        out.jumpIf(BELOW, pair);
        out.move(RDX, out.scratch(SOURCE));
        out.copy(out.scratch(SOURCE), out.scratch(TARGET));
        out.store(out.scratch(TARGET), RDX);
        out.move(RAX, out.scratch(RUN_BYTES));
        out.applyTo(ADD, out.scratch(RUN_BYTES), RAX);
        out.jump(pass);
        out.at(sorted);
    }

    private void endOfRow(Register end) {
        out.move(end, out.scratch(SOURCE));
        out.apply(ADD, end, out.scratch(ROW_BYTES));
    }

    /** RAX is the end of the row. */
    private void endOfRun(Register end, Register start) {
        out.move(end, start);
        out.apply(ADD, end, out.scratch(RUN_BYTES));
        out.compare(end, RAX);
        out.moveIf(ABOVE, end, RAX);
    }

    private void merge() {
        Mark rest = new Mark();
        Mark right = new Mark();
        out.compare(RIGHT, RIGHT_END);
        out.jumpIf(EQUAL, rest);
        Mark again = out.here();
        compareKeys(LEFT.plus(0), RIGHT.plus(0));
        out.jumpIf(GREATER, right);
        take(LEFT, LEFT_END, again);
        out.jump(rest);
        out.at(right);
        take(RIGHT, RIGHT_END, again);
        out.at(rest);
        takeRest(LEFT, LEFT_END);
        takeRest(RIGHT, RIGHT_END);
    }

    /** Moves one element, and goes to a mark if its run has more. */
    private void take(Register from, Register end, Mark more) {
        out.copy(TO.plus(0), from.plus(0));
        out.apply(ADD, TO, Long.BYTES);
        out.apply(ADD, from, Long.BYTES);
        out.compare(from, end);
        out.jumpIf(NOT_EQUAL, more);
    }

    private void takeRest(Register from, Register end) {
        Mark done = new Mark();
        out.compare(from, end);
        out.jumpIf(EQUAL, done);
        take(from, end, out.here());
        out.at(done);
    }

    /** Makes the flags say how two elements stand in the order that was asked for. */
    private void compareKeys(Memory first, Memory second) {
        Mark keyed = new Mark();
        Mark directed = new Mark();
        Mark general = new Mark();
        out.move(RAX, first);
        out.move(RDX, second);
        out.move(RCX, out.scratch(KEY_BYTES));
        out.test(RCX, RCX);
        out.jumpIf(EQUAL, keyed);
        for (Register element : List.of(RAX, RDX)) {
            out.apply(ADD, element, RCX);
            out.move(element, out.cell(element, Word.STRUCT, 0));
        }
        out.at(keyed);
        out.test8(out.scratch(MODE), DESCENDING);
        out.jumpIf(EQUAL, directed);
        out.move(RCX, RAX);
        out.move(RAX, RDX);
        out.move(RDX, RCX);
        out.at(directed);
        out.move(RCX, RAX);
        out.apply(OR, RCX, RDX);
        out.testTag(RCX, Word.INT);
        out.jumpIf(NOT_EQUAL, general);
        out.compare(RAX, RDX);
        Mark done = out.here();
        out.aside(general);
        out.call(order);
        out.jump(done);
        out.back();
    }

    /** Of elements with equal keys, it may keep only the first. {@link #TO} is the offset of the list's next cell. */
    private void makeList() {
        Mark kept = new Mark();
        Mark next = new Mark();
        out.move(LEFT, out.scratch(SOURCE));
        endOfRow(LEFT_END);
        out.move(TO, out.scratch(START));
        out.shift(Shift.LEFT, TO, Word.TAG_BITS);
        out.jump(kept);
        Mark again = out.here();
        out.test8(out.scratch(MODE), UNIQUE);
        out.jumpIf(EQUAL, kept);
        compareKeys(LEFT.plus(-Long.BYTES), LEFT.plus(0));
        out.jumpIf(EQUAL, next);
        out.at(kept);
        out.copy(out.cell(TO, 0, 0), LEFT.plus(0));
        out.apply(ADD, TO, 2 * Long.BYTES);
        out.address(RAX, TO.plus(Word.LIST));
        out.store(out.cell(TO, 0, -1), RAX);
        out.at(next);
        out.apply(ADD, LEFT, Long.BYTES);
        out.compare(LEFT, LEFT_END);
        out.jumpIf(NOT_EQUAL, again);
        out.put(out.cell(TO, 0, -1), Names.NIL);
        out.move(H, TO);
        out.shift(Shift.RIGHT, H, Word.TAG_BITS);
        out.move(RAX, out.scratch(START));
        out.address(RAX, RAX.timesEight(Word.LIST));
    }
}
