package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.E;
import static dev.hornbook.engine.routines.MachineLayout.FRAMES;
import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.M;
import static dev.hornbook.engine.routines.MachineLayout.MARGIN;
import static dev.hornbook.engine.routines.MachineLayout.TR;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.R8;
import static dev.hornbook.engine.x64.Register.R9;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RBP;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;
import static dev.hornbook.engine.x64.Register.RSI;
import static dev.hornbook.engine.x64.Register.RSP;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.HotSpot;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** The way from Java into native code, and back. Both sides of it are drawn in {@link MachineLayout}. */
public final class Gate {
    private static final int FRAME_BYTES = Long.BYTES * (Stacked.SCRATCH.ordinal() + MachineLayout.SCRATCH_WORDS);

    private final HotSpot hotSpot;
    private final byte[] entrance;

    public Gate(HotSpot hotSpot, Emitter out) {
        this.hotSpot = hotSpot;
        writeEntrance(out);
        entrance = out.finish().at(0);
        install();
    }

    /** Runs from an address, with a value in RAX. The result is a descriptor or the number of a {@link Request}. */
    public long run(Machine m, long target, long value) {
        while (true) {
            try {
                long calls = Math.min(Math.max(m.inferencesLeft(), 0), MachineLayout.CALLS - 1L) + 1;
                return enter(m, target, value, m.evaluator.rules.special(), calls);
            } catch (UnsatisfiedLinkError dropped) {
                install();
            }
        }
    }

    static void writeExits(Emitter out) {
        MachineLayout at = out.at;
        out.depth = 0;
        out.at(out.routines.ask);
        out.pop(at.resumeAt);
        out.store(at.heldA, RAX);
        out.store(at.heldC, RCX);
        out.store(at.heldD, RDX);
        out.move(RAX, at.request);
        out.jump(out.routines.leave);

        out.at(out.routines.escape);
        out.store(at.resumeAt, RCX);

        out.at(out.routines.leave);
        out.storeFirst();
        out.move(RCX, out.stacked(Stacked.CALLS_GIVEN));
        out.apply(SUBTRACT, RCX, out.stacked(Stacked.CALLS_LEFT));
        out.applyTo(ADD, at.inferences, RCX);
        out.store32(at.h, H);
        out.store32(at.e, E);
        out.move(RCX, out.stacked(Stacked.TRAIL_START));
        out.applyTo(SUBTRACT, at.markedTr, RCX);
        out.apply(SUBTRACT, TR, RCX);
        out.shift(Shift.RIGHT, TR, Word.TAG_BITS);
        out.store32(at.tr, TR);
        out.move(R15, out.stacked(Stacked.JAVA_R15));
        out.move(R12, out.stacked(Stacked.JAVA_R12));
        out.move(RBP, out.stacked(Stacked.JAVA_RBP));
        out.apply(ADD, RSP, FRAME_BYTES);
        out.ret();
    }

    /** The arguments of {@link #enter} arrive in RSI, RDX, RCX, R8 and R9. */
    private static void writeEntrance(Emitter out) {
        MachineLayout at = out.at;
        out.apply(SUBTRACT, RSP, FRAME_BYTES);
        out.store(out.stacked(Stacked.JAVA_RBP), RBP);
        out.store(out.stacked(Stacked.JAVA_R12), R12);
        out.store(out.stacked(Stacked.JAVA_R15), R15);
        out.store(out.stacked(Stacked.RULES), R8);
        out.store(out.stacked(Stacked.CALLS_LEFT), R9);
        out.store(out.stacked(Stacked.CALLS_GIVEN), R9);
        out.store(out.scratch(0), RDX);
        out.move(RAX, RCX);
        out.address(M, RSI.plus(MachineLayout.BIAS));
        out.object(HEAP, at.heap);
        out.object(FRAMES, at.frames);
        out.object(X, at.x);
        out.object(RCX, at.choices);
        out.store(out.stacked(Stacked.CHOICES), RCX);
        out.object(RCX, at.codes);
        out.object(RCX, RCX.plus(at.objects.addresses));
        out.store(out.stacked(Stacked.ADDRESSES), RCX);
        out.object(RCX, at.trail);
        out.address(TR, out.element(RCX, 0));
        out.store(out.stacked(Stacked.TRAIL_START), TR);
        out.applyTo(ADD, at.markedTr, TR);
        out.move32(RCX, RCX.plus(at.length));
        out.address(RCX, TR.element(RCX, 0));
        out.store(out.stacked(Stacked.TRAIL_END), RCX);
        out.move32(RCX, at.tr);
        out.address(TR, TR.element(RCX, 0));
        out.move32(RCX, HEAP.plus(at.length));
        out.apply(SUBTRACT, RCX, MARGIN);
        out.store(out.stacked(Stacked.HEAP_GUARD), RCX);
        out.move32(H, at.h);
        out.move32(E, at.e);
        out.loadFirst();
        out.move(RCX, at.heldC);
        out.move(RDX, at.heldD);
        out.test(RAX, RAX);
        out.jumpThrough(out.scratch(0));
    }

    private void install() {
        try {
            for (Method method : Gate.class.getDeclaredMethods()) {
                if (Modifier.isNative(method.getModifiers())) {
                    hotSpot.implement(method, entrance);
                }
            }
        } catch (ReflectiveOperationException full) {
            throw PrologError.resource("memory");
        }
    }

    private static native long enter(Machine m, long target, long value, long rules, long calls);
}
