package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.term.Span;
import java.util.Optional;

/**
 * A line of a trace in the box model of the textbooks, which has no port for a head.
 *
 * @param span the goal; where a redo takes up the next clause, that clause's head
 * @param time the moment, for {@link Debugger#goTo}
 */
public record TraceLine(Port port, int depth, String goal, Span span, long time) {
    private static final int DEEPEST_INDENT = 20;

    /** The line for the newest port, if the box model has one. */
    static Optional<TraceLine> of(Tracer tracer, VariableNames names) {
        Moment moment = tracer.now();
        return Optional.ofNullable(moment.boxPort())
                .map(port -> new TraceLine(
                        port,
                        moment.top().depth(),
                        names.goal(moment.shownAt(port), Views.DEPTH),
                        moment.site().span,
                        moment.time()));
    }

    /** Such as {@code Call}. */
    public String portName() {
        return port.name().charAt(0) + port.toString().substring(1);
    }

    public String indentation() {
        return "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    }

    @Override
    public String toString() {
        return indentation() + portName() + ": (" + depth + ") " + goal;
    }
}
