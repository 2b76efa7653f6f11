package dev.hornbook.ide.console;

import dev.hornbook.engine.Engine;

/** What the console tells a debugger. */
public interface Observer {
    /** The questions that the console offers as links after a query. */
    enum Doubt {
        WHY_FALSE,
        WHY_ENDLESS
    }

    /** In the background, before anything is loaded. */
    default void created(Engine engine) {}

    /** In the background, before the query starts. */
    default void asked(String query) {}

    /** In the background, before a query that the user started without Debug: {@code typed} in the Console, or with Run. */
    default void running(boolean typed, boolean tracing) {}

    /** On the window's thread: whether the query is held at a port. */
    default boolean isPaused() {
        return false;
    }

    /** In the background: the query was stopped, or filled the memory. */
    default void cutShort() {}

    /** The user typed a goal while the query is held at a port. */
    default void evaluate(String goal) {}

    /** The user clicked a link below the latest query. */
    default void explain(Doubt doubt) {}

    /** The user clicked the link beside an answer that repeats an earlier one. Both are counted from 0. */
    default void whyTwice(int first, int second) {}
}
