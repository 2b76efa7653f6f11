package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.tabling.Tabled;

/**
 * The steps of the interpreter behind {@code call_with_depth_limit/3}, whose state is {@code depth(Limit, Deepest)}. A goal is
 * <em>flat</em> if it makes no deeper call that counts: it is a fact, or a built-in that takes no goal.
 */
final class DepthBuiltins {
    /** A longer body is interpreted. */
    private static final int MAX_PARTS = 200;

    private DepthBuiltins() {}

    /**
     * Notes the depth of a call, and fails beyond the limit. The way on is {@code true} for a flat goal, {@code closure} for
     * {@code call/N}, {@code meta} for another built-in, and else {@code [Home|TakesGoals]}, to interpret the clauses.
     */
    @Builtin("$depth_step(+Module, +Goal, +Depth, +State, -Way)")
    static boolean step(Call call) {
        Machine m = call.m;
        long functor = m.functorOf(call.callable(1));
        if (isClosureCall(functor)) {
            return call.unifyAtom(4, "closure");
        } else if (!reaches(call)) {
            return false;
        }
        Procedure procedure = m.database.resolve(m.database.module(call.atom(0)), functor);
        if (procedure == null || functor == Names.QUALIFIED || isFlat(procedure)) {
            return m.unifyConstant(call.arg(4), Names.TRUE);
        } else if (!hasWatchedRules(procedure)) {
            return call.unifyAtom(4, "meta");
        }
        return call.unify(
                4, m.cons(procedure.module.atom, procedure.metaArguments().isEmpty() ? Names.FALSE : Names.TRUE));
    }

    /** Whether a body has only flat goals and no cut, and may run at this depth, which is then noted. It needs no interpreting. */
    @Builtin("$depth_flat(+Module, +Body, +Depth, +State)")
    static boolean flat(Call call) {
        Machine m = call.m;
        Module module = m.database.module(call.atom(0));
        Words pending = new Words();
        pending.add(call.arg(1));
        for (int left = MAX_PARTS; !pending.isEmpty(); left--) {
            long goal = pending.pop();
            if (left == 0 || !Word.isCallable(goal)) {
                return false;
            }
            long functor = m.functorOf(goal);
            if (ClauseMaker.isControl(functor)) {
                pending.add(m.argument(goal, 1));
                pending.add(m.argument(goal, 0));
            } else {
                // The goal true is no call, so a body that has it might not reach this depth.
                boolean special =
                        goal == Names.TRUE || functor == Names.QUALIFIED || isClosureCall(functor) || goal == Names.CUT;
                Procedure procedure = special ? null : m.database.resolve(module, functor);
                if (procedure == null || !isFlat(procedure)) {
                    return false;
                }
            }
        }
        return reaches(call);
    }

    /** Notes the depth, so that backtracking does not take it back, and says whether it is within the limit. */
    private static boolean reaches(Call call) {
        Machine m = call.m;
        long depth = call.integer(2);
        long state = call.arg(3);
        if (!Word.isCompound(state) || Word.arity(m.functorOf(state)) != 2) {
            throw call.typeError("depth_state", state);
        } else if (depth > call.integerOf(m.argument(state, 1))) {
            m.heap[Word.arguments(state) + 1] = Word.ofInt(depth);
        }
        long limit = m.argument(state, 0);
        return !Word.isInt(limit) || depth <= Word.intValue(limit);
    }

    private static boolean isClosureCall(long functor) {
        return Word.name(functor) == Names.CALL && Word.arity(functor) > 0;
    }

    private static boolean isFlat(Procedure procedure) {
        return !procedure.isContextual() && procedure.metaArguments().isEmpty() && !hasWatchedRules(procedure);
    }

    /** Whether its clauses say all that it does, and are the program's or work on lists. */
    private static boolean hasWatchedRules(Procedure procedure) {
        Module home = procedure.module;
        return (!home.library || home.name.equals("lists") || home.name.equals("apply"))
                && !procedure.isPrimitive()
                && !procedure.matching
                && !procedure.isTransparent()
                && !(procedure.wrapper() instanceof Tabled)
                && procedure.clauses.mayHaveRules();
    }
}
