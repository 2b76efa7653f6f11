package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import java.util.Set;

/** Comparing and sorting by the standard order of terms. */
final class SortBuiltins {
    private static final Set<String> ORDERS = Set.of("<", ">", "=<", ">=");

    private SortBuiltins() {}

    @Builtin("compare(?Order, @Left, @Right)")
    static boolean compare(Call call) {
        long given = call.arg(0);
        if (!Word.isVar(given) && call.atom(0) != Names.LESS && given != Names.GREATER && given != Names.EQUALS) {
            throw PrologError.domain("order", call.term(0));
        }
        int order = call.m.order.compare(call.arg(1), call.arg(2));
        return call.m.unifyConstant(given, order < 0 ? Names.LESS : order > 0 ? Names.GREATER : Names.EQUALS);
    }

    @Builtin("sort(+List, -Sorted)")
    static boolean sort(Call call) {
        Words elements = new Words();
        // A cycle is noticed only after all its elements have been seen, and sorting drops the repeated ones.
        long tail = call.m.walk.elements(call.arg(0), elements);
        if (tail != Names.NIL && (!Word.isList(tail) || call.isStrict())) {
            elements = call.list(0);
        }
        call.requirePartialList(1);
        return call.unifyList(1, new MergeSort(call.m, false).sort(elements, elements, true));
    }

    @Builtin("msort(+List, -Sorted)")
    static boolean msort(Call call) {
        Words elements = call.list(0);
        return call.unifyList(1, new MergeSort(call.m, false).sort(elements, elements, false));
    }

    @Builtin("keysort(+Pairs, -Sorted)")
    static boolean keysort(Call call) {
        Machine m = call.m;
        Words pairs = call.list(0);
        Words keys = new Words();
        for (int i = 0; i < pairs.size(); i++) {
            keys.add(m.argument(requirePair(call, pairs.get(i)), 0));
        }
        call.requirePartialList(1);
        for (long rest = call.arg(1); call.isStrict() && Word.isList(rest); rest = m.argument(rest, 1)) {
            if (!Word.isVar(m.argument(rest, 0))) {
                requirePair(call, m.argument(rest, 0));
            }
        }
        return call.unifyList(1, new MergeSort(m, false).sort(keys, pairs, false));
    }

    @Builtin("sort(+Key, +Order, +List, -Sorted)")
    static boolean sortOnKey(Call call) {
        Words path = new Words();
        if (Word.isList(call.arg(0))) {
            path = call.list(0);
        } else if (Word.isAtom(call.arg(0)) && call.arg(0) != Names.NIL) {
            path.add(call.arg(0));
        } else if (Word.isCompound(call.arg(0))) {
            throw call.typeError("sort_key", call.arg(0));
        } else if (call.count(0) > 0) {
            path.add(call.arg(0));
        }
        String order = call.name(1).startsWith("@") ? call.name(1).substring(1) : call.name(1);
        if (!ORDERS.contains(order)) {
            throw PrologError.domain("order", call.term(1));
        }
        Words elements = call.list(2);
        Words keys = new Words();
        for (int i = 0; i < elements.size(); i++) {
            keys.add(key(call, elements.get(i), path));
        }
        return call.unifyList(
                3, new MergeSort(call.m, order.startsWith(">")).sort(keys, elements, order.length() == 1));
    }

    private static long key(Call call, long element, Words path) {
        long key = element;
        for (int i = 0; i < path.size(); i++) {
            if (DictWords.isDict(call.m, key)) {
                int entry = DictWords.find(call.m, key, DictWords.requireKey(call, path.get(i)));
                if (entry < 0) {
                    throw PrologError.of(new Compound(
                            "existence_error",
                            new Atom("key"),
                            call.m.transfer.toTerm(path.get(i)),
                            call.m.transfer.toTerm(key)));
                }
                key = DictWords.value(call.m, key, entry);
                continue;
            } else if (Word.isAtom(path.get(i))) {
                throw call.typeError("dict", key);
            }
            long index = call.integerOf(path.get(i));
            if (!Word.isCompound(key)) {
                throw call.typeError("compound", key);
            } else if (index < 1 || index > Word.arity(call.m.functorOf(key))) {
                throw PrologError.of(new Compound(
                        "existence_error",
                        new Atom("argument"),
                        call.m.value(path.get(i)),
                        call.m.transfer.toTerm(key)));
            }
            key = call.m.argument(key, (int) index - 1);
        }
        return key;
    }

    private static long requirePair(Call call, long word) {
        if (!call.m.hasFunctor(word, Names.PAIR)) {
            throw call.typeError("pair", word);
        }
        return word;
    }
}
