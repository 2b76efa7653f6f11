package dev.hornbook.engine.debug;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ports of a debug run, numbered from 0. It keeps at least the last {@link #CAPACITY} of them, unless the program's
 * own data is very large or its stack limit small.
 */
public final class History {
    public static final int CAPACITY = 1_000_000;

    private static final int SEGMENT_PORTS = CAPACITY / 4;
    private static final int SEGMENT_CELLS = 8 << 20;
    private static final int KEPT_CELLS = 32 << 20;

    private final SharedProgram program;
    private final Tracer tracer;
    private final List<Segment> segments = new ArrayList<>();

    private @Nullable Segment spare;
    /** One past the newest port, while no segment is live. */
    private long end;

    /** The segment that gets the next ports, unless the last has been closed. */
    @Nullable
    Segment live;

    /** The end of the last stretch in which some predicates ran without ports, or 0. */
    long skippedUntil;

    History(SharedProgram program, Tracer tracer) {
        this.program = program;
        this.tracer = tracer;
    }

    /** The oldest port that is kept; above 0 once the start has been dropped. */
    public long start() {
        return segments.isEmpty() ? end() : segments.get(0).first;
    }

    /** One past the newest port. */
    public long end() {
        tracer.quiet.close();
        return live == null ? end : live.first + live.size;
    }

    /** Whether the insides of some calls are missing from what is kept. */
    public boolean hasSkips() {
        return skippedUntil > start();
    }

    public boolean holds(long time) {
        return time >= start() && time < end();
    }

    public Moment at(long time) {
        for (int i = segments.size() - 1; i >= 0 && time < end(); i--) {
            Segment segment = segments.get(i);
            if (time >= segment.first) {
                return new Moment(tracer, segment, (int) (time - segment.first));
            }
        }
        throw new IllegalArgumentException("port " + time + " is not in the history");
    }

    /** The buffer of quiet ports must be closed. */
    void add(int kind, int site, int invocation, int frame) {
        Machine m = program.running();
        if (live != null && ((live.size >= 2 * CAPACITY || live.log.weight() >= SEGMENT_CELLS) || live.m != m)) {
            close();
        }
        if (live == null) {
            live = Segment.recording(m, end, spare);
            spare = null;
            segments.add(live);
        }
        live.add(kind, site, invocation, frame);
    }

    void catchUp() {
        tracer.quiet.forget();
        if (live != null) {
            live.catchUp();
        }
    }

    /** Whether a collection that is due can be put off. If not, the present segment is closed. */
    boolean holdsCells() {
        tracer.quiet.close();
        Machine m = program.running();
        if (live != null && live.m != m) {
            return false;
        }
        boolean hold = live != null
                && live.size < SEGMENT_PORTS
                && m.h - live.heapStart < SEGMENT_CELLS
                && Arrays.stream(m.usage()).sum() < m.byteLimit() / Long.BYTES / 2;
        if (!hold) {
            close();
        }
        return hold;
    }

    void close() {
        end = end();
        Segment last = live;
        live = null;
        if (last == null) {
            return;
        } else if (last.m.h > KEPT_CELLS) {
            dropAll();
            return;
        }
        last.seal();
        long cells = segments.stream().mapToLong(History::weight).sum();
        while (segments.size() > 1 && (cells > KEPT_CELLS || end - segments.get(1).first >= CAPACITY)) {
            cells -= weight(segments.get(0));
            spare = segments.remove(0);
            spare.drop();
        }
    }

    void clear() {
        tracer.quiet.forget();
        live = null;
        dropAll();
        end = 0;
        skippedUntil = 0;
    }

    void markSymbols(Symbols symbols) {
        tracer.quiet.close();
        segments.forEach(segment -> segment.markSymbols(symbols));
    }

    /** A library goal can bind any number of cells between two ports, so the log counts as well as the copy. */
    private static long weight(Segment segment) {
        return (long) segment.cells().length + segment.log.weight();
    }

    private void dropAll() {
        segments.forEach(Segment::drop);
        segments.clear();
        spare = null;
    }
}
