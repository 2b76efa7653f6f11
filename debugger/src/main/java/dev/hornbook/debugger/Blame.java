package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks the goal to blame for a failure. Only calls that never succeeded count, and only those whose callers never did:
 * what failed inside a goal that succeeded was ordinary search. Among them it takes the one that had the most goals
 * proved before it, since that attempt came nearest to an answer.
 */
final class Blame {
    /**
     * A failed call.
     *
     * @param rivals how many calls got just as far
     * @param lastExit the last exit directly inside it, or -1
     */
    record Suspect(long failed, long score, List<Long> rivals, long lastExit) {}

    /** How often the goal at a site failed without an answer, and when it first did. */
    record Tally(long first, int count) {}

    private static final int MAX_RIVALS = 3;
    /** A condition that fails is blamed only if nothing else is. */
    private static final long CONDITION_PENALTY = 1L << 40;

    final Map<Site, Tally> failures = new LinkedHashMap<>();

    private static final class Open {
        @Nullable
        Suspect worst;

        boolean exited;
        long lastExit = -1;
    }

    private final Map<Long, Open> open = new HashMap<>();

    /** Looks at the failures from a time on. */
    @Nullable
    Suspect find(History history, long from) {
        long start = history.start();
        int[] proved = new int[(int) (history.end() - start)];
        for (long time = start; time < history.end(); time++) {
            Moment moment = history.at(time);
            Port port = moment.port();
            long previous = moment.previous();
            int progress = previous < start ? 0 : proved[(int) (previous - start)];
            proved[(int) (time - start)] = progress + (port == Port.EXIT || port == Port.UNIFY ? 1 : 0);
            if (time >= from && port == Port.EXIT) {
                exited(moment);
            } else if (time >= from && port == Port.FAIL) {
                failed(moment, progress);
            }
        }
        return state(-1).worst;
    }

    private Open state(long call) {
        return open.computeIfAbsent(call, unused -> new Open());
    }

    private Open caller(Activation goal) {
        Activation caller = goal.caller();
        return state(caller == null ? -1 : caller.called());
    }

    private void exited(Moment moment) {
        Activation goal = moment.top();
        caller(goal).lastExit = moment.time();
        if (moment.hasAlternatives()) {
            state(goal.called()).exited = true;
        } else {
            open.remove(goal.called());
        }
    }

    private void failed(Moment moment, int progress) {
        Activation goal = moment.top();
        Open own = Objects.requireNonNullElseGet(open.remove(goal.called()), Open::new);
        if (own.exited) {
            return;
        }
        Site site = moment.site();
        Suspect suspect = own.worst;
        if (suspect == null || isNegation(site)) {
            suspect = new Suspect(moment.time(), progress, List.of(), own.lastExit);
            failures.merge(site, new Tally(moment.time(), 1), (old, one) -> new Tally(old.first, old.count + 1));
        }
        if (site.condition) {
            suspect = new Suspect(
                    suspect.failed,
                    Math.floorMod(suspect.score, CONDITION_PENALTY) - CONDITION_PENALTY,
                    suspect.rivals,
                    suspect.lastExit);
        }
        Open caller = caller(goal);
        Suspect worst = caller.worst;
        if (worst == null || suspect.score > worst.score) {
            caller.worst = suspect;
        } else if (suspect.score == worst.score && worst.rivals.size() < MAX_RIVALS) {
            List<Long> rivals = new ArrayList<>(worst.rivals);
            rivals.add(suspect.failed);
            caller.worst = new Suspect(worst.failed, worst.score, rivals, worst.lastExit);
        }
    }

    static boolean isNegation(Site site) {
        return site.term.is("\\+", 1) || site.term.is("not", 1);
    }
}
