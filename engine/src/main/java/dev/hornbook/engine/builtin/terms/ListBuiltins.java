package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.TermWalk.ListEnd;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;

/** The list predicates that belong to the system. */
final class ListBuiltins {
    private ListBuiltins() {}

    @Builtin("is_list(@Term)")
    static boolean isList(Call call) {
        return call.m.walk.skipList(call.arg(0)).tail() == Names.NIL;
    }

    @Builtin("$skip_list(-Length, +List, -Tail)")
    static boolean skipList(Call call) {
        ListEnd end = call.m.walk.skipList(call.arg(1));
        return call.unifyInteger(0, end.length()) && call.unify(2, end.tail());
    }

    @Builtin("length(?List, ?Length)")
    static Solutions length(Call call) {
        Machine m = call.m;
        ListEnd end = m.walk.skipList(call.arg(0));
        long wanted = call.isVar(1) ? 0 : call.integer(1);
        if (end.tail() != Names.NIL && !Word.isVar(end.tail())) {
            throw PrologError.type("list", call.term(0));
        } else if (wanted < 0) {
            throw PrologError.domain("not_less_than_zero", call.term(1));
        } else if (end.tail() == Names.NIL) {
            return Solutions.once(call.unifyInteger(1, end.length()));
        } else if (!call.isVar(1)) {
            return Solutions.once(wanted >= end.length() && m.unify(end.tail(), variables(m, wanted - end.length())));
        } else if (end.tail() == call.arg(1)) {
            if (call.isStrict()) {
                throw PrologError.resource("stack");
            }
            return Solutions.once(false);
        } else if (Word.isAttributed(end.tail())) {
            m.cleanups.defer(m.compound("$open_length", end.tail(), Word.ofInt(end.length()), call.arg(1)));
            m.requestInterrupt();
            return Solutions.once(true);
        }
        return new Solutions() {
            private int added;

            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public boolean tryNext() {
                ListEnd known = m.walk.skipList(call.arg(0));
                return m.unify(known.tail(), variables(m, added))
                        && call.unifyInteger(1, (long) known.length() + added++);
            }
        };
    }

    private static long variables(Machine m, long count) {
        if (count > Integer.MAX_VALUE / 4) {
            throw PrologError.resource("stack");
        }
        int at = m.claim(2 * (int) count);
        for (int i = 0; i < count; i++) {
            m.initialize(at + 2 * i);
            m.heap[at + 2 * i + 1] = i + 1 < count ? Word.tagged(at + 2 * i + 2, Word.LIST) : Names.NIL;
        }
        return count == 0 ? Names.NIL : Word.tagged(at, Word.LIST);
    }
}
