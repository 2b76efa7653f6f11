package dev.hornbook.engine.builtin;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import org.jspecify.annotations.Nullable;

/** The ways in which a text can be a term. */
public enum TextForm {
    ATOM,
    STRING,
    CODES,
    CHARS;

    public long make(Machine m, String text) {
        return switch (this) {
            case ATOM -> m.symbols.atom(text);
            case STRING -> m.newString(text);
            case CODES, CHARS -> list(m, text, Names.NIL);
        };
    }

    public long list(Machine m, String text, long tail) {
        int count = text.codePointCount(0, text.length());
        if (count == 0) {
            return tail;
        }
        int first = m.claim(2 * count);
        long[] cells = m.heap;
        int at = first;
        int length = text.length();
        for (int i = 0; i < length; at += 2) {
            int code = count == length ? text.charAt(i) : text.codePointAt(i);
            i += Character.charCount(code);
            cells[at] = this == CODES ? Word.ofInt(code) : m.symbols.character(code);
            cells[at + 1] = Word.tagged(at + 2, Word.LIST);
        }
        cells[at - 1] = tail;
        return Word.tagged(first, Word.LIST);
    }

    /** Binds an unbound argument to the text in this form; outside the standard, any atomic form of it matches. */
    public boolean match(Call call, int index, String text) {
        long word = call.arg(index);
        return (Word.isAtomic(word) && word != Names.NIL)
                ? text.equals(Texts.ofAtomic(call, word))
                : call.unify(index, make(call.m, text));
    }

    /** The form that an output such as {@code atom(A)} or {@code codes(Codes, Tail)} asks for; null for other words. */
    public static @Nullable TextForm ofSink(Machine m, long sink) {
        if (!Word.isCompound(sink)) {
            return null;
        }
        int arity = Word.arity(m.functorOf(sink));
        return switch (m.symbols.text(Word.name(m.functorOf(sink)))) {
            case "atom" -> arity == 1 ? ATOM : null;
            case "string" -> arity == 1 ? STRING : null;
            case "codes" -> arity == 1 || arity == 2 ? CODES : null;
            case "chars" -> arity == 1 || arity == 2 ? CHARS : null;
            default -> null;
        };
    }

    public boolean fill(Machine m, long sink, String text) {
        long made = Word.arity(m.functorOf(sink)) == 2 ? list(m, text, m.argument(sink, 1)) : make(m, text);
        return m.unify(m.argument(sink, 0), made);
    }
}
