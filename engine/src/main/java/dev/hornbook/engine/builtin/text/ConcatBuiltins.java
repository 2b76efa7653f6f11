package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import org.jspecify.annotations.Nullable;

/** Joining texts, and splitting them where they were joined. */
public final class ConcatBuiltins {
    private ConcatBuiltins() {}

    @Builtin("atom_concat(?Front, ?Back, ?Whole)")
    static Solutions atomConcat(Call call) {
        if (call.isVar(2) && (call.isVar(0) || call.isVar(1))) {
            throw PrologError.instantiation();
        }
        return concat(call, TextForm.ATOM, atom(call, 0), atom(call, 1), atom(call, 2));
    }

    @Builtin("string_concat(?Front, ?Back, ?Whole)")
    static Solutions stringConcat(Call call) {
        return concat(call, TextForm.STRING, atomic(call, 0), atomic(call, 1), atomic(call, 2));
    }

    @Builtin("text_concat(?Front, ?Back, ?Whole)")
    static Solutions textConcat(Call call) {
        TextForm form = TextForm.ATOM;
        String[] texts = new String[3];
        for (int i = 0; i < 3; i++) {
            long word = call.arg(i);
            if (Texts.isString(call.m, word)) {
                form = TextForm.STRING;
            } else if (Word.isList(word) && form == TextForm.ATOM) {
                form = Word.isInt(call.m.argument(word, 0)) ? TextForm.CODES : TextForm.CHARS;
            }
            if (!Word.isVar(word)) {
                texts[i] = Texts.any(call, i);
            }
        }
        return concat(call, form, texts[0], texts[1], texts[2]);
    }

    private static @Nullable String atom(Call call, int index) {
        return call.isVar(index) ? null : Texts.atomLike(call, index, "atomic");
    }

    private static @Nullable String atomic(Call call, int index) {
        return call.isVar(index) ? null : Texts.atomic(call, index, "atomic");
    }

    private static Solutions concat(
            Call call, TextForm form, @Nullable String front, @Nullable String back, @Nullable String whole) {
        Machine m = call.m;
        if (front != null && back != null) {
            requireRoom(call, (long) front.length() + back.length());
            String joined = front.concat(back);
            return Solutions.once(whole == null ? call.unify(2, form.make(m, joined)) : whole.equals(joined));
        } else if (whole == null) {
            throw PrologError.instantiation();
        } else if (front != null) {
            return Solutions.once(
                    whole.startsWith(front) && call.unify(1, form.make(m, whole.substring(front.length()))));
        } else if (back != null) {
            return Solutions.once(whole.endsWith(back)
                    && call.unify(0, form.make(m, whole.substring(0, whole.length() - back.length()))));
        }
        return new Solutions() {
            private int next;

            @Override
            public boolean hasNext() {
                return next <= whole.length();
            }

            @Override
            public boolean tryNext() {
                int at = next;
                next += at < whole.length() ? Character.charCount(whole.codePointAt(at)) : 1;
                return call.unify(0, form.make(m, whole.substring(0, at)))
                        && call.unify(1, form.make(m, whole.substring(at)));
            }
        };
    }

    /** Refuses a text so long that a program that keeps doubling it would exhaust Java's memory. */
    public static void requireRoom(Call call, long length) {
        if (length > Math.min(call.m.byteLimit() / 4, 1 << 28)) {
            throw PrologError.resource("memory");
        }
    }

    @Builtin("atomic_list_concat(+Parts, ?Atom)")
    static boolean atomicListConcat(Call call) {
        return call.unifyAtom(1, AtomBuiltins.complete(join(call, "")));
    }

    @Builtin("atomic_list_concat(?Parts, +Separator, ?Atom)")
    static boolean atomicListConcatWith(Call call) {
        String separator = Texts.atomic(call, 1, "text");
        String joined = join(call, separator);
        if (joined != null) {
            return call.unifyAtom(2, joined);
        }
        String whole = Texts.atomic(call, 2, "text");
        if (separator.isEmpty()) {
            throw PrologError.domain("non_empty_atom", call.term(1));
        }
        Words parts = new Words();
        int start = 0;
        for (int at = whole.indexOf(separator); at >= 0; at = whole.indexOf(separator, start)) {
            parts.add(call.m.symbols.atom(whole.substring(start, at)));
            start = at + separator.length();
        }
        parts.add(call.m.symbols.atom(whole.substring(start)));
        return call.unifyList(0, parts);
    }

    @Builtin("atomics_to_string(+Parts, ?String)")
    static boolean atomicsToString(Call call) {
        return call.unifyString(1, AtomBuiltins.complete(join(call, "")));
    }

    @Builtin("atomics_to_string(+Parts, +Separator, ?String)")
    static boolean atomicsToStringWith(Call call) {
        return call.unifyString(2, AtomBuiltins.complete(join(call, Texts.atomic(call, 1, "text"))));
    }

    /** Null if the list in the first argument is partial or has an unbound element. */
    private static @Nullable String join(Call call, String separator) {
        Words parts = new Words();
        long tail = call.m.walk.elements(call.arg(0), parts);
        if (Word.isVar(tail)) {
            return null;
        } else if (tail != Names.NIL) {
            throw call.typeError("list", call.arg(0));
        }
        StringBuilder text = new StringBuilder(64);
        for (int i = 0; i < parts.size(); i++) {
            String part = Texts.ofAtomic(call, parts.get(i));
            if (Word.isVar(parts.get(i))) {
                return null;
            } else if (part == null) {
                throw call.typeError("text", parts.get(i));
            }
            requireRoom(call, (long) text.length() + part.length());
            if (i > 0 && !separator.isEmpty()) {
                text.append(separator);
            }
            text.append(part);
        }
        return text.toString();
    }
}
