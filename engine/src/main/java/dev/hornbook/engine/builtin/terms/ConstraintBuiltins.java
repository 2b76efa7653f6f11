package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.constraints.Comparison;
import dev.hornbook.engine.store.Word;

/** What library(clpfd) asks of the solver. */
final class ConstraintBuiltins {
    private ConstraintBuiltins() {}

    @Builtin("$fd_equal(?Left, ?Right, ?Truth)")
    static boolean equal(Call call) {
        return compare(call, Comparison.EQUAL);
    }

    @Builtin("$fd_unequal(?Left, ?Right, ?Truth)")
    static boolean unequal(Call call) {
        return compare(call, Comparison.UNEQUAL);
    }

    @Builtin("$fd_less(?Left, ?Right, ?Truth)")
    static boolean less(Call call) {
        return compare(call, Comparison.LESS);
    }

    @Builtin("$fd_at_most(?Left, ?Right, ?Truth)")
    static boolean atMost(Call call) {
        return compare(call, Comparison.AT_MOST);
    }

    @Builtin("$fd_restrict(+Variables, +Domain)")
    static boolean restrict(Call call) {
        return call.solver().restrict(call.list(0), call.arg(1));
    }

    @Builtin("$fd_post(+Name, ?A, ?B, ?C, ?D)")
    static boolean post(Call call) {
        return call.solver().post(call.name(0), call.arg(1), call.arg(2), call.arg(3), call.arg(4));
    }

    @Builtin("$fd_fix(?Variable, +Value)")
    static boolean fix(Call call) {
        return call.solver().decide(call.arg(0), call.arg(1), true);
    }

    @Builtin("$fd_exclude(?Variable, +Value)")
    static boolean exclude(Call call) {
        return call.solver().decide(call.arg(0), call.arg(1), false);
    }

    @Builtin("$fd_end(?Variable, +Side, -Bound)")
    static boolean end(Call call) {
        return call.unify(2, call.solver().end(call.arg(0), (int) call.integer(1) & 1));
    }

    @Builtin("$fd_size(?Variable, -Size)")
    static boolean size(Call call) {
        return call.unify(1, call.solver().size(call.arg(0)));
    }

    @Builtin("$fd_domain(?Variable, -Domain)")
    static boolean domain(Call call) {
        return call.unify(1, call.solver().domain(call.arg(0)));
    }

    @Builtin("$fd_degree(?Variable, -Degree)")
    static boolean degree(Call call) {
        return call.unify(1, Word.ofInt(call.solver().degree(call.arg(0))));
    }

    @Builtin("$fd_take_goals(?Variable, -Goals)")
    static boolean takeGoals(Call call) {
        return call.unify(1, call.solver().takeGoals(call.arg(0)));
    }

    @Builtin("$fd_select(+Option, +Variables, -Variable)")
    static boolean select(Call call) {
        return call.unify(2, call.solver().select(call.name(0), call.compound(1)));
    }

    private static boolean compare(Call call, Comparison comparison) {
        return call.solver().compare(comparison, call.arg(0), call.arg(1), call.arg(2));
    }
}
