package dev.hornbook.debugger.why;

import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The first place at which a goal and a head differ.
 *
 * @param argument counted from 1
 * @param actual the part of the goal
 * @param expected the part of the head, or with a repeated variable the {@link Value} that it already stood for
 * @param matched how many parts agreed before it
 */
public record Mismatch(int argument, Value actual, Object expected, int matched) {
    private static final int BUDGET = 100_000;

    private record Pair(Value actual, Object expected) {}

    /** Null if they unify, as far as can be told without binding anything. */
    public static @Nullable Mismatch of(Value goal, Term head) {
        Map<Var, Object> known = new HashMap<>();
        int matched = 0;
        for (int i = 0; i < Math.min(head.arity(), goal.arity()); i++) {
            Mismatch found = compare(i + 1, new Pair(goal.arg(i), head.arg(i)), known, matched);
            if (found != null) {
                return found;
            }
            matched += 2;
        }
        return null;
    }

    public static @Nullable Mismatch of(Value left, Value right) {
        return compare(1, new Pair(left, right), new HashMap<>(), 0);
    }

    private static @Nullable Mismatch compare(int argument, Pair whole, Map<Var, Object> known, int before) {
        Deque<Pair> pending = new ArrayDeque<>(List.of(whole));
        for (int steps = 0; !pending.isEmpty() && steps < BUDGET; steps++) {
            Pair pair = pending.pop();
            Value actual = pair.actual;
            Object expected = pair.expected;
            if (expected instanceof Var variable) {
                expected = known.putIfAbsent(variable, actual);
            }
            if (expected == null
                    || actual.isUnbound()
                    || (expected instanceof Value value && (value.isUnbound() || value.isSame(actual)))) {
                continue;
            }
            Term outline = expected instanceof Value value ? value.toTerm(1) : (Term) expected;
            boolean agree = actual.arity() == 0
                    ? actual.toTerm(1).equals(outline)
                    : Objects.equals(
                            actual.indicator(),
                            expected instanceof Value value ? value.indicator() : Indicator.of(outline));
            if (!agree) {
                return new Mismatch(argument, actual, expected, before + Math.min(steps, 1));
            }
            for (int i = actual.arity() - 1; i >= 0; i--) {
                pending.push(new Pair(actual.arg(i), expected instanceof Value value ? value.arg(i) : outline.arg(i)));
            }
        }
        return null;
    }
}
