package dev.hornbook.engine.store;

import java.util.List;

/** The atoms and functors that have the same word in every engine. */
public final class Names {
    /** In the order of their symbols. */
    static final List<String> PREDEFINED = List.of(
            "[]", ".", "true", "false", "fail", "!", ",", ";", "->", "*->", "\\+", ":", ":-", "call", "error", "-", "+",
            "*", "=", "<", ">", "|", "$dict", "wake", "$wake", "att", "system", "@<", "@=<", "@>", "@>=", "=>", "//",
            "mod");

    public static final long NIL = Word.tagged(0, Word.ATOM);
    public static final long DOT = Word.tagged(1, Word.ATOM);
    public static final long TRUE = Word.tagged(2, Word.ATOM);
    public static final long FALSE = Word.tagged(3, Word.ATOM);
    public static final long FAIL = Word.tagged(4, Word.ATOM);
    public static final long CUT = Word.tagged(5, Word.ATOM);
    public static final long COMMA = Word.tagged(6, Word.ATOM);
    public static final long SEMICOLON = Word.tagged(7, Word.ATOM);
    public static final long ARROW = Word.tagged(8, Word.ATOM);
    public static final long SOFT_ARROW = Word.tagged(9, Word.ATOM);
    public static final long NEGATION = Word.tagged(10, Word.ATOM);
    public static final long COLON = Word.tagged(11, Word.ATOM);
    public static final long NECK = Word.tagged(12, Word.ATOM);
    public static final long CALL = Word.tagged(13, Word.ATOM);
    public static final long ERROR = Word.tagged(14, Word.ATOM);
    public static final long MINUS = Word.tagged(15, Word.ATOM);
    public static final long PLUS = Word.tagged(16, Word.ATOM);
    public static final long STAR = Word.tagged(17, Word.ATOM);
    public static final long EQUALS = Word.tagged(18, Word.ATOM);
    public static final long LESS = Word.tagged(19, Word.ATOM);
    public static final long GREATER = Word.tagged(20, Word.ATOM);
    public static final long BAR = Word.tagged(21, Word.ATOM);
    public static final long DICT = Word.tagged(22, Word.ATOM);

    public static final long WAKE = Word.tagged(23, Word.ATOM);
    public static final long WAKE_ALL = Word.tagged(24, Word.ATOM);
    public static final long ATTRIBUTE = Word.tagged(25, Word.ATOM);
    public static final long SYSTEM = Word.tagged(26, Word.ATOM);
    public static final long BEFORE = Word.tagged(27, Word.ATOM);
    public static final long NOT_AFTER = Word.tagged(28, Word.ATOM);
    public static final long AFTER = Word.tagged(29, Word.ATOM);
    public static final long NOT_BEFORE = Word.tagged(30, Word.ATOM);

    public static final long MATCHING_NECK = Word.tagged(31, Word.ATOM);
    public static final long QUOTIENT = Word.tagged(32, Word.ATOM);
    public static final long MODULO = Word.tagged(33, Word.ATOM);

    public static final long CONS = Word.functor(DOT, 2);
    public static final long CONJUNCTION = Word.functor(COMMA, 2);
    public static final long DISJUNCTION = Word.functor(SEMICOLON, 2);
    public static final long BAR_DISJUNCTION = Word.functor(BAR, 2);
    public static final long IF_THEN = Word.functor(ARROW, 2);
    public static final long SOFT_IF_THEN = Word.functor(SOFT_ARROW, 2);
    public static final long NOT = Word.functor(NEGATION, 1);
    public static final long QUALIFIED = Word.functor(COLON, 2);
    public static final long RULE = Word.functor(NECK, 2);
    public static final long CALL_1 = Word.functor(CALL, 1);
    public static final long ERROR_2 = Word.functor(ERROR, 2);
    public static final long PAIR = Word.functor(MINUS, 2);

    private Names() {}
}
