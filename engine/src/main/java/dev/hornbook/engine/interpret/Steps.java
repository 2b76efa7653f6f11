package dev.hornbook.engine.interpret;

/**
 * The form of a clause that the interpreter runs: one array of words. A large program is interpreted as fast as its steps get
 * into the processor's cache, so they are short and lie in a row.
 *
 * <p>The array starts with the place of each point's step, by GI. A step is a word with its kind and two numbers, and then the
 * further words that its kind names below. An <em>operand</em> is a constant or a register, in the form of {@link Cells}; a
 * <em>site</em> is the descriptor of the step's goal; a <em>subject</em> is an index into the clause's Java objects.
 *
 * <pre>
 *  63          36 35           8 7    0
 * |      b       |      a       | kind |
 * </pre>
 */
final class Steps {
    /** Register a gets slot b. */
    static final int LOAD = 0;
    /** Register a gets a new variable. */
    static final int VARIABLE = 1;
    /** A frame of a slots. */
    static final int ALLOCATE = 2;
    /** Slot a gets register b. */
    static final int SAVE = 3;
    /** Register a gets register b. */
    static final int MOVE = 4;
    /** Register a gets the constant that follows. */
    static final int CONSTANT = 5;

    static final int DEALLOCATE = 6;
    /** The site and the entry follow. If a is 1, the site is the continuation too. */
    static final int CALL = 7;

    static final int PROCEED = 8;
    /** Matches register a with a list cell; b cells follow. */
    static final int GET_LIST = 9;
    /** The same for two new variables: register b, and the one that follows. */
    static final int GET_LIST_VARIABLES = 10;
    /** The same as {@link #GET_LIST}, with the functor before the cells. */
    static final int GET_STRUCTURE = 11;
    /** Unifies the registers a and b. */
    static final int GET_VALUE = 12;
    /** Unifies register a with the atom or small integer that follows. */
    static final int GET_CONSTANT = 13;

    static final int GET_LEVEL = 14;
    static final int CUT = 15;
    /** Register a gets a structure. Its size and tag follow, and b cells. */
    static final int PUT_STRUCTURE = 16;
    /** Register a gets the result of subject b. Two operands and the site follow, and so for the next two kinds. */
    static final int FUNCTION = 17;

    static final int ADD = 18;
    static final int SUBTRACT = 19;
    /**
     * Goes to point a, or with 0 fails, unless a comparison holds. Two operands and the site follow. In b are the test's number
     * and below it three bits, which say whether it holds for less, equal and greater.
     */
    static final int COMPARE = 20;
    /** The same for any other test, without those bits and the site. */
    static final int TEST = 21;
    /** Runs subject b in place. The site and a operands follow. */
    static final int ESCAPE = 22;
    /** The site follows. */
    static final int WAKE = 23;
    /** The alternative and b registers follow, and so for the next two kinds. Register a - 1, if there is one, gets the level. */
    static final int TRY = 24;

    static final int RETRY = 25;
    static final int TRUST = 26;
    static final int FAIL = 27;
    /** Goes to point a. */
    static final int JUMP = 28;
    /** From here on the kinds are rare. Each has a register or slot a, a subject b, and two words, if it needs them or not. */
    static final int UNIFY = 29;

    static final int GET_TERM = 30;
    static final int PUT_TERM = 31;
    static final int PUT_FLOAT = 32;
    static final int SAVE_CONSTANT = 33;
    static final int QUALIFY = 34;
    static final int EVALUATE = 35;
    static final int CONTEXT = 36;
    static final int SUCCESS = 37;
    static final int GET_CHOICE = 38;
    static final int SOFT_CUT = 39;

    static final int ORDER_BITS = 3;

    private static final int KIND_BITS = 8;
    private static final int NUMBER_BITS = 28;

    private Steps() {}

    static long of(int kind, int a, int b) {
        return ((long) b << NUMBER_BITS | a) << KIND_BITS | kind;
    }

    static int kind(long step) {
        return (int) step & ((1 << KIND_BITS) - 1);
    }

    static int a(long step) {
        return (int) (step >>> KIND_BITS) & ((1 << NUMBER_BITS) - 1);
    }

    static int b(long step) {
        return (int) (step >>> (KIND_BITS + NUMBER_BITS));
    }
}
