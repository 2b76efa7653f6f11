package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.store.Word;
import java.util.BitSet;
import org.objectweb.asm.Label;

/** Loads and stores the operands of one clause, and remembers which need no more dereferencing. */
final class Operands {
    private final Bytecode out;
    private final Code code;

    /** Registers that hold no REF word. */
    private final BitSet bound = new BitSet();

    /** Registers that were dereferenced since the last binding. */
    private final BitSet fresh = new BitSet();

    Operands(Bytecode out, Code code) {
        this.out = out;
        this.code = code;
    }

    /** The test is written out at each place so that HotSpot keeps a profile for each. */
    static void dereference(Bytecode out, int local) {
        Label done = new Label();
        out.load(local).tag().integer(Word.REF).jump(IF_ICMPNE, done);
        out.machine().load(local).call("deref").store(local).at(done);
    }

    Bytecode push(int operand) {
        return operand < 0 ? out.word(code.constant(operand)) : out.load(Locals.register(operand));
    }

    /** Dereferences a register in place. */
    void dereference(int operand) {
        if (operand >= 0 && !bound.get(operand) && !fresh.get(operand)) {
            dereference(out, Locals.register(operand));
            fresh.set(operand);
        }
    }

    /** Stores the word on the stack. */
    void define(int register, boolean isBound) {
        out.store(Locals.register(register));
        bound.set(register, isBound);
        fresh.clear(register);
    }

    boolean isBound(int operand) {
        return operand < 0 || bound.get(operand);
    }

    /** Whether an operand is an atom or small integer that is known now. */
    boolean isImmediate(int operand) {
        return operand < 0 && Word.tag(code.constant(operand)) != Word.BLOB;
    }

    boolean isInteger(int operand) {
        return operand < 0 && Word.isInt(code.constant(operand));
    }

    void noteDereferenced(int register) {
        fresh.set(register);
    }

    void noteBinding() {
        fresh.clear();
    }

    void forget() {
        bound.clear();
        fresh.clear();
    }
}
