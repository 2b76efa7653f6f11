package dev.hornbook.engine.code;

import dev.hornbook.engine.database.Procedure;

/**
 * The bit layout of a point of execution. P, CP and the alternative of a choice point are such values.
 *
 * <pre>
 *  59 58 57        38 37        16 15         0
 * |  T  |     PI     |     CI     |     GI     |
 * </pre>
 *
 * <p>T is the kind of procedure and PI its index. CI is a slot of the {@link CodeTable}: it stands for one clause's
 * code, or for the entry of a procedure, for as long as anything refers to it. GI is a block or goal of that clause.
 * A descriptor fits an integer word, so a frame or a term can hold one.
 */
public final class EventDescriptor {
    /** The Agent stops at these four. */
    public static final long SUCCEEDED = 0;

    public static final long FAILED = -1;
    public static final long THROWN = -2;

    /** An engine hands something to its caller, and will go on at CP. */
    public static final long PAUSED = -3;

    public static final int GOAL_BITS = 16;
    public static final int MAX_SLOTS = 1 << 22;
    private static final int MAX_PROCEDURES = 1 << 20;

    /** The T field. */
    public enum Kind {
        STATIC,
        DYNAMIC,
        BUILT_IN
    }

    private EventDescriptor() {}

    public static long of(Procedure procedure, int slot) {
        Kind kind = procedure.isPrimitive() ? Kind.BUILT_IN : procedure.isDynamic() ? Kind.DYNAMIC : Kind.STATIC;
        return of(kind, procedure.index, slot);
    }

    public static long of(Kind kind, int procedure, int slot) {
        return (long) kind.ordinal() << 58 | (long) (procedure % MAX_PROCEDURES) << 38 | (long) slot << 16;
    }

    public static int clause(long descriptor) {
        return (int) (descriptor >>> 16) & (MAX_SLOTS - 1);
    }

    public static int goal(long descriptor) {
        return (int) descriptor & 0xFFFF;
    }

    public static String toString(long descriptor) {
        return "<" + "SDB".charAt((int) (descriptor >>> 58)) + " " + ((descriptor >>> 38) & (MAX_PROCEDURES - 1)) + " "
                + clause(descriptor) + " " + goal(descriptor) + ">";
    }
}
