package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.util.HashSet;
import java.util.Set;

/** Attributed variables. */
final class AttributeBuiltins {
    private AttributeBuiltins() {}

    @Builtin("attvar(@Term)")
    static boolean attvar(Call call) {
        return Word.isAttributed(call.arg(0));
    }

    @Builtin("put_attr(-Variable, +Module, +Value)")
    static void putAttr(Call call) {
        call.attributes().put(variable(call), call.atom(1), call.arg(2));
    }

    @Builtin("get_attr(?Variable, +Module, -Value)")
    static boolean getAttr(Call call) {
        long value = call.attributes().get(call.arg(0), call.atom(1));
        return value != Word.NONE && call.unify(2, value);
    }

    @Builtin("del_attr(?Variable, +Module)")
    static void delAttr(Call call) {
        Machine m = call.m;
        long variable = call.arg(0);
        int link = Word.isAttributed(variable) ? call.attributes().link(variable, call.atom(1)) : 0;
        if (link != 0 && m.deref(m.heap[link]) != Names.NIL) {
            m.assign(link, m.argument(m.deref(m.heap[link]), 2));
            if (m.deref(m.heap[Word.address(variable) + 1]) == Names.NIL) {
                delAttrs(call);
            }
        }
    }

    @Builtin("put_attrs(-Variable, +Attributes)")
    static void putAttrs(Call call) {
        call.m.linkage().enableCoroutining();
        call.m.assign(Word.address(call.m.attributed(variable(call))) + 1, call.arg(1));
        call.attributes().noteChange(call.arg(0));
    }

    @Builtin("get_attrs(?Variable, -Attributes)")
    static boolean getAttrs(Call call) {
        return attvar(call) && call.unify(1, call.m.heap[Word.address(call.arg(0)) + 1]);
    }

    @Builtin("del_attrs(?Variable)")
    static void delAttrs(Call call) {
        if (attvar(call)) {
            call.m.assign(Word.address(call.arg(0)), call.arg(0) & ~Word.ATTRIBUTED);
        }
    }

    @Builtin("term_attvars(@Term, -Variables)")
    static boolean termAttvars(Call call) {
        Machine m = call.m;
        Words found = new Words();
        Set<Long> seen = new HashSet<>();
        // What a variable's attributes hold comes before the next variable of the term.
        Words pending = new Words();
        Words inside = new Words();
        long term = call.arg(0);
        while (term != Word.NONE) {
            m.walk.eachVariable(term, variable -> {
                if (variable < 0 && !seen.contains(variable)) {
                    inside.add(variable);
                }
                return true;
            });
            while (inside.size() > 0) {
                pending.add(inside.pop());
            }
            term = Word.NONE;
            while (term == Word.NONE && pending.size() > 0) {
                long variable = pending.pop();
                if (seen.add(variable)) {
                    found.add(variable);
                    term = m.heap[Word.address(variable) + 1];
                }
            }
        }
        return call.unifyList(1, found);
    }

    /** What {@code clpfd:attr_unify_hook/2} does. Hornbook's solver is not written in Prolog, but a program may bring its own. */
    @Builtin("$fd_bound(+Attribute, +Value)")
    static long solverHook(Call call) {
        Machine m = call.m;
        Module module = m.database.module("clpfd");
        if (module.library || module.file == null) {
            return call.solver().bound(call.arg(0), call.arg(1)) ? m.cp : m.alternative();
        }
        return m.metaCall.call(m.compound("attr_unify_hook", call.arg(0), call.arg(1)), module, 0);
    }

    /** While the global variable holds a list, each variable whose attributes change is added to it. */
    @Builtin("$log_attributed(+Global)")
    static void logAttributed(Call call) {
        call.attributes().logTo(GlobalBuiltins.place(call));
    }

    /** A term that is older than all that follow. The collector keeps cells in their order. */
    @Builtin("$heap_mark(-Mark)")
    static boolean heapMark(Call call) {
        return call.unify(0, call.m.cons(Names.NIL, Names.NIL));
    }

    /** Finds copies too, which get their attributes without a change that could be logged. */
    @Builtin("$attributed_since(+Mark, -Variables)")
    static boolean attributedSince(Call call) {
        Machine m = call.m;
        Words found = new Words();
        for (int at = Word.address(call.arg(0)); at < m.h; at++) {
            if (Word.isAttributed(m.heap[at]) && Word.address(m.heap[at]) == at) {
                found.add(m.heap[at]);
            }
        }
        return call.unifyList(1, found);
    }

    private static long variable(Call call) {
        if (!call.isVar(0)) {
            throw PrologError.uninstantiation(call.term(0));
        }
        return call.arg(0);
    }
}
