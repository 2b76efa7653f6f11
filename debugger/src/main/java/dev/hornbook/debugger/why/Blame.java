package dev.hornbook.debugger.why;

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
import java.util.regex.Pattern;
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
     * @param lastExit the last exit directly inside it, or -1; for {@code fail} itself, the exit that led to it
     * @param explicit the {@code fail} or {@code false} to which it led, or -1
     */
    record Suspect(long failed, long score, List<Long> rivals, long lastExit, long explicit) {}

    /** How often the goal at a site failed without an answer, and when it first did. */
    record Tally(long first, int count) {}

    private static final int MAX_RIVALS = 3;
    private static final Pattern OUTPUT =
            Pattern.compile("true|nl|tab|format|write(ln|q|_term|_canonical)?|print(_message)?|put_char|debug");
    /** A condition that fails is blamed only if nothing else is. */
    private static final long CONDITION_PENALTY = 1L << 40;

    final Map<Site, Tally> failures = new LinkedHashMap<>();

    private static final class Open {
        @Nullable
        Suspect worst;

        boolean exited;
        long lastExit = -1;

        /** The latest goal of the running clause that failed or succeeded, apart from cuts and output. */
        long decided = -1;

        /** The cause, if that goal failed. */
        @Nullable
        Suspect refusal;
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
            } else if (time >= from && port == Port.UNIFY) {
                state(moment.top().called()).decided = -1;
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
        Open caller = caller(goal);
        caller.lastExit = moment.time();
        if (!isIncidental(moment.site())) {
            caller.decided = moment.time();
            caller.refusal = null;
        }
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
        Open caller = caller(goal);
        Suspect suspect = own.worst;
        if (isExplicit(site)) {
            suspect = cause(moment, caller, progress);
        } else if (suspect == null || isNegation(site)) {
            suspect = new Suspect(moment.time(), progress, List.of(), own.lastExit, -1);
            failures.merge(site, new Tally(moment.time(), 1), (old, one) -> new Tally(old.first, old.count + 1));
        }
        caller.refusal = suspect;
        caller.decided = moment.time();
        if (site.condition) {
            suspect = new Suspect(
                    suspect.failed,
                    Math.floorMod(suspect.score, CONDITION_PENALTY) - CONDITION_PENALTY,
                    suspect.rivals,
                    suspect.lastExit,
                    suspect.explicit);
        }
        Suspect worst = caller.worst;
        if (worst == null || suspect.score > worst.score) {
            caller.worst = suspect;
        } else if (suspect.score == worst.score && worst.rivals.size() < MAX_RIVALS) {
            List<Long> rivals = new ArrayList<>(worst.rivals);
            rivals.add(suspect.failed);
            caller.worst = new Suspect(worst.failed, worst.score, rivals, worst.lastExit, worst.explicit);
        }
    }

    static boolean isNegation(Site site) {
        return site.term.is("\\+", 1) || site.term.is("not", 1);
    }

    /** Whether it is a goal that is there to fail. */
    static boolean isExplicit(Site site) {
        return site.term.isAtom("fail") || site.term.isAtom("false");
    }

    /**
     * What led to an explicit failure: the goal that failed last before it, in its clause or an earlier one, unless
     * another has succeeded since. Then the suspect is the explicit goal, with that exit.
     */
    private static Suspect cause(Moment explicit, Open caller, int progress) {
        Suspect refusal = caller.decided < 0 ? caller.worst : caller.refusal;
        return refusal == null
                ? new Suspect(explicit.time(), progress, List.of(), caller.decided, -1)
                : new Suspect(
                        refusal.failed,
                        Math.max(progress, Math.floorMod(refusal.score, CONDITION_PENALTY) + 1),
                        List.of(),
                        refusal.lastExit,
                        explicit.time());
    }

    private static boolean isIncidental(Site site) {
        return site.isCut() || OUTPUT.matcher(site.predicate.name()).matches();
    }
}
