package dev.hornbook.engine.jit;

/** The JVM locals of a generated {@code run} method. PAM's registers live here, not in the machine. */
final class Locals {
    static final int DESCRIPTOR = 2;

    /** The clauses still to try after the running one. */
    static final int CANDIDATES = 4;

    /** H and TR for a choice point that is not pushed yet. */
    static final int MARKED_H = 6;

    static final int MARKED_TR = 7;

    /** The first cell of the structure that is being read or written. */
    static final int CELL = 8;

    static final int WORD = 9;
    static final int OTHER_WORD = 11;
    private static final int FIRST_REGISTER = 13;

    private Locals() {}

    static int register(int index) {
        return FIRST_REGISTER + 4 * index;
    }

    /** A register's value for a choice point that is not pushed yet. The copy costs nothing once HotSpot has run. */
    static int shadow(int index) {
        return register(index) + 2;
    }
}
