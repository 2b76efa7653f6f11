package dev.hornbook.engine.routines;

import dev.hornbook.engine.code.EventDescriptor;

/**
 * What native code asks Java to do. It leaves with the number of a request, and the driver comes back to it with a
 * value in RAX. The operands A, C and D are what RAX, RCX and RDX held; the last two are put back.
 */
public enum Request {
    /** Runs the built-in that is the subject; 1 if it succeeded. */
    ESCAPE,
    /** Unifies A and C; 1 if that succeeded. */
    UNIFY,
    /** Binds the variable C to A. */
    BIND,
    /** The standard order of A and C. */
    ORDER,
    /** 1 if the test whose ordinal is the subject holds for A and C. */
    HOLDS,
    /** Applies the function that is the subject to A and C. */
    APPLY,
    EVALUATE,
    /** Puts the module C before A. */
    QUALIFY,
    /** Copies to the heap the term of an instruction. C is its clause, and D its place there. */
    LOAD_TERM,
    /** Unifies A with such a term; 1 if that succeeded. */
    UNIFY_TERM,
    /** Cuts to the level A. */
    CUT,
    SOFT_CUT,
    /** Untrails down to D. The routine that asked is called again. */
    UNTRAIL,
    /** Makes room for a choice point of C words. The routine that asked is called again. */
    GROW_CHOICES,
    /** Makes room for the frame A. */
    GROW_FRAMES,
    /** Makes room for as many cells as the subject says. */
    GROW_HEAP,
    /** The calls are used up: Java's collector may be waiting for this thread, or a limit on inferences may have been passed. */
    PAUSE,
    /** Attends to what is due at the entry A of a procedure, whose arity is the subject. It does not come back. */
    INTERRUPT,
    /** Runs woken goals at the point A. It does not come back. */
    SUSPEND,
    /** Calls the closure in X1 with as many more arguments as the subject says. It does not come back. */
    CALL;

    public static final int KIND_BITS = 5;

    /** The numbers above this one are descriptors. */
    public static final int FIRST = (int) EventDescriptor.PAUSED - 1;

    public int number(int subject) {
        return FIRST - (subject << KIND_BITS | ordinal());
    }
}
