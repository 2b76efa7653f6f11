package dev.hornbook.engine.x64;

/**
 * What a jump asks of the flags, in the order of the processor's numbers. "Below" and "above" compare without a sign,
 * "less" and "greater" with one.
 */
public enum Condition {
    OVERFLOW,
    NO_OVERFLOW,
    BELOW,
    NOT_BELOW,
    EQUAL,
    NOT_EQUAL,
    NOT_ABOVE,
    ABOVE,
    NEGATIVE,
    NOT_NEGATIVE,
    UNORDERED,
    ORDERED,
    LESS,
    NOT_LESS,
    NOT_GREATER,
    GREATER;

    public Condition opposite() {
        return values()[ordinal() ^ 1];
    }
}
