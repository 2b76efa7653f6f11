package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.term.PrologError;

/** Looking at choice points, cutting them by name, and acting when backtracking passes. Those that return a descriptor are never run in place, so compiled code has pushed the choice points that it had put off. */
final class ChoiceBuiltins {
    private ChoiceBuiltins() {}

    @Builtin(value = "prolog_current_choice(-Choice)", is = "det")
    static long currentChoice(Call call) {
        return call.unify(0, call.m.level()) ? call.m.cp : call.m.alternative();
    }

    @Builtin(value = "prolog_cut_to(+Choice)", is = "det")
    static long cutTo(Call call) {
        if (!call.m.cutAncestors(call.integer(0))) {
            throw PrologError.existence("choice", call.term(0));
        }
        return call.m.cp;
    }

    /** In a clause the compiler puts {@code '$no_choice_since'/2} in its place. Called by itself it has no choices. */
    @Builtin(value = "deterministic(-Boolean)", is = "det")
    static boolean deterministic(Call call) {
        return call.unify(0, Names.TRUE);
    }

    @Builtin("$no_choice_since(+Level, -Boolean)")
    static long noChoiceSince(Call call) {
        return call.unify(1, call.m.level() <= call.arg(0) ? Names.TRUE : Names.FALSE)
                ? call.m.cp
                : call.m.alternative();
    }

    @Builtin(value = "undo(:Goal)", meta = "0")
    static void undo(Call call) {
        call.callable(0);
        call.m.undos().add(call.m.compound("ignore", call.m.qualify(call.module().atom, call.arg(0))));
    }
}
