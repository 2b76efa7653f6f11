package dev.hornbook.engine.x64;

/** The general registers of the processor, in the order of their numbers in an instruction. */
public enum Register implements Location {
    RAX,
    RCX,
    RDX,
    RBX,
    RSP,
    RBP,
    RSI,
    RDI,
    R8,
    R9,
    R10,
    R11,
    R12,
    R13,
    R14,
    R15;

    /** The memory that lies so many bytes from where this register points. */
    public Memory plus(int bytes) {
        return new Memory(this, null, 0, bytes);
    }

    /** The same, after {@code index} elements of eight bytes. */
    public Memory element(Register index, int bytes) {
        return new Memory(this, index, 3, bytes);
    }

    /** The same, after {@code offset} bytes. */
    public Memory plus(Register offset, int bytes) {
        return new Memory(this, offset, 0, bytes);
    }

    /** Eight times this register plus a constant, for {@link Encoder#address}. */
    public Memory timesEight(int plus) {
        return new Memory(null, this, 3, plus);
    }
}
