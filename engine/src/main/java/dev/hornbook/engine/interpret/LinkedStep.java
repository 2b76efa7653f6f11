package dev.hornbook.engine.interpret;

/**
 * An instruction, linked and decoded for the interpreter. Steps point to one another, which spares the loop a bounds
 * check for every field. Frequent cases of an instruction have a kind of their own. Each kind uses a few fields only.
 */
@SuppressWarnings("NullAway.Init")
final class LinkedStep {
    static final int MOVE = 0;
    static final int PUT_CONSTANT = 1;
    static final int GET_VALUE = 2;
    static final int GET_CONSTANT = 3;
    static final int GET_LIST = 4;
    static final int GET_STRUCTURE = 5;
    static final int GET_TERM = 6;
    static final int PUT_VARIABLE = 7;
    static final int PUT_FLOAT = 8;
    static final int PUT_TERM = 9;
    static final int PUT_STRUCTURE = 10;
    static final int QUALIFY = 11;
    static final int SAVE = 12;
    static final int LOAD = 13;
    static final int EVALUATE = 14;
    static final int FUNCTION = 15;
    static final int COMPARE = 16;
    static final int TEST = 17;
    static final int ESCAPE = 18;
    static final int ALLOCATE = 19;
    static final int DEALLOCATE = 20;
    static final int CONTEXT = 21;
    static final int CALL = 22;
    static final int EXECUTE = 23;
    static final int PROCEED = 24;
    static final int END = 25;
    static final int SUCCESS = 26;
    static final int FAIL = 27;
    static final int TRY = 28;
    static final int RETRY = 29;
    static final int TRUST = 30;
    static final int GET_LEVEL = 31;
    static final int GET_CHOICE = 32;
    static final int CUT = 33;
    static final int SOFT_CUT = 34;
    static final int WAKE = 35;
    static final int ADD = 36;
    static final int SUBTRACT = 37;
    static final int GET_LIST_VARIABLES = 38;

    static final int GET_PAIR_VARIABLES = 39;
    static final int PUT_LIST_VALUES = 40;

    /** These are two steps in one; see {@link Fusion}. */
    static final int MOVE_TWO = 41;

    static final int SAVE_TWO = 42;
    static final int LOAD_TWO = 43;
    static final int ALLOCATE_SAVE = 44;
    static final int PUT_SAVED_VARIABLE = 45;
    static final int LOAD_CALL = 46;
    static final int DEALLOCATE_EXECUTE = 47;

    /** For a structure with many cells that nothing reads; see {@link Cells}. */
    static final int GET_SPARSE = 48;

    static final int PUT_SPARSE = 49;

    /** In {@link #a} or {@link #b}: the operand is the constant {@link #value} or {@link #second}. */
    static final int CONSTANT = -1;

    int kind;
    int target;
    int a;
    int b;
    long value;
    long second;

    /** The descriptor of its goal, its continuation or its alternative. */
    long descriptor;

    LinkedStep next;

    /** Where a false test goes. */
    LinkedStep other;

    /** The registers of a choice point, the operands of a built-in, or the places of a sparse structure's cells. */
    int[] registers;

    /** The constant operands of a built-in, or the {@link Cells} of a structure. */
    long[] constants;
    /** Its function, test, stored term or built-in. */
    Object subject;
}
