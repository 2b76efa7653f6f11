package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import java.util.Arrays;
import java.util.function.LongPredicate;

/** Dicts on the heap, in the form that {@link Dicts} describes. Entries count from 0. */
public final class DictWords {
    /** Up to this many keys are compared in turn, which needs no text. */
    private static final int FEW = 24;

    private DictWords() {}

    public static boolean isDict(Machine m, long word) {
        if (Word.tag(word) != Word.STRUCT) {
            return false;
        }
        long functor = m.heap[Word.address(word)];
        return Word.name(functor) == Names.DICT && Word.arity(functor) % 2 == 1;
    }

    public static int size(Machine m, long dict) {
        return Word.arity(m.heap[Word.address(dict)]) / 2;
    }

    public static long key(Machine m, long dict, int entry) {
        return m.argument(dict, 2 * entry + 2);
    }

    public static long value(Machine m, long dict, int entry) {
        return m.argument(dict, 2 * entry + 1);
    }

    /** The entry of a key, or -1. */
    public static int find(Machine m, long dict, long key) {
        int size = size(m, dict);
        if (size > FEW) {
            return Math.max(-1, search(m, dict, key));
        }
        for (int entry = 0; entry < size; entry++) {
            if (key(m, dict, entry) == key) {
                return entry;
            }
        }
        return -1;
    }

    static long requireKey(Call call, long key) {
        if (!Word.isAtom(key) && !Word.isInt(key)) {
            throw call.typeError("dict-key", key);
        }
        return key;
    }

    static long require(Call call, int index) {
        if (!isDict(call.m, call.arg(index))) {
            throw call.typeError("dict", call.arg(index));
        }
        return call.arg(index);
    }

    /** A dict, or one that is made from a list of pairs. */
    static long convert(Call call, int index) {
        long given = call.arg(index);
        return Word.isList(given) || given == Names.NIL
                ? fromPairs(call, call.m.newVariable(), index)
                : require(call, index);
    }

    /** From a list of {@code Key:Value}, {@code Key=Value}, {@code Key-Value} or {@code Key(Value)}. */
    static long fromPairs(Call call, long tag, int index) {
        Machine m = call.m;
        Words pairs = call.list(index);
        long[][] entries = new long[pairs.size()][];
        for (int i = 0; i < entries.length; i++) {
            long pair = pairs.get(i);
            long functor = Word.isCompound(pair) ? m.functorOf(pair) : Word.NONE;
            if (functor == Names.PAIR || functor == Names.QUALIFIED || functor == Word.functor(Names.EQUALS, 2)) {
                entries[i] = new long[] {requireKey(call, m.argument(pair, 0)), m.argument(pair, 1)};
            } else if (Word.isCompound(pair) && Word.arity(functor) == 1) {
                entries[i] = new long[] {Word.name(functor), m.argument(pair, 0)};
            } else {
                throw call.typeError("key-value", pair);
            }
        }
        Arrays.sort(entries, (a, b) -> compare(m, a[0], b[0]));
        Words arguments = new Words();
        arguments.add(tag);
        for (long[] entry : entries) {
            if (arguments.size() > 1 && arguments.last() == entry[0]) {
                throw PrologError.of(new Compound("duplicate_key", m.transfer.toTerm(entry[0])));
            }
            arguments.add(entry[1]);
            arguments.add(entry[0]);
        }
        return make(m, arguments);
    }

    static long make(Machine m, Words arguments) {
        if (arguments.size() > Word.MAX_ARITY) {
            throw PrologError.representation("max_arity");
        }
        return m.compound(Names.DICT, arguments.toArray());
    }

    /** A copy in which a key has a value. */
    static long with(Machine m, long dict, long key, long value) {
        int size = size(m, dict);
        int known = find(m, dict, key);
        int entry = known >= 0 ? known : -search(m, dict, key) - 1;
        int later = known >= 0 ? size - entry - 1 : size - entry;
        if (2 * size + 3 > Word.MAX_ARITY) {
            throw PrologError.representation("max_arity");
        }
        long made = m.newCompound(Word.functor(Names.DICT, 2 * (entry + later) + 3));
        int from = Word.arguments(dict);
        int to = Word.arguments(made);
        System.arraycopy(m.heap, from, m.heap, to, 2 * entry + 1);
        m.heap[to + 2 * entry + 1] = value;
        m.heap[to + 2 * entry + 2] = key;
        System.arraycopy(m.heap, from + 2 * (size - later) + 1, m.heap, to + 2 * entry + 3, 2 * later);
        return made;
    }

    /** The entries of both, with the tag of the old one and, where both have a key, the value of the new one. */
    static long merged(Machine m, long old, long fresh) {
        Words arguments = new Words();
        arguments.add(m.argument(old, 0));
        int i = 0;
        int j = 0;
        while (i < size(m, old) || j < size(m, fresh)) {
            int order = i == size(m, old) ? 1 : j == size(m, fresh) ? -1 : compare(m, key(m, old, i), key(m, fresh, j));
            arguments.add(order < 0 ? value(m, old, i) : value(m, fresh, j));
            arguments.add(order < 0 ? key(m, old, i) : key(m, fresh, j));
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return make(m, arguments);
    }

    /** A dict of the entries whose keys pass a test. */
    static long filtered(Machine m, long tag, long dict, LongPredicate kept) {
        Words arguments = new Words();
        arguments.add(tag);
        for (int entry = 0; entry < size(m, dict); entry++) {
            if (kept.test(key(m, dict, entry))) {
                arguments.add(value(m, dict, entry));
                arguments.add(key(m, dict, entry));
            }
        }
        return make(m, arguments);
    }

    /** As {@link Arrays#binarySearch}. */
    private static int search(Machine m, long dict, long key) {
        int low = 0;
        int high = size(m, dict) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = compare(m, key(m, dict, middle), key);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle - 1;
        }
        return -low - 1;
    }

    private static int compare(Machine m, long left, long right) {
        if (Word.isAtom(left) && Word.isAtom(right)) {
            return left == right ? 0 : m.symbols.text(left).compareTo(m.symbols.text(right));
        }
        return Word.isAtom(left) ? 1 : Word.isAtom(right) ? -1 : Long.compare(left, right);
    }
}
