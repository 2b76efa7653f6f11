package dev.hornbook.engine.compile;

import java.util.Locale;

/**
 * The instruction set. Instructions work on registers; a value that must outlive a call is saved in a slot of the
 * frame and loaded again. An operand is a register or a constant.
 */
public enum Opcode {
    /** Marks the start of block n. */
    BLOCK,

    /** Copies an argument register to a variable's register. */
    GET_VARIABLE,
    /** Unifies two operands. */
    GET_VALUE,
    /** Unifies a register with an atom or a small integer. */
    GET_CONSTANT,
    /** Reads or makes a compound term; one {@code unify_*} follows for each argument. */
    GET_STRUCTURE,
    /** Unifies a register with a large ground term, which stays data. */
    GET_TERM,
    UNIFY_VARIABLE,
    UNIFY_VALUE,
    UNIFY_CONSTANT,
    UNIFY_VOID,

    /** Copies an operand to a register. */
    PUT_VALUE,
    PUT_VARIABLE,
    PUT_FLOAT,
    /** Copies a large ground term to the heap. */
    PUT_TERM,
    /** Makes a compound term with all its subterms at once; one {@code set_*} follows for each cell. */
    PUT_STRUCTURE,
    SET_VARIABLE,
    SET_VALUE,
    SET_CONSTANT,
    SET_VOID,
    /** A cell that points to a later cell of the same {@code put_structure}. */
    SET_SUBTERM,
    /** Puts the clause's module before a meta-argument that has none. */
    QUALIFY,
    SAVE,
    LOAD,

    /** Evaluates an operand to a number. */
    EVALUATE,
    /** Applies an arithmetic function to operands, evaluating them if need be. */
    FUNCTION,
    /** A type test or comparison. If false it goes to block n, or without one backtracks. */
    TEST,
    /** Runs a deterministic built-in in place. */
    ESCAPE,

    ALLOCATE,
    DEALLOCATE,
    /** Tells the built-in that is called next which module calls it. */
    CONTEXT,
    /** Sets CP to block n and goes to a procedure. */
    CALL,
    EXECUTE,
    PROCEED,
    /** {@code deallocate} and {@code proceed} in one. */
    END,
    /** Sets CP to block n, so that the last goal of a branch is an {@code execute}. */
    SUCCESS,
    /** Goes to block n. */
    CONTINUE,
    FAIL,

    /** Pushes a choice point, with the live registers, whose alternative is block n. A condition notes its level. */
    TRY,
    /** Restores the state of the choice point and makes block n its alternative. */
    RETRY,
    /** Restores the state of the choice point and drops it. */
    TRUST,
    /** Notes the choice point that a cut in this clause goes back to. */
    GET_LEVEL,
    /** Notes the newest choice point. */
    GET_CHOICE,
    CUT,
    /** Disables one choice point and keeps the newer ones. */
    SOFT_CUT,
    /** Runs the goals that bindings of attributed variables have woken. */
    WAKE,
    /** Runs the clean-up handlers that a cut has released, or a built-in that could not run in place. */
    CLEAN_UP;

    public boolean isMove() {
        return this == GET_VARIABLE || this == PUT_VALUE;
    }

    /** Whether control never reaches the next instruction. */
    public boolean endsBlock() {
        return this == CALL || this == EXECUTE || this == PROCEED || this == END || this == CONTINUE || this == FAIL;
    }

    public String mnemonic() {
        return name().toLowerCase(Locale.ROOT);
    }
}
