package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.terms.UnificationBuiltins;
import dev.hornbook.engine.compile.Test;

/** The predicates that the compiler turns into instructions, for when they are called as terms. */
final class InlineBuiltins {
    private InlineBuiltins() {}

    @Builtin("true")
    static void succeed(Call call) {}

    @Builtin("!")
    static void cut(Call call) {}

    @Builtin(value = "fail", is = "failure")
    static boolean fail(Call call) {
        return false;
    }

    @Builtin(value = "false", is = "failure")
    static boolean falsity(Call call) {
        return false;
    }

    @Builtin("=(?Left, ?Right)")
    static boolean unify(Call call) {
        return call.m.database.occursCheck ? UnificationBuiltins.unifyAsFlagged(call) : call.unify(0, call.arg(1));
    }

    @Builtin("is(?Number, +Expression)")
    static boolean is(Call call) {
        return call.unify(0, call.m.evaluator.evaluate(call.arg(1)));
    }

    @Builtin("var(@Term)")
    static boolean isVar(Call call) {
        return call.m.holds(Test.VAR, call.arg(0), 0);
    }

    @Builtin("nonvar(@Term)")
    static boolean isNonvar(Call call) {
        return call.m.holds(Test.NONVAR, call.arg(0), 0);
    }

    @Builtin("atom(@Term)")
    static boolean isAtom(Call call) {
        return call.m.holds(Test.ATOM, call.arg(0), 0);
    }

    @Builtin("integer(@Term)")
    static boolean isInteger(Call call) {
        return call.m.holds(Test.INTEGER, call.arg(0), 0);
    }

    @Builtin("float(@Term)")
    static boolean isFloat(Call call) {
        return call.m.holds(Test.FLOAT, call.arg(0), 0);
    }

    @Builtin("number(@Term)")
    static boolean isNumber(Call call) {
        return call.m.holds(Test.NUMBER, call.arg(0), 0);
    }

    @Builtin("atomic(@Term)")
    static boolean isAtomic(Call call) {
        return call.m.holds(Test.ATOMIC, call.arg(0), 0);
    }

    @Builtin("compound(@Term)")
    static boolean isCompound(Call call) {
        return call.m.holds(Test.COMPOUND, call.arg(0), 0);
    }

    @Builtin("callable(@Term)")
    static boolean isCallable(Call call) {
        return call.m.holds(Test.CALLABLE, call.arg(0), 0);
    }

    @Builtin("==(@Left, @Right)")
    static boolean isIdentical(Call call) {
        return call.m.holds(Test.IDENTICAL, call.arg(0), call.arg(1));
    }

    @Builtin("\\==(@Left, @Right)")
    static boolean isNotIdentical(Call call) {
        return call.m.holds(Test.NOT_IDENTICAL, call.arg(0), call.arg(1));
    }

    @Builtin("@<(@Left, @Right)")
    static boolean isBefore(Call call) {
        return call.m.holds(Test.BEFORE, call.arg(0), call.arg(1));
    }

    @Builtin("@>(@Left, @Right)")
    static boolean isAfter(Call call) {
        return call.m.holds(Test.AFTER, call.arg(0), call.arg(1));
    }

    @Builtin("@=<(@Left, @Right)")
    static boolean isNotAfter(Call call) {
        return call.m.holds(Test.NOT_AFTER, call.arg(0), call.arg(1));
    }

    @Builtin("@>=(@Left, @Right)")
    static boolean isNotBefore(Call call) {
        return call.m.holds(Test.NOT_BEFORE, call.arg(0), call.arg(1));
    }

    @Builtin("=:=(+Left, +Right)")
    static boolean isEqual(Call call) {
        return call.m.holds(Test.EQUAL, call.arg(0), call.arg(1));
    }

    @Builtin("=\\=(+Left, +Right)")
    static boolean isNotEqual(Call call) {
        return call.m.holds(Test.NOT_EQUAL, call.arg(0), call.arg(1));
    }

    @Builtin("<(+Left, +Right)")
    static boolean isLess(Call call) {
        return call.m.holds(Test.LESS, call.arg(0), call.arg(1));
    }

    @Builtin(">(+Left, +Right)")
    static boolean isGreater(Call call) {
        return call.m.holds(Test.GREATER, call.arg(0), call.arg(1));
    }

    @Builtin("=<(+Left, +Right)")
    static boolean isAtMost(Call call) {
        return call.m.holds(Test.AT_MOST, call.arg(0), call.arg(1));
    }

    @Builtin(">=(+Left, +Right)")
    static boolean isAtLeast(Call call) {
        return call.m.holds(Test.AT_LEAST, call.arg(0), call.arg(1));
    }
}
