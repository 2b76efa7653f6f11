package dev.hornbook.engine.routines;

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
import dev.hornbook.engine.x64.References;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/**
 * Where native code finds the machine.
 *
 * <pre>
 *  RAX RCX RDX  scratch                       RSP -&gt;  heap length less {@link #MARGIN}
 *  RBX  M       the Machine, plus 128                 end and start of the trail
 *  RBP  HEAP    its array of cells                    array of choice points
 *  RSI  H       an index of that array                array of the addresses of Clients
 *  R8   FRAMES  its array of frames                   calls left and given, and the rules of arithmetic
 *  RDI  E       an index of that array                Java's R15, R12 and RBP
 *  R9   X       its array of registers                {@link #SCRATCH_WORDS} words for one routine at a time
 *  R10  TR      the address of the trail's top        return address
 *  R11-R15      X1 to X5
 * </pre>
 *
 * <p>All else stays in the fields of the Machine. Java may move an array whenever it has control, so across a {@link Request}
 * a scratch register may hold a word or an index, but no address. The tag of a word is in its low three bits and a cell
 * has eight bytes, so a word less its tag is the offset of its cell.
 */
public final class MachineLayout {
    static final Register M = RBX;
    public static final Register HEAP = RBP;
    public static final Register H = RSI;
    public static final Register FRAMES = R8;
    public static final Register E = RDI;
    static final Register X = R9;
    public static final Register TR = R10;
    public static final List<Register> FIRST_X = List.of(R11, R12, R13, R14, R15);

    /** One test of H is good for so many cells. */
    public static final int MARGIN = 128;

    /** More fields are within the reach of a one-byte displacement if M points into the object. */
    static final int BIAS = 128;

    /** What lies on the processor's stack, from RSP upwards. */
    public enum Stacked {
        HEAP_GUARD,
        TRAIL_END,
        TRAIL_START,
        CHOICES,
        ADDRESSES,
        CALLS_LEFT,
        CALLS_GIVEN,
        RULES,
        JAVA_R15,
        JAVA_R12,
        JAVA_RBP,
        SCRATCH
    }

    /** Native code comes out after so many calls, since Java's collector may be waiting. Those that it made are counted then. */
    static final int CALLS = 1 << 16;

    /** Java makes sure of 80 KB of stack below each of its frames. A {@link Request} loses these words. */
    static final int SCRATCH_WORDS = 2048;

    final References references;
    final ObjectLayout objects;

    /** The offsets of the first element and of the length in an array. */
    final int start;

    public final int length;

    public final Memory h;
    final Memory e;
    public final Memory b;
    final Memory tr;
    public final Memory cp;
    public final Memory b0;
    public final Memory boundary;
    public final Memory frozen;
    public final Memory frameTop;
    final Memory guardTop;
    final Memory staleLevels;
    public final Memory woken;
    public final Memory limit;
    final Memory inferences;
    final Memory deferring;
    final Memory found;
    final Memory logsAttributes;
    final Memory attention;
    final Memory calmLimit;
    public final Memory site;
    public final Memory context;
    public final Memory candidates;
    public final Memory markedH;
    public final Memory markedTr;
    public final Memory outerBoundary;
    public final Memory request;
    public final Memory resumeAt;
    public final Memory heldA;
    public final Memory heldC;
    public final Memory heldD;
    public final Memory kept;
    public final Memory heap;
    final Memory trail;
    final Memory globals;
    public final Memory symbols;
    public final Memory frames;
    public final Memory choices;
    final Memory attachments;
    public final Memory program;
    public final Memory x;
    public final Memory arguments;
    public final Memory codes;
    public final Memory database;
    final Memory bags;

    final Memory portBuffer;
    final Memory wakings;

    public MachineLayout(HotSpot hotSpot) throws ReflectiveOperationException {
        start = hotSpot.arrayStart("Long");
        length = hotSpot.arrayStart("Int") - Integer.BYTES;
        if (start != 2 * Long.BYTES || length != start - Integer.BYTES) {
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
        deferring = field(hotSpot, Machine.class, "deferring");
        found = field(hotSpot, Machine.class, "found");
        logsAttributes = field(hotSpot, Machine.class, "logsAttributes");
        attention = field(hotSpot, Machine.class, "attention");
        calmLimit = field(hotSpot, Machine.class, "calmLimit");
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
        kept = field(hotSpot, Machine.class, "kept");
        heap = field(hotSpot, Heap.class, "heap");
        trail = field(hotSpot, Heap.class, "trail");
        globals = field(hotSpot, Heap.class, "globals");
        symbols = field(hotSpot, Heap.class, "symbols");
        frames = field(hotSpot, Stacks.class, "frames");
        choices = field(hotSpot, Stacks.class, "choices");
        attachments = field(hotSpot, Stacks.class, "attachments");
        program = field(hotSpot, Stacks.class, "program");
        x = field(hotSpot, Machine.class, "x");
        arguments = field(hotSpot, Machine.class, "arguments");
        codes = field(hotSpot, Machine.class, "codes");
        database = field(hotSpot, Machine.class, "database");
        bags = field(hotSpot, Machine.class, "bags");

        portBuffer = field(hotSpot, Machine.class, "portBuffer");
        wakings = field(hotSpot, Heap.class, "wakings");
        references = hotSpot.references();
        objects = new ObjectLayout(hotSpot);
    }

    private static Memory field(HotSpot hotSpot, Class<?> owner, String name) throws ReflectiveOperationException {
        return M.plus(hotSpot.offset(owner.getDeclaredField(name)) - BIAS);
    }
}
