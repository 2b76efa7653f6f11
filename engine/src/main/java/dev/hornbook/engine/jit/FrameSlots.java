package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;

import dev.hornbook.engine.machine.Stacks;

/** Bytecode for the frame of one clause. The array and the frame's place are fetched once for a run of instructions. */
final class FrameSlots {
    private final Bytecode out;
    private boolean fetched;

    FrameSlots(Bytecode out) {
        this.out = out;
    }

    /** Says that the locals may be out of date, or not set on every way here. */
    void forget() {
        fetched = false;
    }

    void allocate(int slots) {
        out.machine().integer(slots).call("allocate");
        forget();
    }

    void deallocate() {
        fetch();
        out.machine();
        below(1).op(LALOAD).put("cp", long.class).machine();
        below(0).op(LALOAD).op(L2I).put("e", int.class);
        forget();
    }

    /** Pushes the array and the index of a slot. */
    Bytecode slot(int index) {
        fetch();
        return below(Stacks.FRAME_HEADER + index);
    }

    private Bytecode below(int distance) {
        out.loadArray(Locals.FRAMES).loadInt(Locals.FRAME);
        return distance == 0 ? out : out.integer(distance).op(ISUB);
    }

    private void fetch() {
        if (!fetched) {
            out.get("frames", long[].class).storeArray(Locals.FRAMES);
            out.get("e", int.class).storeInt(Locals.FRAME);
            fetched = true;
        }
    }
}
