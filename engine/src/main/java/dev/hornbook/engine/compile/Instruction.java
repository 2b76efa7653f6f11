package dev.hornbook.engine.compile;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One PAM instruction. The passes change it; afterwards it is read only. */
public final class Instruction {
    public static final int NO_REGISTER = -1;

    public Opcode opcode;

    /** The register that it writes. */
    public int target = NO_REGISTER;

    /** What it reads: a register, or {@code ~i} for constant i of the code. */
    public int[] operands;

    /** A word, a slot, a count or the bits of a float, as the opcode requires. */
    public long value;

    /** The block that it starts or names. */
    public @Nullable Point label;

    /** The goal that it belongs to, if it can raise an error or be suspended. */
    public @Nullable Point site;

    @Nullable
    Object subject;

    Instruction(Opcode opcode, int... operands) {
        this.opcode = opcode;
        this.operands = operands;
    }

    /** Its procedure, module, function, test or stored term. */
    public <T> T subject(Class<T> type) {
        return type.cast(Objects.requireNonNull(subject));
    }

    public Point label() {
        return Objects.requireNonNull(label);
    }

    public Point site() {
        return Objects.requireNonNull(site);
    }
}
