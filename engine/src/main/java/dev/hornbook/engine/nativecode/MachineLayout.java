package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.x64.Register.R10;
import static dev.hornbook.engine.x64.Register.R11;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.R14;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.R8;
import static dev.hornbook.engine.x64.Register.R9;
import static dev.hornbook.engine.x64.Register.RBP;
import static dev.hornbook.engine.x64.Register.RBX;
import static dev.hornbook.engine.x64.Register.RDI;
import static dev.hornbook.engine.x64.Register.RSI;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.x64.HotSpot;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/**
 * Where native code finds the machine.
 *
 * <pre>
 *  RAX RCX RDX  scratch                       RSP -&gt;  heap length less {@link #MARGIN}
 *  RBX  M       the Machine, plus 128                 end of the trail
 *  RBP  HEAP    its array of cells                    start of the trail
 *  RSI  H       an index of that array                array of choice points
 *  R8   FRAMES  its array of frames                   Java's R15, R12 and RBP
 *  RDI  E       an index of that array                return address
 *  R9   X       its array of registers                the last arguments of {@link Gate}
 *  R10  TR      the address of the trail's top
 *  R11-R15      X1 to X5
 * </pre>
 *
 * <p>All else stays in the fields of the Machine. Java may move an array whenever it has control, so across a {@link Request}
 * a scratch register may hold a word or an index, but no address. The tag of a word is in its low three bits and a cell
 * has eight bytes, so a word less its tag is the offset of its cell.
 */
final class MachineLayout {
    static final Register M = RBX;
    static final Register HEAP = RBP;
    static final Register H = RSI;
    static final Register FRAMES = R8;
    static final Register E = RDI;
    static final Register X = R9;
    static final Register TR = R10;
    static final List<Register> FIRST_X = List.of(R11, R12, R13, R14, R15);

    /** One test of H is good for so many cells. */
    static final int MARGIN = 128;

    /** More fields are within the reach of a one-byte displacement if M points into the object. */
    static final int BIAS = 128;

    /** What lies on the processor's stack, from RSP upwards. */
    enum Stacked {
        HEAP_GUARD,
        TRAIL_END,
        TRAIL_START,
        CHOICES,
        JAVA_R15,
        JAVA_R12,
        JAVA_RBP,
        RETURN,
        ADDRESSES,
        ARGUMENTS,
        CALLEES,
        GLOBALS,
        PORT_BUFFER,
        ROUNDING,
        TARGET,
        VALUE
    }

    /** The offsets of the first element and of the length in an array. */
    final int start;

    final int length;

    final Memory h;
    final Memory e;
    final Memory b;
    final Memory tr;
    final Memory cp;
    final Memory b0;
    final Memory boundary;
    final Memory frozen;
    final Memory frameTop;
    final Memory guardTop;
    final Memory staleLevels;
    final Memory woken;
    final Memory limit;
    final Memory inferences;
    final Memory site;
    final Memory context;
    final Memory candidates;
    final Memory markedH;
    final Memory markedTr;
    final Memory outerBoundary;
    final Memory request;
    final Memory resumeAt;
    final Memory heldA;
    final Memory heldC;
    final Memory heldD;
    final Memory openBags;

    MachineLayout(HotSpot hotSpot) throws ReflectiveOperationException {
        start = hotSpot.arrayStart("Long");
        length = hotSpot.arrayStart("Int") - Integer.BYTES;
        if (start != 2 * Long.BYTES) {
            throw new NoSuchFieldException("the length of an array is not just before its elements");
        }
        h = field(hotSpot, Heap.class, "h");
        tr = field(hotSpot, Heap.class, "tr");
        boundary = field(hotSpot, Heap.class, "boundary");
        frozen = field(hotSpot, Heap.class, "frozen");
        woken = field(hotSpot, Heap.class, "woken");
        e = field(hotSpot, Stacks.class, "e");
        b = field(hotSpot, Stacks.class, "b");
        cp = field(hotSpot, Stacks.class, "cp");
        frameTop = field(hotSpot, Stacks.class, "frameTop");
        b0 = field(hotSpot, Machine.class, "b0");
        guardTop = field(hotSpot, Machine.class, "guardTop");
        staleLevels = field(hotSpot, Machine.class, "staleLevels");
        limit = field(hotSpot, Machine.class, "limit");
        inferences = field(hotSpot, Machine.class, "inferences");
        site = field(hotSpot, Machine.class, "site");
        context = field(hotSpot, Machine.class, "context");
        candidates = field(hotSpot, Machine.class, "candidates");
        markedH = field(hotSpot, Machine.class, "markedH");
        markedTr = field(hotSpot, Machine.class, "markedTr");
        outerBoundary = field(hotSpot, Machine.class, "outerBoundary");
        request = field(hotSpot, Machine.class, "request");
        resumeAt = field(hotSpot, Machine.class, "resumeAt");
        heldA = field(hotSpot, Machine.class, "heldA");
        heldC = field(hotSpot, Machine.class, "heldC");
        heldD = field(hotSpot, Machine.class, "heldD");
        openBags = field(hotSpot, Machine.class, "openBags");
    }

    private static Memory field(HotSpot hotSpot, Class<?> owner, String name) throws ReflectiveOperationException {
        return M.plus(hotSpot.offset(owner.getDeclaredField(name)) - BIAS);
    }
}
