package dev.hornbook.engine.store;

/**
 * The bit layout of a term.
 *
 * <pre>
 *  63                              3 2  0
 * | value, signed                   | 000 |  INT      an integer of up to 61 bits
 * |A|             address           | 001 |  REF      a variable, unbound if its cell holds this very word
 * |               address           | 010 |  STRUCT   a functor cell, then the arguments
 * |               address           | 011 |  LIST     two cells: head and tail
 * |               symbol            | 100 |  ATOM
 * |               address           | 101 |  FLOAT    two INT cells: the high and the low 32 bits
 * |               symbol            | 110 |  BLOB     a string, big integer, rational or handle; compared by value
 * | name's symbol |     arity       | 111 |  FUNCTOR  only as the first cell of a structure
 * </pre>
 *
 * <p>Bit A marks an attributed variable, whose next cell holds its attributes. That makes its word negative, so the
 * one comparison that decides whether a binding is trailed also notices it. Every cell is a tagged word, so stacks and
 * stored terms can be scanned without knowing their structure.
 */
public final class Word {
    public static final int INT = 0;
    public static final int REF = 1;
    public static final int STRUCT = 2;
    public static final int LIST = 3;
    public static final int ATOM = 4;
    public static final int FLOAT = 5;
    public static final int BLOB = 6;
    public static final int FUNCTOR = 7;

    public static final int TAG_BITS = 3;
    public static final int TAG_MASK = 7;
    public static final long ATTRIBUTED = Long.MIN_VALUE;
    public static final int MAX_ARITY = (1 << 28) - 1;

    /** Not a term: marks an absent word. */
    public static final long NONE = -1;

    private static final int ADDRESS_TAGS = 1 << REF | 1 << STRUCT | 1 << LIST | 1 << FLOAT;

    private Word() {}

    public static int tag(long word) {
        return (int) word & TAG_MASK;
    }

    /** The address, or the symbol of an atom or blob. */
    public static int address(long word) {
        return (int) (word >>> TAG_BITS);
    }

    public static long tagged(int address, int tag) {
        return (long) address << TAG_BITS | tag;
    }

    public static boolean hasAddress(long word) {
        return (ADDRESS_TAGS >> tag(word) & 1) != 0;
    }

    public static boolean isVar(long word) {
        return ((int) word & TAG_MASK) == REF;
    }

    public static boolean isAttributed(long word) {
        return isVar(word) && word < 0;
    }

    public static boolean isInt(long word) {
        return ((int) word & TAG_MASK) == INT;
    }

    public static boolean isAtom(long word) {
        return tag(word) == ATOM;
    }

    public static boolean isList(long word) {
        return tag(word) == LIST;
    }

    public static boolean isCompound(long word) {
        return ((int) word & 6) == STRUCT;
    }

    /** Whether both words are atoms or small integers, and so unify only if they are the same. */
    public static boolean areImmediate(long first, long second) {
        return ((int) (first | second) & (TAG_MASK - ATOM)) == 0;
    }

    public static boolean isCallable(long word) {
        return isCompound(word) || isAtom(word);
    }

    public static boolean isAtomic(long word) {
        return !isVar(word) && !isCompound(word);
    }

    public static boolean fitsInt(long value) {
        return value << TAG_BITS >> TAG_BITS == value;
    }

    /** The word for a value that {@link #fitsInt fits}. */
    public static long ofInt(long value) {
        return value << TAG_BITS;
    }

    public static long intValue(long word) {
        return word >> TAG_BITS;
    }

    public static long functor(long atom, int arity) {
        return (long) address(atom) << Integer.SIZE | (long) arity << TAG_BITS | FUNCTOR;
    }

    public static int arity(long functor) {
        return (int) functor >>> TAG_BITS;
    }

    /** The atom that names a functor. */
    public static long name(long functor) {
        return tagged((int) (functor >>> Integer.SIZE), ATOM);
    }

    /** The value of a float whose cells are in {@code cells}. */
    public static double floatValue(long[] cells, long word) {
        return Double.longBitsToDouble(floatBits(cells, word));
    }

    public static long floatBits(long[] cells, long word) {
        int at = address(word);
        return intValue(cells[at]) << Integer.SIZE | intValue(cells[at + 1]);
    }

    /** The functor of a compound term whose cells are in {@code cells}. */
    public static long functorOf(long[] cells, long compound) {
        return isList(compound) ? Names.CONS : cells[address(compound)];
    }

    /** The address of a compound term's first argument. */
    public static int arguments(long compound) {
        return address(compound) + (~(int) compound & 1);
    }
}
