package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Port;

/** How far to go before the next pause. A breakpoint on the way always pauses. */
public enum Step {
    /** To the next port. */
    INTO,
    /** To the next port that is not inside the present goal. */
    OVER,
    /** To the next port of the goal whose clause this is. */
    OUT,
    /** To a breakpoint. */
    CONTINUE;

    /** The greatest level at which this step ends, when it starts from a port. */
    int limit(Port port, int depth) {
        return switch (this) {
            case INTO -> Integer.MAX_VALUE;
            case OVER -> level(port, port == Port.UNIFY ? depth + 1 : depth) & ~1;
            case OUT -> 2 * (port == Port.UNIFY ? depth : depth - 1);
            case CONTINUE -> -1;
        };
    }

    /** A head lies between its call and the goals of its body. */
    static int level(Port port, int depth) {
        return 2 * depth + (port == Port.UNIFY ? 1 : 0);
    }
}
