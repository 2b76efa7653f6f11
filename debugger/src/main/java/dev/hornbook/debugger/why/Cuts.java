package dev.hornbook.debugger.why;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out from the history what cuts have discarded. */
public final class Cuts {
    private static final int SEARCH = 10_000;

    /** A cut, and the call whose other answers it discarded. */
    record Discard(Moment cut, Moment call) {}

    private Cuts() {}

    /** The times of the calls, since the cut's clause was entered, that still had clauses or answers to try. */
    public static List<Long> discarded(History history, Moment cut) {
        List<Long> calls = new ArrayList<>();
        Activation clause = cut.top().caller();
        long entered = Math.max(history.start(), clause == null ? 0 : clause.called());
        for (long time = cut.previous(); time > entered; ) {
            Moment moment = history.at(time);
            long called = moment.top().called();
            boolean open = moment.hasAlternatives() && (moment.port() == Port.UNIFY || moment.previous() == called);
            if (open && called >= history.start()) {
                calls.add(called);
            }
            time = moment.port() == Port.EXIT && !moment.hasAlternatives()
                    ? Math.min(called, time - 1)
                    : moment.previous();
        }
        return calls;
    }

    /**
     * The last cut before a failure that may have cost an answer. A finished call that only committed to one of its own
     * clauses does not count: nearly every deterministic predicate does that.
     */
    static @Nullable Discard before(History history, Moment failure) {
        Set<Long> running = new HashSet<>();
        for (Activation row = failure.top(); row != null && running.size() < SEARCH; row = row.caller()) {
            running.add(row.called());
        }
        long time = failure.previous();
        for (int left = SEARCH; left > 0 && history.holds(time); left--) {
            Moment moment = history.at(time);
            if (moment.port() == Port.CALL && moment.site().isCut()) {
                Activation clause = moment.top().caller();
                long own = clause == null ? -1 : clause.called();
                for (long called : discarded(history, moment)) {
                    if (called != own || running.contains(own)) {
                        return new Discard(moment, history.at(called));
                    }
                }
            }
            time = moment.previous();
        }
        return null;
    }
}
