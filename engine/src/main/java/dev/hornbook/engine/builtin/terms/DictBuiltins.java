package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;

/** Making, reading and changing dicts. The library {@code system/dicts} has what calls Prolog. */
final class DictBuiltins {
    private DictBuiltins() {}

    @Builtin("is_dict(@Term)")
    static boolean isDict(Call call) {
        return DictWords.isDict(call.m, call.arg(0));
    }

    @Builtin("is_dict(@Term, ?Tag)")
    static boolean hasTag(Call call) {
        return isDict(call) && call.unify(1, call.m.argument(call.arg(0), 0));
    }

    @Builtin("get_dict(?Key, +Dict, ?Value)")
    static Solutions get(Call call) {
        Machine m = call.m;
        long dict = DictWords.require(call, 1);
        if (!call.isVar(0)) {
            int entry = DictWords.find(m, dict, DictWords.requireKey(call, call.arg(0)));
            return Solutions.once(entry >= 0 && call.unify(2, DictWords.value(m, dict, entry)));
        }
        int size = DictWords.size(m, dict);
        return new Solutions() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < size;
            }

            @Override
            public boolean tryNext() {
                int entry = next++;
                return call.unify(0, DictWords.key(m, call.arg(1), entry))
                        && call.unify(2, DictWords.value(m, call.arg(1), entry));
            }
        };
    }

    /** The usual case of functional notation. Fails for every other. */
    @Builtin("$dict_value(?Dict, ?Key, -Value)")
    static boolean value(Call call) {
        int entry = isDict(call) && (Word.isAtom(call.arg(1)) || Word.isInt(call.arg(1)))
                ? DictWords.find(call.m, call.arg(0), call.arg(1))
                : -1;
        return entry >= 0 && call.unify(2, DictWords.value(call.m, call.arg(0), entry));
    }

    @Builtin(value = "dict_create(-Dict, +Tag, +Pairs)", is = "det")
    static boolean create(Call call) {
        boolean given = DictWords.isDict(call.m, call.arg(2));
        return call.unify(
                0,
                given
                        ? DictWords.filtered(call.m, call.arg(1), call.arg(2), key -> true)
                        : DictWords.fromPairs(call, call.arg(1), 2));
    }

    @Builtin(value = "dict_pairs(?Dict, ?Tag, ?Pairs)", is = "det")
    static boolean pairs(Call call) {
        if (call.isVar(0)) {
            return create(call);
        }
        Machine m = call.m;
        long dict = DictWords.convert(call, 0);
        Words pairs = new Words();
        for (int entry = 0; entry < DictWords.size(m, dict); entry++) {
            pairs.add(
                    m.compound(Word.name(Names.PAIR), DictWords.key(m, dict, entry), DictWords.value(m, dict, entry)));
        }
        return call.unify(1, m.argument(dict, 0)) && call.unifyList(2, pairs);
    }

    @Builtin(value = "put_dict(+New, +Dict, -Changed)", is = "det")
    static boolean putAll(Call call) {
        return call.unify(2, DictWords.merged(call.m, DictWords.convert(call, 1), DictWords.convert(call, 0)));
    }

    @Builtin(value = "put_dict(+Key, +Dict, +Value, -Changed)", is = "det")
    static boolean put(Call call) {
        return call.unify(
                3,
                DictWords.with(
                        call.m, DictWords.convert(call, 1), DictWords.requireKey(call, call.arg(0)), call.arg(2)));
    }

    @Builtin("$dict_without(+Key, +Dict, -Smaller)")
    static boolean without(Call call) {
        long dict = DictWords.require(call, 1);
        return call.unify(2, DictWords.filtered(call.m, call.m.argument(dict, 0), dict, key -> key != call.arg(0)));
    }

    @Builtin(":<(+Select, +From)")
    static boolean isPart(Call call) {
        return match(call, true);
    }

    @Builtin(">:<(+Dict1, +Dict2)")
    static boolean agree(Call call) {
        return match(call, false);
    }

    @Builtin("select_dict(+Select, +From, -Rest)")
    static boolean select(Call call) {
        Machine m = call.m;
        long taken = DictWords.convert(call, 0);
        return match(call, true)
                && call.unify(
                        2,
                        DictWords.filtered(
                                m,
                                m.newVariable(),
                                DictWords.convert(call, 1),
                                key -> DictWords.find(m, taken, key) < 0));
    }

    /** The position of a key's value among the arguments, for {@code setarg/3} and its kin. */
    @Builtin("$dict_argument(+Key, +Dict, -Position)")
    static boolean argument(Call call) {
        int entry = DictWords.find(call.m, DictWords.require(call, 1), DictWords.requireKey(call, call.arg(0)));
        if (entry < 0) {
            throw PrologError.of(new Compound("existence_error", new Atom("key"), call.term(0), call.term(1)));
        }
        return call.unifyInteger(2, 2L * entry + 2);
    }

    private static boolean match(Call call, boolean all) {
        Machine m = call.m;
        long left = DictWords.convert(call, 0);
        long right = DictWords.convert(call, 1);
        boolean unified = m.unify(m.argument(left, 0), m.argument(right, 0));
        for (int entry = 0; unified && entry < DictWords.size(m, left); entry++) {
            int other = DictWords.find(m, right, DictWords.key(m, left, entry));
            unified = other < 0 ? !all : m.unify(DictWords.value(m, left, entry), DictWords.value(m, right, other));
        }
        return unified;
    }
}
