package dev.hornbook.engine.debug;

import dev.hornbook.engine.code.PortLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One port of the history. */
public final class Moment {
    private static final List<Port> PORTS = List.of(Port.values());

    final Tracer tracer;
    final Segment segment;
    final int offset;

    Moment(Tracer tracer, Segment segment, int offset) {
        this.tracer = tracer;
        this.segment = segment;
        this.offset = offset;
    }

    public long time() {
        return segment.first + offset;
    }

    public Port port() {
        return PORTS.get(segment.kind(offset) & ~PortLayout.ALTERNATIVES);
    }

    public Site site() {
        return tracer.site(segment.site(offset));
    }

    /** At unify, whether other clauses are left to try; at exit, whether the goal left a choice point. */
    public boolean hasAlternatives() {
        return (segment.kind(offset) & PortLayout.ALTERNATIVES) != 0;
    }

    /** The time of the last port before this one that backtracking had not undone, or -1. */
    public long previous() {
        int gap = segment.gap(offset);
        return gap == 0 ? -1 : Math.max(-1, time() - gap);
    }

    /** At a fail port, the constraint that failed last inside the goal, if one did. */
    public @Nullable FailedConstraint failedConstraint() {
        return tracer.failures.at(time());
    }

    /** The top of the stack: the goal, or at unify the head. */
    public Activation top() {
        return new Activation(this, site(), segment.invocation(offset), segment.frame(offset));
    }

    /** The port in the box model of the textbooks. That has none for a head, but calls it a redo if the clause before has failed. */
    public @Nullable Port boxPort() {
        if (port() != Port.UNIFY) {
            return port();
        }
        History history = tracer.history;
        return history.holds(time() - 1) && history.at(time() - 1).port() == Port.FAIL ? Port.REDO : null;
    }

    /** The goal to show for a port. At redo it is as it was called, since its last answer is being taken back. */
    public Activation shownAt(Port port) {
        Activation top = top();
        return port == Port.REDO && tracer.history.holds(top.called())
                ? tracer.history.at(top.called()).top()
                : top;
    }

    public String goal(int maxDepth) {
        return shownAt(port()).text(maxDepth);
    }

    /** {@code PORT DEPTH FILE:LINE:COLUMN GOAL}. */
    public String line(int maxDepth) {
        return port() + " " + top().depth() + " " + site().place() + " " + goal(maxDepth);
    }
}
