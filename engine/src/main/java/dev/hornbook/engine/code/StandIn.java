package dev.hornbook.engine.code;

/**
 * The Clients in Java for whose usual case there is a routine in native code, so that a program need not leave native code for
 * them. The routine turns to the Client for any other case.
 */
public enum StandIn {
    /** A call of a dynamic procedure or a large table. */
    TABLE_CALL,
    /** Its next clause. */
    TABLE_RETRY,
    /** Calls of {@code clause/2} and {@code retract/1}, and the next clause for either. */
    CLAUSE,
    RETRACT,
    INSPECTION_RETRY,
    /** A call of {@code catch/3}. */
    CATCH,
    /** The exit of its goal. */
    CATCH_EXIT,
    /** The exit of woken goals. */
    RESUME,
    /** A call that was linked late, to a procedure of another module. */
    FORWARD,
    /** A choice point that only waits to be popped. */
    DISCARD,
    /** A call of a procedure that is declared deterministic, and its exit. */
    CHECKED_CALL,
    CHECKED_EXIT,
    /** A call of {@code between/3}. */
    BETWEEN,
    /** Its next integer. */
    COUNT_ON,
    /** The goals that are compiled in place, when {@code call/N} reaches them: {@code true}, {@code =}, {@code is} and the comparisons of numbers. */
    TRUE,
    UNIFY,
    IS,
    EQUAL,
    NOT_EQUAL,
    LESS,
    GREATER,
    AT_MOST,
    AT_LEAST,
    /** The quiet ports of a debug run; see {@link PortLayout}. */
    CALL_PORT,
    UNIFY_PORT,
    EXIT_PORT,
    REDO_PORT,
    FAIL_PORT
}
