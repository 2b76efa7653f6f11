package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.POP2;

import dev.hornbook.engine.machine.Stacks;

/** Bytecode that moves JVM locals to and from the words of a choice point, and the machine's registers. */
final class SavedWords {
    private SavedWords() {}

    /** Fills the newest choice point. */
    static void save(Bytecode out, int[] locals) {
        out.get("choices", long[].class).get("b", int.class);
        for (int i = 0; i < locals.length; i++) {
            place(out, i).load(locals[i]).op(LASTORE);
        }
        out.op(POP2);
    }

    /** Goes back to the state of the newest choice point, fetches its words, and drops it unless it {@code stays}. */
    static void restore(Bytecode out, int[] locals, boolean stays) {
        out.get("choices", long[].class).machine();
        if (stays) {
            out.call("restore").get("b", int.class);
        } else {
            out.call("takeChoice");
        }
        for (int i = 0; i < locals.length; i++) {
            place(out, i).op(LALOAD).store(locals[i]);
        }
        out.op(POP2);
    }

    /** Fetches the first of the machine's registers. */
    static void receive(Bytecode out, int[] locals) {
        for (int i = 0; i < locals.length; i++) {
            register(out, i, locals.length).op(LALOAD).store(locals[i]);
        }
    }

    /** Sets the first of the machine's registers. */
    static void pass(Bytecode out, int[] locals) {
        for (int i = 0; i < locals.length; i++) {
            register(out, i, locals.length).load(locals[i]).op(LASTORE);
        }
    }

    private static Bytecode register(Bytecode out, int index, int count) {
        if (index == 0) {
            out.get("x", long[].class);
        }
        return (index < count - 1 ? out.op(DUP) : out).integer(index);
    }

    private static Bytecode place(Bytecode out, int index) {
        return out.op(DUP2).integer(Stacks.CHOICE_HEADER + index).op(ISUB);
    }
}
