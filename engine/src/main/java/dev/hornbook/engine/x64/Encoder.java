package dev.hornbook.engine.x64;

/**
 * Writes the few instructions of x86-64 that Hornbook needs. The target comes first. An instruction works on 64 bits unless
 * its name ends in 32 or 8; one on 32 bits clears the upper half of a register that it writes.
 *
 * <p>An instruction is a prefix (REX) that holds its width and the fourth bit of each register, an opcode, and a byte (ModRM)
 * that names a register and a second register or an address. An address with an index takes one more byte (SIB).
 */
public class Encoder extends Sections {
    /** The operations that share one form, in the order of their numbers. */
    public enum Binary {
        ADD,
        OR,
        ADD_CARRY,
        SUBTRACT_BORROW,
        AND,
        SUBTRACT,
        XOR,
        COMPARE
    }

    /** A rotation goes to the left. A right shift fills with zeros, a signed one with the sign. */
    public enum Shift {
        ROTATE(0),
        LEFT(4),
        RIGHT(5),
        SIGNED(7);

        private final int number;

        Shift(int number) {
            this.number = number;
        }
    }

    /** Operations on two of the registers for floats, which go by their numbers. */
    public enum Floating {
        ADD(0xF2, 0x0F58),
        MULTIPLY(0xF2, 0x0F59),
        SUBTRACT(0xF2, 0x0F5C),
        DIVIDE(0xF2, 0x0F5E),
        SQUARE_ROOT(0xF2, 0x0F51),
        COMPARE(0x66, 0x0F2E),
        AND(0x66, 0x0F54),
        OR(0x66, 0x0F56),
        XOR(0x66, 0x0F57);

        private final int prefix;
        private final int opcode;

        Floating(int prefix, int opcode) {
            this.prefix = prefix;
            this.opcode = opcode;
        }
    }

    private static final int NARROW = 0;

    /** An empty prefix, without which the low bytes of four registers have no name. */
    private static final int BYTE = 0x40;

    private static final int WIDE = 0x48;
    private static final int NO_INDEX = 4;
    private static final int NO_BASE = 5;

    public final void move(Register target, Location source) {
        if (target != source) {
            emit(WIDE, 0x8B, target.ordinal(), source);
        }
    }

    public final void store(Location target, Register source) {
        if (target != source) {
            emit(WIDE, 0x89, source.ordinal(), target);
        }
    }

    public final void move32(Register target, Location source) {
        emit(NARROW, 0x8B, target.ordinal(), source);
    }

    public final void store32(Memory target, Register source) {
        emit(NARROW, 0x89, source.ordinal(), target);
    }

    /** Other processors see this store before any later load is made. */
    public final void exchange32(Memory target, Register source) {
        emit(NARROW, 0x87, source.ordinal(), target);
    }

    public final void store8(Memory target, int value) {
        emit(NARROW, 0xC6, 0, target);
        put(value);
    }

    /** Words that code reads, and does not run. */
    public final void data(long[] words) {
        for (long word : words) {
            putInt((int) word);
            putInt((int) (word >> Integer.SIZE));
        }
    }

    /** The low 16 bits of a register. */
    public final void move16(Register target, Register source) {
        emit(NARROW, 0x0FB7, target.ordinal(), source);
    }

    /** It leaves the flags as they are. */
    public final void set(Register target, long value) {
        if (value < 0 && value == (int) value) {
            setSmall(target, (int) value);
            return;
        }
        boolean wide = value >>> Integer.SIZE != 0;
        emitWith(wide ? WIDE : NARROW, 0xB8, target);
        putInt((int) value);
        if (wide) {
            putInt((int) (value >> Integer.SIZE));
        }
    }

    public final void setSmall(Location target, int value) {
        emit(WIDE, 0xC7, 0, target);
        putInt(value);
    }

    /** Computes an address without reading there, which also serves to add. */
    public final void address(Register target, Memory source) {
        emit(WIDE, 0x8D, target.ordinal(), source);
    }

    public final void address32(Register target, Memory source) {
        emit(NARROW, 0x8D, target.ordinal(), source);
    }

    public final void address(Register target, Mark mark) {
        put(WIDE | target.ordinal() >> 3 << 2);
        put(0x8D);
        put((target.ordinal() & 7) << 3 | NO_BASE);
        distance(mark);
    }

    public final void apply(Binary operation, Register target, Location source) {
        emit(WIDE, operation.ordinal() << 3 | 3, target.ordinal(), source);
    }

    public final void applyTo(Binary operation, Memory target, Register source) {
        emit(WIDE, operation.ordinal() << 3 | 1, source.ordinal(), target);
    }

    public final void apply32(Binary operation, Register target, Location source) {
        emit(NARROW, operation.ordinal() << 3 | 3, target.ordinal(), source);
    }

    public final void apply(Binary operation, Location target, int value) {
        immediate(WIDE, operation, target, value);
    }

    public final void apply32(Binary operation, Location target, int value) {
        immediate(NARROW, operation, target, value);
    }

    /** Sets the flags by the bits that two registers have in common. */
    public final void test(Register first, Register second) {
        emit(WIDE, 0x85, first.ordinal(), second);
    }

    public final void test8(Location first, int bits) {
        emit(first instanceof Register register && register.ordinal() > 3 ? BYTE : NARROW, 0xF6, 0, first);
        put(bits);
    }

    /** Sets the flags by the low 16 bits of a register. */
    public final void test16(Register register) {
        put(0x66);
        emit(NARROW, 0x85, register.ordinal(), register);
    }

    public final void shift(Shift shift, Register target, int bits) {
        emit(WIDE, 0xC1, shift.number, target);
        put(bits);
    }

    /** Shifts by the number in RCX. */
    public final void shift(Shift shift, Register target) {
        emit(WIDE, 0xD3, shift.number, target);
    }

    public final void moveIf(Condition condition, Register target, Location source) {
        emit(WIDE, 0x0F40 | condition.ordinal(), target.ordinal(), source);
    }

    public final void moveIf32(Condition condition, Register target, Location source) {
        emit(NARROW, 0x0F40 | condition.ordinal(), target.ordinal(), source);
    }

    public final void multiply(Register target, Location source) {
        emit(WIDE, 0x0FAF, target.ordinal(), source);
    }

    /** Divides RAX. The quotient is in RAX and the remainder in RDX. */
    public final void divide(Register divisor) {
        put(WIDE);
        put(0x99);
        emit(WIDE, 0xF7, 7, divisor);
    }

    /** Multiplies RAX, without signs. The product has its high half in RDX. */
    public final void multiplyWide(Register factor) {
        emit(WIDE, 0xF7, 4, factor);
    }

    /** Divides such a product by more than its high half. The remainder is in RDX. */
    public final void divideWide(Location divisor) {
        emit(WIDE, 0xF7, 6, divisor);
    }

    public final void negate(Register target) {
        emit(WIDE, 0xF7, 3, target);
    }

    /** The number of the lowest bit that is set in a register that is not 0. */
    public final void lowestBit(Register target, Register source) {
        put(0xF3);
        emit(WIDE, 0x0FBC, target.ordinal(), source);
    }

    public final void clearBit(Register target, int bit) {
        emit(WIDE, 0x0FBA, 6, target);
        put(bit);
    }

    public final void push(Register source) {
        emitWith(NARROW, 0x50, source);
    }

    public final void pop(Location target) {
        if (target instanceof Register register) {
            emitWith(NARROW, 0x58, register);
        } else {
            emit(NARROW, 0x8F, 0, target);
        }
    }

    public final void jumpIf(Condition condition, Mark target) {
        put(0x0F);
        put(0x80 | condition.ordinal());
        distance(target);
    }

    /** Jumps to the address that a register or a place in memory holds. */
    public final void jumpThrough(Location address) {
        emit(NARROW, 0xFF, 4, address);
    }

    public final void call(Mark target) {
        put(0xE8);
        distance(target);
    }

    public final void ret() {
        put(0xC3);
    }

    /** Copies RCX bytes from where RSI points to where RDI points. */
    public final void copyBytes() {
        put(0xF3);
        put(0xA4);
    }

    public final void floating(Floating operation, int target, int source) {
        put(operation.prefix);
        emit(NARROW, operation.opcode, target, Register.values()[source]);
    }

    /** Copies the bits of a general register to one for floats. */
    public final void floatFromBits(int target, Register source) {
        put(0x66);
        emit(WIDE, 0x0F6E, target, source);
    }

    public final void bitsOfFloat(Register target, int source) {
        put(0x66);
        emit(WIDE, 0x0F7E, source, target);
    }

    public final void floatFromInteger(int target, Register source) {
        put(0xF2);
        emit(WIDE, 0x0F2A, target, source);
    }

    /** It drops the fraction. A float that no integer of 64 bits stands for gives the least one. */
    public final void integerFromFloat(Register target, int source) {
        put(0xF2);
        emit(WIDE, 0x0F2C, target.ordinal(), Register.values()[source]);
    }

    private void immediate(int width, Binary operation, Location target, int value) {
        emit(width, value == (byte) value ? 0x83 : 0x81, operation.ordinal(), target);
        if (value == (byte) value) {
            put(value);
        } else {
            putInt(value);
        }
    }

    /** An instruction whose opcode holds its register. */
    private void emitWith(int width, int opcode, Register register) {
        begin(width, register.ordinal() >> 3, opcode | (register.ordinal() & 7));
    }

    /** {@code first} is the number of a register, or more bits of the opcode. */
    private void emit(int width, int opcode, int first, Location second) {
        if (second instanceof Register register) {
            begin(width, first >> 3 << 2 | register.ordinal() >> 3, opcode);
            put(0xC0 | (first & 7) << 3 | (register.ordinal() & 7));
            return;
        }
        Memory memory = (Memory) second;
        int base = memory.base() == null ? NO_BASE : memory.base().ordinal();
        int index = memory.index() == null ? NO_INDEX : memory.index().ordinal();
        int displacement = memory.displacement();
        boolean brief = memory.base() != null && displacement == (byte) displacement;
        int mode = memory.base() == null ? 0 : brief ? 0x40 : 0x80;
        begin(width, first >> 3 << 2 | index >> 3 << 1 | base >> 3, opcode);
        if (index != NO_INDEX || (base & 7) == NO_INDEX) {
            put(mode | (first & 7) << 3 | NO_INDEX);
            put(memory.shift() << 6 | (index & 7) << 3 | (base & 7));
        } else {
            put(mode | (first & 7) << 3 | (base & 7));
        }
        if (brief) {
            put(displacement);
        } else {
            putInt(displacement);
        }
    }

    private void begin(int width, int highBits, int opcode) {
        if ((width | highBits) != 0) {
            put(BYTE | width | highBits);
        }
        if (opcode > 0xFF) {
            put(opcode >> Byte.SIZE);
        }
        put(opcode);
    }
}
