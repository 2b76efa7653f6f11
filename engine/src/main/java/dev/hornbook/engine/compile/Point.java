package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import org.jspecify.annotations.Nullable;

/** What the GI field of an event descriptor names: a block or a goal of a clause, with its place in the source. */
public final class Point {
    /** The GI of a clause's start. */
    public static final int START = 0;

    /** The GI of "try the clauses after this one". */
    public static final int NEXT_CLAUSE = 1;

    /** How control gets to a point. */
    public enum Kind {
        /** From the call of the clause, or for the next clause from backtracking. */
        CLAUSE,
        /** When a call exits. */
        CONTINUATION,
        /** From backtracking. */
        ALTERNATIVE,
        /** By a jump inside the clause. */
        BRANCH,
        /** In passing. */
        GOAL
    }

    private static final int[] NOTHING = {};

    public final int index;
    public final Kind kind;
    public final @Nullable Span span;

    /** The predicate that the goal here calls. */
    public final @Nullable Indicator goal;

    /** Whether E is this clause's own frame here. If not, E and CP are the caller's. */
    public final boolean hasFrame;

    /** The slots of the frame that are still needed. */
    public int[] liveSlots = NOTHING;

    /** The registers that are still needed; for an alternative, those in its choice point. */
    public int[] liveRegisters = NOTHING;

    Point(int index, Kind kind, @Nullable Span span, @Nullable Indicator goal, boolean hasFrame) {
        this.index = index;
        this.kind = kind;
        this.span = span;
        this.goal = goal;
        this.hasFrame = hasFrame;
    }
}
