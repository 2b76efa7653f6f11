package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.IndexedText;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.NumberSyntax;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** Conversions between atoms, numbers and their characters. */
public final class AtomBuiltins {
    /** An integer of this many digits is a float too. */
    private static final int EXACT_DIGITS = 15;

    private AtomBuiltins() {}

    @Builtin("atom_length(+Atom, ?Length)")
    static boolean atomLength(Call call) {
        String text = (call.isStrict() || Word.isAtom(call.arg(0))) ? call.name(0) : Texts.any(call, 0);
        int length = IndexedText.of(call, text).length;
        return (call.isStrict() || call.isVar(1)) ? call.unifyCount(1, length) : call.integer(1) == length;
    }

    @Builtin("atom_chars(?Atom, ?Chars)")
    static boolean atomChars(Call call) {
        return spellAtom(call, TextForm.CHARS);
    }

    @Builtin("atom_codes(?Atom, ?Codes)")
    static boolean atomCodes(Call call) {
        return spellAtom(call, TextForm.CODES);
    }

    private static boolean spellAtom(Call call, TextForm form) {
        if (call.isVar(0)) {
            return call.unifyAtom(0, complete(Texts.spelled(call, 1, form)));
        }
        return matchList(call, Texts.atomLike(call, 0, "atom"), form);
    }

    /** Unifies the second argument with the spelling of a text. */
    static boolean matchList(Call call, String text, TextForm form) {
        String given = call.isStrict()
                ? Texts.spelled(call, 1, form)
                : call.isVar(1)
                        ? null
                        : Texts.isString(call.m, call.arg(1)) ? Texts.any(call, 1) : Texts.ofList(call, call.arg(1));
        return given != null ? given.equals(text) : call.unify(1, form.make(call.m, text));
    }

    public static String complete(@Nullable String text) {
        if (text == null) {
            throw PrologError.instantiation();
        }
        return text;
    }

    @Builtin("char_code(?Char, ?Code)")
    static boolean charCode(Call call) {
        int given = Texts.codeOf(call.arg(1));
        int code = call.isStrict() || call.isVar(0) || Word.isInt(call.arg(0))
                ? Texts.characterOf(call.m, call.arg(0))
                : Texts.anyCharacter(call, call.arg(0));
        if (!call.isVar(0) && code < 0) {
            throw call.typeError("character", call.arg(0));
        } else if (given < 0 && (code < 0 || !call.isVar(1))) {
            call.integer(1);
            throw Texts.notACode(call, call.arg(1), "character_code");
        }
        return code < 0 ? call.unify(0, call.m.symbols.character(given)) : call.unify(1, Word.ofInt(code));
    }

    @Builtin("number_chars(?Number, ?Chars)")
    static boolean numberChars(Call call) {
        return spellNumber(call, TextForm.CHARS);
    }

    @Builtin("number_codes(?Number, ?Codes)")
    static boolean numberCodes(Call call) {
        return spellNumber(call, TextForm.CODES);
    }

    private static boolean spellNumber(Call call, TextForm form) {
        requireNumberIfBound(call, 0);
        String text = Texts.spelled(call, 1, form);
        if (text == null) {
            return call.unify(1, form.make(call.m, Texts.atomic(call, 0, "number")));
        }
        long number = number(call, text);
        if (number == Word.NONE) {
            throw PrologError.syntax("illegal_number");
        }
        return call.unify(0, number);
    }

    private static void requireNumberIfBound(Call call, int index) {
        if (!call.isVar(index) && !call.m.evaluator.isNumber(call.arg(index))) {
            throw call.typeError("number", call.arg(index));
        }
    }

    /** The number that a text spells after optional layout, or {@link Word#NONE}. */
    static long number(Call call, String text) {
        long plain = plainNumber(call, text);
        if (plain != Word.NONE) {
            return plain;
        }
        Term number = NumberSyntax.parse(text, call.env.dialect);
        return number == null ? Word.NONE : call.m.newValue(number);
    }

    /** A short number such as {@code -12} or {@code 3.25} needs no lexer. {@link Word#NONE} for any other text. */
    private static long plainNumber(Call call, String text) {
        int length = text.length();
        int first = length > 0 && text.charAt(0) == '-' ? 1 : 0;
        if (length == first || length > EXACT_DIGITS) {
            return Word.NONE;
        }
        long digits = 0;
        long scale = 0;
        for (int i = first; i < length; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                scale *= 10;
            } else if (c == '.' && scale == 0 && i > first && i < length - 1) {
                scale = 1;
            } else {
                return Word.NONE;
            }
        }
        if (scale == 0) {
            return Word.ofInt(first == 0 ? digits : -digits);
        }
        // Both are floats exactly, so their quotient is rounded once only.
        double size = (double) digits / (double) scale;
        return call.m.newFloat(first == 0 ? size : -size);
    }

    private static long bareNumber(Call call, String text) {
        boolean bare = !text.isEmpty()
                && (Character.isDigit(text.charAt(0)) || text.charAt(0) == '-' || text.charAt(0) == '+');
        return bare ? number(call, text) : Word.NONE;
    }

    @Builtin("atom_number(?Atom, ?Number)")
    static boolean atomNumber(Call call) {
        if (call.isVar(0)) {
            requireNumberIfBound(call, 1);
            return call.unifyAtom(0, Texts.atomic(call, 1, "number"));
        }
        long number = bareNumber(call, Texts.isString(call.m, call.arg(0)) ? Texts.any(call, 0) : call.name(0));
        return number != Word.NONE && call.unify(1, number);
    }

    @Builtin("number_string(?Number, ?String)")
    static boolean numberString(Call call) {
        if (call.isVar(1)) {
            requireNumberIfBound(call, 0);
            return call.unifyString(1, Texts.atomic(call, 0, "number"));
        }
        long number = bareNumber(call, Texts.any(call, 1));
        return number != Word.NONE && call.unify(0, number);
    }

    @Builtin("name(?Atomic, ?Codes)")
    static boolean name(Call call) {
        if (!call.isVar(0)) {
            return matchList(call, Texts.atomic(call, 0, "atomic"), TextForm.CODES);
        }
        String text = complete(Texts.spelled(call, 1, TextForm.CODES));
        long number = bareNumber(call, text);
        return number == Word.NONE ? call.unifyAtom(0, text) : call.unify(0, number);
    }

    @Builtin("upcase_atom(+Text, ?Upper)")
    static boolean upcaseAtom(Call call) {
        return TextForm.ATOM.match(call, 1, recase(Texts.atomic(call, 0, "atom"), true));
    }

    @Builtin("downcase_atom(+Text, ?Lower)")
    static boolean downcaseAtom(Call call) {
        return TextForm.ATOM.match(call, 1, recase(Texts.atomic(call, 0, "atom"), false));
    }

    /** Character by character, so that the length never changes. */
    static String recase(String text, boolean upper) {
        StringBuilder changed = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int code = text.codePointAt(i);
            changed.appendCodePoint(upper ? Character.toUpperCase(code) : Character.toLowerCase(code));
            i += Character.charCount(code);
        }
        return changed.toString();
    }
}
