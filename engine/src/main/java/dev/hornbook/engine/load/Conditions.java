package dev.hornbook.engine.load;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayDeque;
import java.util.Deque;

/** The open {@code :- if} blocks of a file. */
final class Conditions {
    private enum State {
        TAKING,
        SEEKING,
        DONE
    }

    private final Deque<State> open = new ArrayDeque<>();

    boolean isSkipping() {
        return !open.isEmpty() && open.peek() != State.TAKING;
    }

    boolean isClosed() {
        return open.isEmpty();
    }

    /** Handles {@code if}, {@code elif}, {@code else} or {@code endif}; true if its condition must now be tested. */
    boolean meet(String keyword) {
        if (keyword.equals("if")) {
            open.push(isSkipping() ? State.DONE : State.SEEKING);
            return open.peek() == State.SEEKING;
        } else if (open.isEmpty()) {
            throw PrologError.of(
                    new Atom("conditional_compilation_error"), ":- " + keyword + " has no :- if before it");
        }
        boolean seeking = open.pop() == State.SEEKING;
        if (!keyword.equals("endif")) {
            open.push(!seeking ? State.DONE : keyword.equals("else") ? State.TAKING : State.SEEKING);
        }
        return seeking && keyword.equals("elif");
    }

    /** The condition that was to be tested holds. */
    void take() {
        open.pop();
        open.push(State.TAKING);
    }
}
