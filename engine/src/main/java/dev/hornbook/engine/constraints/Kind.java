package dev.hornbook.engine.constraints;

/** What a propagator enforces, and the meaning of its arguments A, B, C and D. */
enum Kind {
    /** The sum of A, which is {@code t(Factor, Variable, ...)}, equals the integer B. */
    EQUAL("#="),
    UNEQUAL("#\\="),
    AT_MOST("#=<"),
    /** D is the truth of the linear constraint of kind C on A and B. */
    REIFIED("#<==>"),
    /** A is not B + C, for a small integer C. */
    OFFSET("#\\="),
    /** The distance of A and B is not the small integer C. */
    DISTANCE("#\\="),
    /** C is the truth of A being in the domain B. */
    MEMBER("in"),
    /** C is the truth of A and B joined by the connective whose truth table is D. */
    CONNECTIVE("#<==>"),
    /** A differs from all but the element at C of the list in B, which is {@code s(Shown, List)}. */
    DIFFERENT("all_different"),
    /** The elements of the list A can be matched with different values. */
    DISTINCT("all_distinct"),
    /** As DISTINCT, and the elements of A are the successors on one round trip. */
    CIRCUIT("circuit"),
    /** C is the element at A of the list B. */
    ELEMENT("element"),
    /** The list A is one of the rows B. */
    TUPLE("tuples_in"),
    /** A is bound at the next change of a domain, which wakes the propagator of the program that B describes. */
    SIGNAL("signal"),
    /** From here on: C is the function's value for A and B. */
    TIMES("*"),
    QUOTIENT("//"),
    DIV("div"),
    MOD("mod"),
    REM("rem"),
    POWER("^"),
    MIN("min"),
    MAX("max"),
    /** From here on, nothing is concluded until the operands are known. */
    AND("/\\"),
    OR("\\/"),
    XOR("xor"),
    SHIFT_LEFT("<<"),
    SHIFT_RIGHT(">>"),
    /** From here on, B is not used. */
    NOT("\\"),
    MSB("msb"),
    LSB("lsb"),
    POPCOUNT("popcount"),
    /** This one prunes in both directions. */
    ABS("abs");

    final String symbol;

    Kind(String symbol) {
        this.symbol = symbol;
    }

    boolean isUnary() {
        return compareTo(NOT) >= 0;
    }
}
