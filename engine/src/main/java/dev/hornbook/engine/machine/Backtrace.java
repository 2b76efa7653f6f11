package dev.hornbook.engine.machine;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Procedure;
import java.util.ArrayList;
import java.util.List;

/** The goals that were running at some moment, innermost first. Callers that made a last call are gone. */
public record Backtrace(List<Entry> entries) {
    public static final Backtrace EMPTY = new Backtrace(List.of());

    public static final int MAX_DEPTH = 40;

    /** The machine's own frames give no entry, and there can be millions of them in a row. */
    private static final int MAX_FRAMES = 10_000;

    /** A goal, and the procedure in whose clause it stands. */
    public record Entry(Procedure procedure, Point point) {}

    /** {@code anywhere} says that the site register need not be the running goal. */
    public static Backtrace capture(Machine m, boolean anywhere) {
        List<Entry> entries = new ArrayList<>();
        Point site = anywhere ? null : m.codes.point(m.site);
        long descriptor = site != null && site.hasFrame ? m.site : m.cp;
        if (site != null && !site.hasFrame) {
            add(m, m.site, entries);
        }
        for (int frame = m.e, left = MAX_FRAMES;
                frame > Stacks.FRAME_HEADER && entries.size() < MAX_DEPTH && left > 0;
                frame = (int) m.frames[frame], left--) {
            add(m, descriptor, entries);
            descriptor = m.frames[frame - 1];
        }
        return new Backtrace(entries);
    }

    private static void add(Machine m, long descriptor, List<Entry> entries) {
        Code code = m.codes.code(descriptor);
        Point point = m.codes.point(descriptor);
        if (code != null && point != null) {
            entries.add(new Entry(code.procedure, point));
        }
    }
}
