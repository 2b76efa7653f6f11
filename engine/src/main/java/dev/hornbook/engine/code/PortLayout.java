package dev.hornbook.engine.code;

import dev.hornbook.engine.store.Word;

/**
 * What the debugger and native code both know about the ports of a debug run.
 *
 * <p>Calls and frames are terms. An absent parent or frame is {@code []}, whose address field is 0.
 *
 * <pre>
 * '$goal'(Time, Site, Depth, Parent, Frame, Goal)      '$frame'(Site, Head, Variable, ...)
 * </pre>
 *
 * <p>Each port assigns cell 0, which holds no term, a <em>mark</em>: its time plus one, and the top of the trail. Backtracking
 * restores that cell like any other, so the next port reads there which port it follows and how much of the trail is intact. It
 * then records itself, and a <em>change</em> for each trail entry above that part, newest first.
 *
 * <pre>
 *            63                  34 33   32 31            4 3    0
 * a mark    | time                 | top of the trail       | 000|
 * a port    | words of its changes         | site          | kind|
 *           | address of the frame         | address of the call |
 *           | the mark that it found                             |
 * a change  | place on the trail   | address of the cell    | 000|
 *           | the value before                                   |
 *           | the value at the port                              |
 * </pre>
 *
 * <p>A port is <em>quiet</em> if it only has to be recorded. Native code passes quiet ports by itself, and records them in
 * {@link Machine#portBuffer}: a header, then a table of the sites whose calls and heads are quiet, the ports, and the changes.
 */
public final class PortLayout {
    /** The arguments of a call. */
    public static final int TIME = 0;

    public static final int SITE = 1;
    public static final int DEPTH = 2;
    public static final int PARENT = 3;
    public static final int FRAME = 4;
    public static final int GOAL = 5;

    /** The words of the choice points for failing and for redoing. The second has only the first word. */
    public static final int SAVED_CALL = 0;

    public static final int SAVED_BAGS = 1;
    /** The module of a wrapped goal, else {@code []}. */
    public static final int SAVED_MODULE = 2;

    /** The words that a port or a change takes. */
    public static final int RECORD = 3;
    /** Where the time of a mark starts, and the place of a change. */
    public static final int HIGH_FIELD = 34;

    public static final int KIND_BITS = 4;
    /** Is added to a kind if the port leaves a choice point. */
    public static final int ALTERNATIVES = 8;

    /** In the header: the index for the next port, and the first that is not free. The buffer is closed unless that is greater. */
    public static final int NEXT_PORT = 0;

    public static final int PORTS_END = 1;
    public static final int NEXT_CHANGE = 2;
    /** The time of the next port. This and the depths are integer words. */
    public static final int NEXT_TIME = 3;
    /** The ports of a call that is no deeper than this are not quiet. */
    public static final int SHOWN_DEPTH = 4;
    /** Nor is a call from one that is as deep as this. */
    public static final int DEPTH_LIMIT = 5;

    public static final int GOAL_FUNCTOR = 6;
    /** The descriptors of the two kinds of choice point. */
    public static final int FAILING = 7;

    public static final int REDOING = 8;

    /** A row has a site's integer word, plus one for a cut, and the descriptor of its port. The low bits of the site pick the row. */
    public static final int SITES = 10;

    public static final int ROWS = 1 << 13;
    public static final int PORTS = SITES + 2 * ROWS;
    public static final int MOST_PORTS = 1 << 11;
    public static final int CHANGES = PORTS + RECORD * MOST_PORTS;
    public static final int LENGTH = CHANGES + 2 * RECORD * MOST_PORTS;

    /** The ports that can be quiet. The ordinal is the kind in a record, and that of the debugger's own {@code Port}. */
    public enum Quiet {
        CALL(StandIn.CALL_PORT),
        UNIFY(StandIn.UNIFY_PORT),
        EXIT(StandIn.EXIT_PORT),
        REDO(StandIn.REDO_PORT),
        FAIL(StandIn.FAIL_PORT);

        public final StandIn routine;

        Quiet(StandIn routine) {
            this.routine = routine;
        }
    }

    private PortLayout() {}

    /** The lower field of a mark or a change. */
    public static int low(long word) {
        return (int) (word >>> Word.TAG_BITS) & Integer.MAX_VALUE;
    }
}
