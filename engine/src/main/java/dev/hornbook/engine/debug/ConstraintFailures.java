package dev.hornbook.engine.debug;

import dev.hornbook.engine.constraints.Solver;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the constraint solver gave as its reason at the latest fail ports of a run. */
final class ConstraintFailures {
    private static final int KEPT = 20_000;

    private final Tracer.Host host;
    private final TreeMap<Long, FailedConstraint> byTime = new TreeMap<>();

    ConstraintFailures(Tracer.Host host) {
        this.host = host;
    }

    void start() {
        byTime.clear();
        host.explainFailures(true);
    }

    void stop() {
        host.explainFailures(false);
    }

    /** A failure before any other port was got over by the library's own search. */
    void note(Port port, long time) {
        Solver.Failure failure = host.takeFailure();
        if (failure != null && port == Port.FAIL) {
            byTime.put(time, new FailedConstraint(failure.constraint(), failure.variable(), failure.domain()));
            if (byTime.size() > KEPT) {
                byTime.pollFirstEntry();
            }
        }
    }

    @Nullable
    FailedConstraint at(long time) {
        return byTime.get(time);
    }
}
