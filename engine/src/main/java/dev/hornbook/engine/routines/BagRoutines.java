package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Condition.ABOVE;
import static dev.hornbook.engine.x64.Condition.BELOW;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.machine.Bags;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} that do what {@link Bags} does for {@code findall/3}. A bag that has to grow is left to Java. */
final class BagRoutines {
    private static final Register BAG = R11;
    private static final Register CELLS = StoredRoutines.CELLS;
    /** While an answer is added: the offset of its next cell on the heap, the distance to its place in the bag, and the bag's end. */
    private static final Register FROM = R15;

    private static final Register DISTANCE = R14;
    private static final Register END = R12;

    private final Emitter out;
    private final ObjectLayout fields;
    private final StoredRoutines stored;

    BagRoutines(Emitter out, StoredRoutines stored) {
        this.out = out;
        this.fields = out.at.objects;
        this.stored = stored;
    }

    void write() {
        open();
        add();
        close();
    }

    private void open() {
        Mark hard = new Mark();
        out.routine(out.routines.openBag);
        out.object(RDX, out.at.bags);
        out.move32(RAX, RDX.plus(fields.openDepth));
        out.object(RCX, RDX.plus(fields.openBags));
        out.checkIndex(RAX, RCX, hard);
        out.object(RCX, out.objectAt(RCX, RAX), hard);
        out.apply32(ADD, RDX.plus(fields.openDepth), 1);
        out.store8(RCX.plus(fields.imageTangled), 0);
        out.set(RAX, 0);
        out.store32(RCX.plus(fields.imageListEnd), RAX);
        out.set(RAX, 1);
        out.store32(RCX.plus(fields.imageSize), RAX);
        out.store32(RCX.plus(fields.imageVariables), RAX);
        out.object(RCX, RCX.plus(fields.imageCells));
        out.put(out.element(RCX, 0), Word.tagged(0, Word.REF));
        out.ret();
        out.at(hard);
        out.set(RAX, Word.NONE);
        out.ret();
    }

    /** The answer is copied on the heap first. With its floats it takes at most three times as many cells in the bag. */
    private void add() {
        Mark hard = new Mark();
        Mark full = new Mark();
        WalkRoutines walks = new WalkRoutines(out);
        out.routine(out.routines.addToBag);
        walks.copy(hard);
        innermost(full);
        out.move(FROM, out.scratch(WalkRoutines.START));
        out.move32(DISTANCE, BAG.plus(fields.imageSize));
        out.shift(Shift.LEFT, DISTANCE, Word.TAG_BITS);
        out.address(RAX, H.timesEight(0));
        out.apply(SUBTRACT, RAX, FROM);
        out.address(END, DISTANCE.plus(RAX, 0));
        out.apply(ADD, RAX, RAX);
        out.apply(ADD, RAX, END);
        out.move32(RCX, CELLS.plus(out.at.length - out.at.start));
        out.shift(Shift.LEFT, RCX, Word.TAG_BITS);
        out.compare(RAX, RCX);
        out.jumpIf(ABOVE, full);
        out.move32(RCX, BAG.plus(fields.imageListEnd));
        out.address(RAX, DISTANCE.plus(Word.LIST));
        out.store(CELLS.element(RCX, 0), RAX);
        out.move32(RCX, BAG.plus(fields.imageSize));
        out.apply(ADD, RCX, 1);
        out.store32(BAG.plus(fields.imageListEnd), RCX);
        out.apply(SUBTRACT, DISTANCE, FROM);
        transfer();
        out.move32(RCX, BAG.plus(fields.imageListEnd));
        out.put(CELLS.element(RCX, 0), Word.tagged(0, Word.REF));
        out.shift(Shift.RIGHT, END, Word.TAG_BITS);
        out.store32(BAG.plus(fields.imageSize), END);
        walks.release();
        out.answer(1);
        out.at(full);
        walks.release();
        out.at(hard);
        out.answer(Word.NONE);
    }

    /** A variable gets its number in the cell where it lives, which comes before all that refer to it. */
    private void transfer() {
        Mark store = new Mark();
        Mark variable = new Mark();
        Mark earlier = new Mark();
        Mark atomic = new Mark();
        out.address(RDX, CELLS.plus(DISTANCE, 0));
        Mark again = out.here();
        out.move(RAX, HEAP.plus(FROM, out.at.start));
        out.testImmediate(RAX);
        out.jumpIf(EQUAL, store);
        out.testCompound(RAX);
        out.jumpIf(NOT_EQUAL, atomic);
        out.apply(ADD, RAX, DISTANCE);
        out.at(store);
        out.store(RDX.plus(FROM, 0), RAX);
        out.apply(ADD, FROM, Long.BYTES);
        out.address(RCX, H.timesEight(0));
        out.compare(FROM, RCX);
        out.jumpIf(BELOW, again);
        out.aside(atomic);
        out.testTag(RAX, Word.REF);
        out.jumpIf(EQUAL, variable);
        out.testTag(RAX, Word.FLOAT);
        out.jumpIf(NOT_EQUAL, store);
        for (int half = 0; half < 2; half++) {
            out.move(RCX, out.cell(RAX, Word.FLOAT, half));
            out.store(CELLS.plus(END, Long.BYTES * half), RCX);
        }
        out.address(RAX, END.plus(Word.FLOAT));
        out.apply(ADD, END, 2 * Long.BYTES);
        out.jump(store);
        out.at(variable);
        out.compare(RCX, FROM);
        out.jumpIf(NOT_EQUAL, earlier);
        out.move32(RAX, BAG.plus(fields.imageVariables));
        out.apply32(ADD, BAG.plus(fields.imageVariables), 1);
        out.address(RAX, RAX.timesEight(Word.REF));
        out.jump(store);
        out.at(earlier);
        out.move(RAX, RDX.plus(RCX, 0));
        out.jump(store);
        out.back();
    }

    /** Variable 0 is the tail. */
    private void close() {
        Mark hard = new Mark();
        Mark empty = new Mark();
        out.routine(out.routines.closeBag);
        out.storeFirst();
        out.move(END, RAX);
        innermost(hard);
        out.apply32(COMPARE, RDX.plus(fields.openDepth), Bags.SPARE_BAGS);
        out.jumpIf(ABOVE, hard);
        out.test8(BAG.plus(fields.imageTangled), 1);
        out.jumpIf(NOT_EQUAL, hard);
        out.move32(RAX, BAG.plus(fields.imageSize));
        out.compare(RAX, Bags.SPARE_CELLS);
        out.jumpIf(ABOVE, hard);
        out.apply(ADD, RAX, H);
        out.checkRoom(RAX, hard);
        out.move32(RAX, BAG.plus(fields.imageVariables));
        out.compare(RAX, StoredRoutines.MAX_CELLS);
        out.jumpIf(ABOVE, hard);
        out.apply32(SUBTRACT, RDX.plus(fields.openDepth), 1);
        stored.forget();
        out.store(out.scratch(StoredRoutines.BINDINGS), END);
        out.move(RAX, CELLS.plus(0));
        out.testTag(RAX, Word.REF);
        out.moveIf(EQUAL, RAX, END);
        out.jumpIf(EQUAL, empty);
        stored.load();
        out.at(empty);
        out.loadFirst();
        out.ret();
        out.at(hard);
        out.answer(Word.NONE);
    }

    /** Finds the innermost bag and its cells. RDX is then the {@link Bags}. */
    private void innermost(Mark none) {
        out.object(RDX, out.at.bags);
        out.move32(RAX, RDX.plus(fields.openDepth));
        out.apply(SUBTRACT, RAX, 1);
        out.jumpIf(NEGATIVE, none);
        out.object(BAG, RDX.plus(fields.openBags));
        out.object(BAG, out.objectAt(BAG, RAX));
        out.object(CELLS, BAG.plus(fields.imageCells));
        out.apply(ADD, CELLS, out.at.start);
    }
}
