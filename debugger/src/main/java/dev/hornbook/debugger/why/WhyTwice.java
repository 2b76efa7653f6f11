package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds where the proofs of two equal answers part: the last port that they share, and the next one of each. */
public final class WhyTwice {
    private static final int MOST_STEPS = 5;

    private WhyTwice() {}

    /** The answers are given by their last ports. */
    public static Explanation explain(Tracer tracer, long firstAnswer, long secondAnswer) {
        Report report = new Report(tracer);
        List<Moment> first = Report.branch(tracer.history, firstAnswer);
        List<Moment> second = Report.branch(tracer.history, secondAnswer);
        Collections.reverse(first);
        Collections.reverse(second);
        int shared = 0;
        while (shared < Math.min(first.size(), second.size())
                && first.get(shared).time() == second.get(shared).time()) {
            shared++;
        }
        if (shared == first.size() || shared == second.size() || (shared == 0 && tracer.history.start() > 0)) {
            report.note(0, "The run was too long: the place where the two proofs part is no longer in the history.");
            return report.finish(List.of());
        }
        Moment one = first.get(shared);
        Moment other = second.get(shared);
        Activation fork = shared > 0 && first.get(shared - 1).port() == Port.CALL
                ? first.get(shared - 1).top()
                : null;
        if (fork != null && one.port() == Port.UNIFY && other.port() == Port.UNIFY) {
            report.say(
                    0,
                    fork.site(),
                    fork.called(),
                    "The two proofs part at {}, which two clauses match, at {}",
                    code(Grammars.show(fork)),
                    place(fork.site()));
        } else if (fork != null && fork.clauses().isEmpty() && one.port() == Port.EXIT) {
            report.say(
                    0,
                    fork.site(),
                    fork.called(),
                    "The two proofs part at {}, which succeeds in two ways, at {}",
                    code(Grammars.show(fork)),
                    place(fork.site()));
        } else {
            report.say(
                    0,
                    one.site(),
                    one.time(),
                    "The two proofs part in the branches of a disjunction, at {}",
                    place(one.site()));
        }
        way(report, "The first", first.subList(shared, first.size()), second.subList(shared, second.size()));
        way(report, "The second", second.subList(shared, second.size()), first.subList(shared, first.size()));
        report.note(
                0,
                "Both lead to the same answer. Make the two cases exclude each other, or ask with {} or {}.",
                code("once/1"),
                code("distinct/1"));
        if (fork != null) {
            report.callers(fork, caller -> {});
        }
        return report.finish(List.of());
    }

    /** The first step of one proof, and the next clauses that only it uses. */
    private static void way(Report report, String which, List<Moment> own, List<Moment> other) {
        Moment start = own.get(0);
        Site site = start.site();
        if (start.port() == Port.UNIFY) {
            report.say(
                    1,
                    site,
                    start.time(),
                    which + " takes the clause {} at {}",
                    code(Report.written(site)),
                    place(site));
        } else {
            report.say(
                    1,
                    site,
                    start.time(),
                    which + (start.port() == Port.EXIT ? " has {} at {}" : " goes on with {} at {}"),
                    code(Grammars.show(start.top())),
                    place(site));
        }
        Set<Site> seen = other.stream().map(Moment::site).collect(Collectors.toCollection(HashSet::new));
        own.stream()
                .skip(1)
                .filter(moment -> moment.port() == Port.UNIFY && !moment.site().equals(site) && seen.add(moment.site()))
                .limit(MOST_STEPS)
                .forEach(moment -> report.say(
                        2,
                        moment.site(),
                        moment.time(),
                        "and then {} at {}",
                        code(Grammars.show(moment.top())),
                        place(moment.site())));
    }
}
