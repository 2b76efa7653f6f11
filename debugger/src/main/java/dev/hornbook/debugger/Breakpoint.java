package dev.hornbook.debugger;

import dev.hornbook.engine.term.Indicator;

/**
 * Where and when a run pauses.
 *
 * @param condition a goal over the clause's variables that must succeed; empty for none
 * @param fromHit the first hit that counts, from 1
 * @param message logged instead of pausing, with {@code {X}} replaced by the variable's value; empty for none
 */
public record Breakpoint(Target target, String condition, int fromHit, String message) {
    /** What a breakpoint is set on. A file is named as its {@link Source} is: by its absolute path. */
    public sealed interface Target {}

    /** The first head or goal that starts on a line, counted from 1. */
    public record Line(String file, int line) implements Target {}

    /** The innermost goal, or the head, whose text holds an offset. */
    public record Goal(String file, int offset) implements Target {}

    /**
     * Each call of a predicate. The condition and the message name the call's arguments: by the variables of the
     * predicate's clause heads, or as {@code Arg1}, {@code Arg2} and so on.
     */
    public record Calls(Indicator predicate) implements Target {}

    /** Each exception that unifies with a term, such as {@code error(type_error(_, _), _)} or {@code _}. */
    public record Thrown(String pattern) implements Target {}

    /** Each goal that is about to assert or retract clauses of a predicate. */
    public record Changes(Indicator predicate) implements Target {}

    public static Breakpoint on(Target target) {
        return new Breakpoint(target, "", 1, "");
    }

    public Breakpoint when(String goal) {
        return new Breakpoint(target, goal, fromHit, message);
    }

    public Breakpoint fromHit(int hit) {
        return new Breakpoint(target, condition, hit, message);
    }

    public Breakpoint logging(String text) {
        return new Breakpoint(target, condition, fromHit, text);
    }

    /** The same breakpoint elsewhere, as after an edit. */
    public Breakpoint movedTo(Target place) {
        return new Breakpoint(place, condition, fromHit, message);
    }
}
