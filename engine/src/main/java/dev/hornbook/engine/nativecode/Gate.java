package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.nativecode.MachineLayout.E;
import static dev.hornbook.engine.nativecode.MachineLayout.FIRST_X;
import static dev.hornbook.engine.nativecode.MachineLayout.FRAMES;
import static dev.hornbook.engine.nativecode.MachineLayout.H;
import static dev.hornbook.engine.nativecode.MachineLayout.HEAP;
import static dev.hornbook.engine.nativecode.MachineLayout.M;
import static dev.hornbook.engine.nativecode.MachineLayout.MARGIN;
import static dev.hornbook.engine.nativecode.MachineLayout.TR;
import static dev.hornbook.engine.nativecode.MachineLayout.X;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R12;
import static dev.hornbook.engine.x64.Register.R15;
import static dev.hornbook.engine.x64.Register.R8;
import static dev.hornbook.engine.x64.Register.R9;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RBP;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDI;
import static dev.hornbook.engine.x64.Register.RDX;
import static dev.hornbook.engine.x64.Register.RSI;
import static dev.hornbook.engine.x64.Register.RSP;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.nativecode.MachineLayout.Stacked;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.HotSpot;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** The way from Java into native code, and back. Both sides of it are drawn in {@link MachineLayout}. */
final class Gate {
    private final HotSpot hotSpot;
    private final byte[] entrance;

    Gate(HotSpot hotSpot, Emitter out) {
        this.hotSpot = hotSpot;
        writeEntrance(out);
        entrance = out.finish().at(0);
        install();
    }

    /** Runs from an address, with a value in RAX. The result is a descriptor or the number of a {@link Request}. */
    long run(Machine m, long target, long value) {
        while (true) {
            try {
                return enter(
                        m,
                        m.heap,
                        m.frames,
                        m.choices,
                        m.trail,
                        m.x,
                        m.codes.addresses,
                        m.arguments,
                        m.database.callees.entries,
                        m.globals,
                        m.portBuffer,
                        m.evaluator.rules.takesPlainFloats() ? 0 : 1,
                        target,
                        value);
            } catch (UnsatisfiedLinkError dropped) {
                install();
            }
        }
    }

    static void writeExits(Emitter out) {
        MachineLayout at = out.at;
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
        for (int i = 0; i < FIRST_X.size(); i++) {
            out.store(out.element(X, i), FIRST_X.get(i));
        }
        out.store32(at.h, H);
        out.store32(at.e, E);
        out.move(RCX, out.stacked(Stacked.TRAIL_START));
        out.applyTo(SUBTRACT, at.markedTr, RCX);
        out.apply(SUBTRACT, TR, RCX);
        out.shift(Shift.RIGHT, TR, Word.TAG_BITS);
        out.store32(at.tr, TR);
        out.apply(ADD, RSP, Long.BYTES * Stacked.JAVA_R15.ordinal());
        out.pop(R15);
        out.pop(R12);
        out.pop(RBP);
        out.ret();
    }

    /** The first six arguments of {@link #enter} arrive in RSI, RDX, RCX, R8, R9 and RDI. */
    private static void writeEntrance(Emitter out) {
        MachineLayout at = out.at;
        out.push(RBP);
        out.push(R12);
        out.push(R15);
        out.push(R8);
        out.address(M, RSI.plus(MachineLayout.BIAS));
        out.move(HEAP, RDX);
        out.move(FRAMES, RCX);
        out.address(TR, out.element(R9, 0));
        out.push(TR);
        out.applyTo(ADD, at.markedTr, TR);
        out.move32(RAX, R9.plus(at.length));
        out.address(RAX, TR.element(RAX, 0));
        out.push(RAX);
        out.move32(RAX, at.tr);
        out.address(TR, TR.element(RAX, 0));
        out.move32(RAX, HEAP.plus(at.length));
        out.apply(SUBTRACT, RAX, MARGIN);
        out.push(RAX);
        out.move(X, RDI);
        out.move32(H, at.h);
        out.move32(E, at.e);
        for (int i = 0; i < FIRST_X.size(); i++) {
            out.move(FIRST_X.get(i), out.element(X, i));
        }
        out.move(RCX, at.heldC);
        out.move(RDX, at.heldD);
        out.move(RAX, out.stacked(Stacked.VALUE));
        out.test(RAX, RAX);
        out.jumpThrough(out.stacked(Stacked.TARGET));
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

    private static native long enter(
            Machine m,
            long[] heap,
            long[] frames,
            long[] choices,
            long[] trail,
            long[] x,
            long[] addresses,
            long[] arguments,
            long[] callees,
            long[] globals,
            long[] portBuffer,
            long rounding,
            long target,
            long value);
}
