package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.List;

/** Defining and finding operators. */
final class OperatorBuiltins {
    private static final List<String> TYPES = List.of("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf");

    private OperatorBuiltins() {}

    @Builtin("op(+Priority, +Type, :Names)")
    static void op(Call call) {
        Machine m = call.m;
        call.bound(0);
        call.bound(1);
        Qualified named = call.clauses.strip(sourceModule(call), call.arg(2));
        Module module = named.module();
        long given = named.term();
        Words names = new Words();
        long tail = Names.NIL;
        if (Word.isAtom(given)
                && (given != Names.NIL
                        || call.isStrict()
                        || call.term(1).isAtom("xf")
                        || call.term(1).isAtom("yf"))) {
            names.add(given);
        } else {
            tail = m.walk.elements(given, names);
        }
        if (Word.isVar(tail)) {
            throw PrologError.instantiation();
        }
        long priority = call.integer(0);
        String type = call.name(1);
        if (tail != Names.NIL) {
            throw call.typeError("list", given);
        }
        for (int i = 0; i < names.size(); i++) {
            if (!Word.isAtom(names.get(i))) {
                throw call.typeError("atom", names.get(i));
            }
        }
        if (priority < 0 || priority > 1200) {
            throw PrologError.domain("operator_priority", call.term(0));
        } else if (!TYPES.contains(type)) {
            throw PrologError.domain("operator_specifier", call.term(1));
        }
        Operators table = module.isBuiltIn() ? m.database.user.operators : module.operators;
        // A trial on a copy keeps a refused name from leaving the ones before it defined.
        for (Operators target : names.size() > 1 ? List.of(table.child(), table) : List.of(table)) {
            for (int i = 0; i < names.size(); i++) {
                target.define((int) priority, type, m.symbols.text(names.get(i)));
            }
        }
    }

    /** Operators serve to read, so they belong to the module that is being read, whichever module asks. */
    private static Module sourceModule(Call call) {
        Load load = call.env.loader.current();
        return load == null ? call.env.topLevelModule : load.module;
    }

    private static boolean isQualified(Machine m, long word) {
        return m.hasFunctor(word, Names.QUALIFIED) && Word.isAtom(m.argument(word, 0));
    }

    @Builtin("current_op(?Priority, ?Type, :Name)")
    static Solutions currentOp(Call call) {
        Machine m = call.m;
        long priority = call.arg(0);
        if (!call.isStrict() && !call.isVar(0) && !Word.isInt(priority)) {
            throw call.typeError("integer", priority);
        } else if (!call.isStrict() && !call.isVar(1) && !Word.isAtom(call.arg(1))) {
            throw call.typeError("atom", call.arg(1));
        } else if (!call.isVar(0) && (Texts.codeOf(priority) < 0 || Texts.codeOf(priority) > 1200)) {
            throw PrologError.domain("operator_priority", call.term(0));
        } else if (!call.isVar(1) && !(Word.isAtom(call.arg(1)) && TYPES.contains(call.name(1)))) {
            throw PrologError.domain("operator_specifier", call.term(1));
        }
        Module module =
                isQualified(m, call.arg(2)) ? m.database.module(m.argument(call.arg(2), 0)) : sourceModule(call);
        long name = name(call);
        if (!Word.isVar(name) && !Word.isAtom(name)) {
            throw call.typeError("atom", name);
        }
        List<Operator> found = new ArrayList<>();
        for (Operator operator :
                Word.isVar(name) ? module.operators.all() : module.operators.named(m.symbols.text(name))) {
            if (call.isVar(1) || operator.type().equals(call.name(1))) {
                found.add(operator);
            }
        }
        return Solutions.of(
                found,
                operator -> call.unifyInteger(0, operator.priority())
                        && call.unifyAtom(1, operator.type())
                        && m.unify(name(call), m.symbols.atom(operator.name())));
    }

    private static long name(Call call) {
        return isQualified(call.m, call.arg(2)) ? call.m.argument(call.arg(2), 1) : call.arg(2);
    }
}
