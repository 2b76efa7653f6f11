package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * One moment of a run. Its {@code time} is the key for all further questions about it.
 *
 * @param time the number of the port, from 0
 * @param top the goal, or at unify the head
 * @param stackSize the rows of the call stack
 * @param historyStart the oldest time that is kept; above 0 if the start of the history has been dropped
 * @param historyEnd one past the newest time
 * @param skips whether the insides of some calls are missing from the history
 * @param live whether the machine is held at this very port, so that retry and fail are possible
 * @param breakpoint what caused the pause, if a breakpoint did
 * @param exception the ball, at a live exception port
 */
public record Snapshot(
        long time,
        Port port,
        Frame top,
        int stackSize,
        long historyStart,
        long historyEnd,
        boolean skips,
        boolean live,
        @Nullable Breakpoint breakpoint,
        @Nullable String exception) {

    /**
     * A row of the call stack.
     *
     * @param row 0 for the top
     * @param clause the predicate in whose clause the goal is written, or {@code ?-}
     * @param head the head of that clause
     * @param place {@code FILE:LINE:COLUMN}
     */
    public record Frame(int row, int depth, String goal, String clause, Span span, Span head, String place) {}

    /** {@code PORT DEPTH FILE:LINE:COLUMN GOAL}. */
    public String line() {
        return port + " " + top.depth + " " + top.place + " " + top.goal;
    }
}
