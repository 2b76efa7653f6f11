package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.IndexedText;
import dev.hornbook.engine.builtin.StreamArguments;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Strings, and their conversions. */
final class StringBuiltins {
    private StringBuiltins() {}

    @Builtin("string(@Term)")
    static boolean string(Call call) {
        return Texts.isString(call.m, call.arg(0));
    }

    @Builtin("string_length(+Text, ?Length)")
    static boolean stringLength(Call call) {
        int length = IndexedText.of(call, Texts.any(call, 0)).length;
        return call.isVar(1) ? call.unifyInteger(1, length) : call.integer(1) == length;
    }

    @Builtin("string_chars(?String, ?Chars)")
    static boolean stringChars(Call call) {
        return spell(call, TextForm.CHARS);
    }

    @Builtin("string_codes(?String, ?Codes)")
    static boolean stringCodes(Call call) {
        return spell(call, TextForm.CODES);
    }

    private static boolean spell(Call call, TextForm form) {
        return call.isVar(0)
                ? call.unifyString(0, AtomBuiltins.complete(Texts.spelled(call, 1, form)))
                : AtomBuiltins.matchList(call, Texts.any(call, 0), form);
    }

    @Builtin("atom_string(?Atom, ?String)")
    static boolean atomString(Call call) {
        if (call.isVar(0)) {
            return call.unifyAtom(0, Texts.any(call, 1));
        }
        return TextForm.STRING.match(
                call, 1, Word.isList(call.arg(0)) ? Texts.any(call, 0) : Texts.atomic(call, 0, "atom"));
    }

    @Builtin("string_to_atom(?String, ?Atom)")
    static boolean stringToAtom(Call call) {
        return call.isVar(0)
                ? call.unifyString(0, Texts.any(call, 1))
                : TextForm.ATOM.match(call, 1, Texts.any(call, 0));
    }

    @Builtin("text_to_string(+Text, ?String)")
    static boolean textToString(Call call) {
        return call.unifyString(1, notANumber(call, 0));
    }

    private static String notANumber(Call call, int index) {
        if (call.m.evaluator.isNumber(call.arg(index))) {
            throw call.typeError("text", call.arg(index));
        }
        return Texts.any(call, index);
    }

    @Builtin("string_upper(+Text, ?Upper)")
    static boolean stringUpper(Call call) {
        return TextForm.STRING.match(call, 1, AtomBuiltins.recase(Texts.any(call, 0), true));
    }

    @Builtin("string_lower(+Text, ?Lower)")
    static boolean stringLower(Call call) {
        return TextForm.STRING.match(call, 1, AtomBuiltins.recase(Texts.any(call, 0), false));
    }

    @Builtin("string_code(?Index, +Text, ?Code)")
    static Solutions stringCode(Call call) {
        if (!call.isVar(0)) {
            return Solutions.once(codeAt(call));
        }
        int[] codes = Texts.any(call, 1).codePoints().toArray();
        return Solutions.of(
                () -> IntStream.range(0, codes.length).iterator(),
                (Integer i) -> call.unifyInteger(0, i + 1L) && call.unifyInteger(2, codes[i]));
    }

    private static boolean codeAt(Call call) {
        long index = call.integer(0);
        if (index < 0) {
            throw PrologError.domain("not_less_than_zero", call.term(0));
        }
        IndexedText text = IndexedText.of(call, Texts.any(call, 1));
        return index >= 1 && index <= text.length && call.unifyInteger(2, text.codeAt((int) index - 1));
    }

    @Builtin("get_string_code(+Index, +Text, ?Code)")
    static boolean getStringCode(Call call) {
        int length = IndexedText.of(call, Texts.any(call, 1)).length;
        if (call.integer(0) < 1 || call.integer(0) > length) {
            throw PrologError.of(
                    new Compound("domain_error", new Compound("range", new Int(1), new Int(length)), call.term(0)));
        }
        return codeAt(call);
    }

    @Builtin("split_string(+Text, +Separators, +Padding, ?Strings)")
    static boolean splitString(Call call) {
        String text = notANumber(call, 0);
        String separators = notANumber(call, 1);
        String padding = notANumber(call, 2);
        int start = skip(text, 0, text.length(), padding, true);
        int end = trim(text, start, text.length(), padding);
        Words fields = new Words();
        while (true) {
            int stop = skip(text, start, end, separators, false);
            int first = skip(text, start, stop, padding, true);
            fields.add(call.m.newString(text.substring(first, trim(text, first, stop, padding))));
            if (stop == end) {
                return call.unifyList(3, fields);
            }
            // A separator that is also padding takes the padding after it along.
            start = Math.max(skip(text, stop, end, padding, true), stop + Character.charCount(text.codePointAt(stop)));
        }
    }

    private static int skip(String text, int from, int end, String set, boolean members) {
        int at = from;
        if (set.length() == 1) {
            char only = set.charAt(0);
            while (at < end && (text.charAt(at) == only) == members) {
                at++;
            }
            return at;
        }
        while (at < end && (set.indexOf(text.codePointAt(at)) >= 0) == members) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at;
    }

    private static int trim(String text, int start, int end, String padding) {
        int at = end;
        while (at > start && padding.indexOf(text.codePointBefore(at)) >= 0) {
            at -= Character.charCount(text.codePointBefore(at));
        }
        return at;
    }

    @Builtin("normalize_space(+Output, +Text)")
    static boolean normalizeSpace(Call call) {
        String text = Texts.any(call, 1).strip();
        StringBuilder spaced = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isWhitespace(text.charAt(i))) {
                spaced.append(text.charAt(i));
            } else if (!Character.isWhitespace(text.charAt(i - 1))) {
                spaced.append(' ');
            }
        }
        TextForm form = TextForm.ofSink(call.m, call.arg(0));
        if (form == null) {
            StreamArguments.textOutput(call, 0).write(spaced.toString());
        }
        return form == null || form.fill(call.m, call.arg(0), spaced.toString());
    }

    @Builtin("string_bytes(?Text, ?Bytes, +Encoding)")
    static boolean stringBytes(Call call) {
        Charset charset =
                switch (call.name(2)) {
                    case "utf8", "text" -> StandardCharsets.UTF_8;
                    case "utf16be", "unicode_be" -> StandardCharsets.UTF_16BE;
                    case "utf16le", "unicode_le" -> StandardCharsets.UTF_16LE;
                    case "iso_latin_1", "octet" -> StandardCharsets.ISO_8859_1;
                    case "ascii" -> StandardCharsets.US_ASCII;
                    default -> throw PrologError.domain("encoding", call.term(2));
                };
        if (call.isVar(0)) {
            Words given = call.list(1);
            byte[] bytes = new byte[given.size()];
            for (int i = 0; i < bytes.length; i++) {
                long value = call.integerOf(given.get(i));
                if (value < 0 || value > 0xFF) {
                    throw call.typeError("byte", given.get(i));
                }
                bytes[i] = (byte) value;
            }
            return call.unifyString(0, new String(bytes, charset));
        }
        String text = Texts.any(call, 0);
        if (!charset.newEncoder().canEncode(text)) {
            throw PrologError.representation("encoding");
        }
        Words bytes = new Words();
        for (byte each : text.getBytes(charset)) {
            bytes.add(Word.ofInt(Byte.toUnsignedInt(each)));
        }
        return call.unifyList(1, bytes);
    }
}
