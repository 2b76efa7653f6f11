package dev.hornbook.ide.console;

import dev.hornbook.engine.Engine;

/** What the console tells a debugger. */
public interface Observer {
    /** On the console's thread, before anything is loaded. */
    default void created(Engine engine) {}

    /** On the console's thread, before the query starts. */
    default void asked(String query) {}

    /** On the window's thread: whether the query is held at a port. */
    default boolean isPaused() {
        return false;
    }

    /** The user typed a goal while the query is held at a port. */
    default void evaluate(String goal) {}

    /** The user clicked the link below a failed query. */
    default void whyFalse(String query) {}

    /** The user clicked the link below a query that was stopped or ran out of stack. */
    default void whyEndless(String query) {}
}
