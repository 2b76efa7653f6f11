package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import java.util.List;

/** {@code flag/3} and its kin. No other thread runs between the reading and the writing. */
final class CounterBuiltins {
    private CounterBuiltins() {}

    @Builtin("flag(+Key, -Old, +New)")
    static boolean flag(Call call) {
        if (!get(call)) {
            return false;
        }
        store(call, Word.isAtom(call.arg(2)) ? call.arg(2) : call.m.evaluator.evaluate(call.arg(2)));
        return true;
    }

    @Builtin(value = "get_flag(+Key, -Value)", is = "det")
    static boolean get(Call call) {
        return call.unify(1, Counters.of(call.env).values.getOrDefault(key(call), new Int(0)));
    }

    @Builtin("set_flag(+Key, +Value)")
    static void set(Call call) {
        if (!Word.isAtom(call.arg(1)) && !call.m.evaluator.isNumber(call.arg(1))) {
            throw call.typeError("flag_value", call.arg(1));
        }
        store(call, call.arg(1));
    }

    @Builtin("current_flag(?Key)")
    static Solutions current(Call call) {
        return Solutions.of(List.copyOf(Counters.of(call.env).values.keySet()), key -> {
            Indicator compound = Indicator.parse(key);
            if (compound == null) {
                return call.unify(0, key);
            }
            long[] arguments = new long[compound.arity()];
            Arrays.setAll(arguments, i -> call.m.newVariable());
            return call.unify(0, call.m.compound(compound.name(), arguments));
        });
    }

    private static void store(Call call, long value) {
        Counters.of(call.env).values.put(key(call), call.m.transfer.toTerm(value));
    }

    private static Term key(Call call) {
        long key = call.arg(0);
        if (Word.isCompound(key)) {
            long functor = call.m.functorOf(key);
            return new Indicator(call.m.symbols.text(Word.name(functor)), Word.arity(functor)).toTerm();
        } else if (!Word.isAtom(key) && !Word.isInt(key) && !call.m.evaluator.isBigInteger(key)) {
            throw call.typeError("key", key);
        }
        return call.term(0);
    }
}
