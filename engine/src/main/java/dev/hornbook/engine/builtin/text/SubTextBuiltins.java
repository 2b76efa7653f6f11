package dev.hornbook.engine.builtin.text;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.IndexedText;
import dev.hornbook.engine.builtin.TextForm;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import org.jspecify.annotations.Nullable;

/** The parts of a text, by position or by content. */
final class SubTextBuiltins {
    private static final long FREE = -1;

    private SubTextBuiltins() {}

    @Builtin("sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)")
    static Solutions subAtom(Call call) {
        return parts(
                call,
                TextForm.ATOM,
                Texts.atomLike(call, 0, "atom"),
                call.isVar(4) ? null : Texts.atomLike(call, 4, "atom"));
    }

    @Builtin("sub_string(+Text, ?Before, ?Length, ?After, ?Part)")
    static Solutions subString(Call call) {
        return parts(call, TextForm.STRING, Texts.any(call, 0), call.isVar(4) ? null : Texts.any(call, 4));
    }

    @Builtin("sub_atom_icasechk(+Text, ?Before, +Part)")
    static boolean subAtomIgnoringCase(Call call) {
        IndexedText text = IndexedText.of(call, AtomBuiltins.recase(Texts.any(call, 0), false));
        int found = text.find(AtomBuiltins.recase(Texts.any(call, 2), false), (int) Math.max(0, size(call, 1)));
        return found >= 0 && call.unifyInteger(1, found);
    }

    private static long size(Call call, int index) {
        if (call.isVar(index)) {
            return FREE;
        } else if (call.integer(index) < 0) {
            throw PrologError.domain("not_less_than_zero", call.term(index));
        }
        return Math.min(call.integer(index), Integer.MAX_VALUE);
    }

    private static Solutions parts(Call call, TextForm form, String whole, @Nullable String part) {
        IndexedText text = IndexedText.of(call, whole);
        long before = size(call, 1);
        long length = size(call, 2);
        long after = size(call, 3);
        if (part != null) {
            length = part.codePointCount(0, part.length());
        }
        if (Math.max(before, 0) + Math.max(length, 0) + Math.max(after, 0) > text.length) {
            return Solutions.once(false);
        } else if (before == FREE && length != FREE && after != FREE) {
            before = text.length - length - after;
        } else if (before != FREE && length == FREE && after != FREE) {
            length = text.length - before - after;
        }
        Parts parts = new Parts(call, form, text, part, (int) before, (int) length, (int) after);
        if (before != FREE && length != FREE) {
            return Solutions.once((part == null || whole.startsWith(part, text.offset((int) before)))
                    && parts.answer((int) before, (int) length));
        }
        parts.moveTo((int) Math.max(before, 0));
        return parts;
    }

    /** The candidates, ordered by start and then by length. */
    private static final class Parts implements Solutions {
        private final Call call;
        private final TextForm form;
        private final IndexedText text;
        private final @Nullable String part;
        private final int before;
        private final int length;
        private final int after;
        private int start;
        private int count;

        Parts(Call call, TextForm form, IndexedText text, @Nullable String part, int before, int length, int after) {
            this.call = call;
            this.form = form;
            this.text = text;
            this.part = part;
            this.before = before;
            this.length = length;
            this.after = after;
        }

        void moveTo(int position) {
            start = part == null ? position : text.find(part, position);
            count = length != FREE ? length : after != FREE ? text.length - after - start : 0;
        }

        @Override
        public boolean hasNext() {
            return start >= 0 && count >= 0 && start + count <= text.length && (before == FREE || start == before);
        }

        @Override
        public boolean tryNext() {
            boolean found = answer(start, count);
            if (length == FREE && after == FREE && start + count < text.length) {
                count++;
            } else {
                moveTo(start + 1);
            }
            return found;
        }

        boolean answer(int from, int size) {
            Machine m = call.m;
            if (!m.unifyConstant(m.arguments[1], Word.ofInt(from))
                    || !m.unifyConstant(m.arguments[2], Word.ofInt(size))
                    || !m.unifyConstant(m.arguments[3], Word.ofInt(text.length - from - size))) {
                return false;
            }
            return part != null
                    || call.unify(
                            4,
                            size == 1 && form == TextForm.ATOM
                                    ? m.symbols.character(text.codeAt(from))
                                    : form.make(m, text.slice(from, size)));
        }
    }
}
