package dev.hornbook.engine.builtin;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.syntax.NumberSyntax;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the text that a word spells: an atom, a string, a number, or a list of characters or codes. */
public final class Texts {
    private Texts() {}

    /** The text of an atomic word; null for any other. */
    public static @Nullable String ofAtomic(Call call, long word) {
        if (Word.isAtom(word)) {
            return call.m.symbols.text(word);
        } else if (Word.isInt(word)) {
            return Long.toString(Word.intValue(word));
        } else if (!Word.isAtomic(word)) {
            return null;
        }
        Term value = call.m.value(word);
        return value instanceof Str string
                ? string.text()
                : value instanceof Real real
                        ? NumberSyntax.format(real.value(), call.env.dialect)
                        : TermWriter.write(value, call.env.flags.writeOptions(call.m.database.user));
    }

    /** The text of a proper list of characters or of codes; null for any other word. */
    public static @Nullable String ofList(Call call, long word) {
        Machine m = call.m;
        char[] text = call.spelling;
        int length = 0;
        boolean codes = Word.isList(word) && Word.isInt(m.argument(word, 0));
        long rest = word;
        // A list with more elements than the heap has cells is cyclic.
        for (int left = m.h; Word.isList(rest) && left > 0; left--) {
            long element = m.argument(rest, 0);
            int code = codes ? codeOf(element) : characterOf(m, element);
            if (code < 0) {
                return null;
            }
            if (length + 2 > text.length) {
                text = Arrays.copyOf(text, 2 * text.length);
            }
            if (code <= Character.MAX_VALUE) {
                text[length++] = (char) code;
            } else {
                length += Character.toChars(code, text, length);
            }
            rest = m.argument(rest, 1);
        }
        return rest == Names.NIL ? new String(text, 0, length) : null;
    }

    /** Any form of text, where {@code []} is the empty list; null if the word is not text. */
    public static @Nullable String of(Call call, long word) {
        return word == Names.NIL || Word.isList(word) ? ofList(call, word) : ofAtomic(call, word);
    }

    /** An argument in any form of text. */
    public static String any(Call call, int index) {
        return anyOf(call, call.arg(index));
    }

    public static String anyOf(Call call, long word) {
        String text = of(call, word);
        if (text == null) {
            throw Word.isList(word) && !call.m.walk.isGround(word)
                    ? PrologError.instantiation()
                    : call.typeError("text", word);
        }
        return text;
    }

    /** An atomic argument; a type error names {@code type}. */
    public static String atomic(Call call, int index, String type) {
        String text = ofAtomic(call, call.arg(index));
        if (text == null) {
            throw call.typeError(type, call.arg(index));
        }
        return text;
    }

    /** An argument that the standard wants to be an atom and the other dialects to be atomic. */
    public static String atomLike(Call call, int index, String type) {
        return call.isStrict() ? call.name(index) : atomic(call, index, type);
    }

    /** The text of an argument that should be a list of the given form; null if it is not yet bound enough. */
    public static @Nullable String spelled(Call call, int index, TextForm form) {
        long word = call.arg(index);
        boolean codes = form == TextForm.CODES;
        boolean rightForm = !call.isStrict() || !Word.isList(word) || Word.isInt(call.m.argument(word, 0)) == codes;
        String text = !call.isStrict() && isString(call.m, word)
                ? ofAtomic(call, word)
                : rightForm ? ofList(call, word) : null;
        if (text != null || Word.isVar(word)) {
            return text;
        }
        call.requirePartialList(index);
        Words elements = new Words();
        call.m.walk.elements(word, elements);
        codes = call.isStrict() ? codes : Word.isInt(elements.get(0));
        for (int i = 0; i < elements.size(); i++) {
            long element = elements.get(i);
            if (Word.isVar(element) || (codes ? codeOf(element) : characterOf(call.m, element)) >= 0) {
                continue;
            }
            throw codes ? notACode(call, element, "character_code") : call.typeError("character", element);
        }
        return null;
    }

    public static PrologError notACode(Call call, long word, String kind) {
        if (!call.isStrict()) {
            return call.typeError("character_code", word);
        }
        return Word.isInt(word) || call.m.evaluator.isBigInteger(word)
                ? PrologError.representation(kind)
                : call.typeError("integer", word);
    }

    public static boolean isString(Machine m, long word) {
        return Word.tag(word) == Word.BLOB && m.symbols.value(word) instanceof Str;
    }

    /** The character code that a word is, or -1. */
    public static int codeOf(long word) {
        long value = Word.intValue(word);
        return Word.isInt(word) && value >= 0 && value <= Character.MAX_CODE_POINT ? (int) value : -1;
    }

    /** The code of an atom of one character, or -1. */
    public static int characterOf(Machine m, long word) {
        return Word.isAtom(word) ? onlyCharacter(m.symbols.text(word)) : -1;
    }

    /** A character given as an atom, a code or a string. */
    public static int anyCharacter(Call call, long word) {
        int code = Word.isInt(word)
                ? codeOf(word)
                : isString(call.m, word) ? onlyCharacter(anyOf(call, word)) : characterOf(call.m, word);
        if (code < 0) {
            throw call.typeError("character", word);
        }
        return code;
    }

    private static int onlyCharacter(String text) {
        if (text.length() == 1) {
            return text.charAt(0);
        }
        return text.length() == 2 && text.codePointAt(0) > Character.MAX_VALUE ? text.codePointAt(0) : -1;
    }
}
