package dev.hornbook.engine.debug;

import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets native code pass the ports that only have to be recorded. After a port that Java has passed, it opens the machine's
 * {@link PortLayout buffer} for as many as may follow unseen. It closes that before the history is read, and when something changes
 * that may call for a port to be shown.
 */
final class QuietPorts {
    private static final List<PortLayout.Quiet> KINDS = List.of(PortLayout.Quiet.values());

    private final SharedProgram program;
    private final Tracer tracer;
    private long[] buffer = {};
    /** The segment that gets the ports of the buffer, while that is open. */
    private @Nullable Segment open;

    private boolean hasSites;

    QuietPorts(SharedProgram program, Tracer tracer) {
        this.program = program;
        this.tracer = tracer;
    }

    /** Opens the buffer after a port, if the listener can do without the next ones. */
    void follow(Port port, Site site, Segment segment, Tracer.Listener listener) {
        long time = segment.first + segment.size;
        long count =
                program.codes.hasPortRoutines() && segment.m == program.running() ? listener.quietUntil() - time : 0;
        if (count <= 0) {
            return;
        } else if (buffer.length == 0) {
            buffer = new long[PortLayout.LENGTH];
            buffer[PortLayout.GOAL_FUNCTOR] = tracer.ports.goalFunctor;
            buffer[PortLayout.FAILING] = tracer.ports.failing;
            buffer[PortLayout.REDOING] = tracer.ports.redoing;
        }
        if ((port == Port.CALL || port == Port.UNIFY)
                && !tracer.spied.contains(site.predicate)
                && !listener.watches(site)) {
            int row = PortLayout.SITES + 2 * (site.index & (PortLayout.ROWS - 1));
            buffer[row] = Word.ofInt(site.index) + (site.cut ? 1 : 0);
            buffer[row + 1] = site.descriptor;
            hasSites = true;
        }
        if (port != Port.EXCEPTION) {
            lead(port);
        }
        buffer[PortLayout.NEXT_PORT] = PortLayout.PORTS;
        buffer[PortLayout.PORTS_END] = PortLayout.PORTS + PortLayout.RECORD * Math.min(count, PortLayout.MOST_PORTS);
        buffer[PortLayout.NEXT_CHANGE] = PortLayout.CHANGES;
        buffer[PortLayout.NEXT_TIME] = Word.ofInt(time);
        buffer[PortLayout.SHOWN_DEPTH] = Word.ofInt(listener.watchedDepth());
        buffer[PortLayout.DEPTH_LIMIT] = Word.ofInt(tracer.depthLimit);
        segment.m.setPortBuffer(buffer);
        open = segment;
    }

    /** Moves the buffer's ports to their segment and counts them. The next port is passed in Java. */
    void close() {
        Segment segment = open;
        if (segment == null) {
            return;
        }
        open = null;
        segment.m.setPortBuffer(null);
        segment.addAll(buffer);
        long last = segment.first + segment.size - 1;
        for (int at = PortLayout.PORTS, end = (int) buffer[PortLayout.NEXT_PORT]; at < end; at += PortLayout.RECORD) {
            int record = (int) buffer[at];
            Site site = tracer.site(record >>> PortLayout.KIND_BITS);
            site.counts[record & (PortLayout.ALTERNATIVES - 1)]++;
            site.head.seen = last;
        }
    }

    /** The same, and the listener is asked again about each site. */
    void forget() {
        close();
        if (hasSites) {
            Arrays.fill(buffer, PortLayout.SITES, PortLayout.PORTS, 0);
            hasSites = false;
        }
    }

    private void lead(Port port) {
        Ports ports = tracer.ports;
        long descriptor = port == Port.FAIL
                ? ports.failing
                : port == Port.REDO ? ports.redoing : ports.builtIns[port.ordinal()].entry;
        if (descriptor != 0) {
            program.codes.leadToPort(descriptor, KINDS.get(port.ordinal()));
        }
    }
}
