package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.util.stream.IntStream;

/** Global variables. Their values live on the heap, so reading one copies nothing. */
final class GlobalBuiltins {

    private GlobalBuiltins() {}

    @Builtin("b_setval(+Name, +Value)")
    static void setUntilBacktracking(Call call) {
        call.m.assignGlobal(place(call), call.arg(1));
    }

    @Builtin("nb_setval(+Name, +Value)")
    static void setForGood(Call call) {
        link(call, call.m.store.duplicate(call.arg(1)));
    }

    @Builtin("nb_linkval(+Name, +Value)")
    static void linkForGood(Call call) {
        link(call, call.arg(1));
    }

    @Builtin("b_getval(+Name, -Value)")
    static boolean get(Call call) {
        int place = place(call);
        if (call.m.globals[place] == Word.NONE && call.env.hasClauses(call.m.database.user, "exception", 3)) {
            call.m.agent.once(
                    call.m.compound(
                            "exception",
                            call.m.symbols.atom("undefined_global_variable"),
                            call.arg(0),
                            call.m.symbols.atom("retry")),
                    call.m.database.user);
        }
        if (call.m.globals[place] == Word.NONE) {
            throw PrologError.existence("variable", call.term(0));
        }
        return call.unify(1, call.m.globals[place]);
    }

    @Builtin("nb_getval(+Name, -Value)")
    static boolean getKept(Call call) {
        return get(call);
    }

    @Builtin("nb_current(?Name, ?Value)")
    static Solutions current(Call call) {
        Words atoms = call.m.program.globalNames;
        if (!call.isVar(0)) {
            return Solutions.once(Word.isAtom(call.arg(0)) && isSet(call.m, place(call)) && get(call));
        }
        return Solutions.of(
                IntStream.range(0, atoms.size()).boxed().toList(),
                i -> call.unify(0, atoms.get(i)) && isSet(call.m, place(call)) && get(call));
    }

    @Builtin("nb_delete(+Name)")
    static void delete(Call call) {
        link(call, Word.NONE);
    }

    private static boolean isSet(Machine m, int place) {
        return m.globals[place] != Word.NONE;
    }

    private static void link(Call call, long value) {
        int place = place(call);
        call.m.globals[place] = value;
        if (Word.hasAddress(value)) {
            call.m.freeze();
        }
    }

    static int place(Call call) {
        return call.m.requireGlobal(call.m.program.global(call.atom(0)));
    }
}
