package dev.hornbook.engine.debug;

import java.util.Locale;

/** The ways into and out of a goal. */
public enum Port {
    CALL,
    UNIFY,
    EXIT,
    REDO,
    FAIL,
    EXCEPTION;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
