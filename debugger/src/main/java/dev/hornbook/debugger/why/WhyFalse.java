package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.FailedConstraint;
import dev.hornbook.engine.debug.History;
import dev.hornbook.engine.debug.Moment;
import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Puts the cause of a failure into words. */
public final class WhyFalse {

    private final Tracer tracer;
    private final History history;
    private final Report report;
    private final WhyNoMatch noMatch;

    public WhyFalse(Tracer tracer) {
        this.tracer = tracer;
        this.history = tracer.history;
        this.report = new Report(tracer);
        this.noMatch = new WhyNoMatch(report);
    }

    /** Looks at the failures from a time on. */
    public Explanation explain(long from) {
        Blame blame = new Blame();
        Blame.Suspect suspect = blame.find(history, from);
        if (suspect == null) {
            report.note(0, from > 0 ? "There are no more clauses to try." : "No goal of the query failed.");
            return report.finish(List.of());
        }
        Moment moment = history.at(suspect.failed());
        Activation goal = moment.top();
        WhyUnparsed.explain(tracer, report, goal);
        if (Blame.isExplicit(goal.site())) {
            explicit(moment, suspect.lastExit());
        } else {
            headline(goal, "failed", moment.time());
            reason(goal, suspect);
            Hints.about(goal).ifPresent(hint -> report.say(1, goal.site(), moment.time(), hint));
            ledTo(suspect.explicit());
        }
        for (long rival : suspect.rivals()) {
            Activation other = history.at(rival).top();
            if (!Blame.isExplicit(other.site())) {
                report.say(1, other.site(), rival, "so did {} at {}", code(Grammars.show(other)), place(other.site()));
            }
        }
        Cuts.Discard discard = Cuts.before(history, suspect.explicit() < 0 ? moment : history.at(suspect.explicit()));
        if (discard != null) {
            Site cut = discard.cut().site();
            report.say(
                    1,
                    cut,
                    discard.cut().time(),
                    "the cut at {} had discarded the other ways to prove {}",
                    place(cut),
                    code(Grammars.show(discard.call().top())));
        }
        report.callers(goal, caller -> {
            if (goal.clauses().isEmpty()) {
                noMatch.clauses(caller, caller.clauses(), 0, false);
            }
        });
        int others =
                blame.failures.values().stream().mapToInt(Blame.Tally::count).sum()
                        - 1
                        - suspect.rivals().size();
        if (others > 0) {
            report.note(0, Report.count(others, "other failure") + " on the way.");
        }
        if (history.start() > 0) {
            report.note(0, "The first " + history.start() + " ports are no longer in the history.");
        }
        return report.finish(blame.failures.entrySet().stream()
                .sorted(Comparator.comparingInt(failure -> -failure.getValue().count()))
                .map(failure -> new Explanation.Line(
                        0,
                        Phrase.of(
                                "{} at {} failed "
                                        + Report.count(failure.getValue().count(), "time"),
                                code(Report.written(failure.getKey())),
                                place(failure.getKey())),
                        failure.getKey().span,
                        failure.getValue().first()))
                .toList());
    }

    /** The goal with its values, and below it as it is written if that reads differently. */
    private void headline(Activation goal, String verb, long time) {
        Site site = goal.site();
        String shown = Grammars.show(goal);
        report.say(0, site, time, "{} " + verb + " at {}", code(shown), place(site));
        if (!site.isInQuery()
                && !shown.replace(" ", "").equals(Report.written(site).replace(" ", ""))) {
            report.say(1, site, time, "it is written {}", code(Report.written(site)));
        }
    }

    /** {@code fail} is never at fault itself: what let the run get there is. */
    private void explicit(Moment failure, long exit) {
        Activation clause = failure.top().caller();
        if (history.holds(exit)) {
            Activation condition = history.at(exit).top();
            headline(condition, "succeeded", exit);
            report.origins(condition);
            ledTo(failure.time());
        } else if (clause != null) {
            Site head = failure.site().head;
            report.say(
                    0,
                    head,
                    clause.called(),
                    "{} matched the clause {} at {}",
                    code(Grammars.show(clause)),
                    code(Report.written(head)),
                    place(head));
            ledTo(failure.time());
        } else {
            headline(failure.top(), "failed", failure.time());
        }
    }

    private void ledTo(long explicit) {
        if (history.holds(explicit)) {
            Site site = history.at(explicit).site();
            report.say(1, site, explicit, "that led to {} at {}", code(Report.written(site)), place(site));
        }
    }

    private void reason(Activation goal, Blame.Suspect suspect) {
        Site site = goal.site();
        long time = suspect.failed();
        Value term = goal.goal();
        List<Site> heads = goal.clauses();
        Mismatch sides = new Indicator("=", 2).equals(term.indicator()) ? Mismatch.of(term.arg(0), term.arg(1)) : null;
        FailedConstraint constraint = history.at(time).failedConstraint();
        if (Blame.isNegation(site) && suspect.lastExit() >= 0) {
            negated(suspect.lastExit());
        } else if (constraint != null) {
            WhyConstraint.sentences(tracer, goal, constraint).forEach(text -> report.say(1, site, time, text));
        } else if (!heads.isEmpty()) {
            noMatch.clauses(goal, heads, 1, true);
        } else if (Grammars.isTerminal(site)) {
            report.say(
                    1,
                    site,
                    time,
                    "the grammar expects {} where the input is {}",
                    code(Report.written(site)),
                    code(goal.text(term.arg(0), Explanation.DEPTH)));
        } else if (sides != null) {
            String actual = goal.text(sides.actual(), Explanation.DEPTH);
            report.say(1, site, time, "{} differs from {}", code(actual), code(report.show(goal, sides.expected())));
            Hints.about(sides).ifPresent(hint -> report.say(1, site, time, hint));
            report.origin(goal, sides.actual(), actual, 1);
        } else if (tracer.sites.isProgram(term.indicator())) {
            report.note(1, "{} has no clauses", code(String.valueOf(term.indicator())));
        } else {
            evaluated(goal, time);
            report.origins(goal);
        }
    }

    /** A failing {@code is/2} is clear only once its right side has been worked out. */
    private void evaluated(Activation goal, long time) {
        if (goal.site().term.is("is", 2) && (!tracer.isSolving() || tracer.isAtPort())) {
            String expression = goal.text(goal.goal().arg(1), Explanation.DEPTH);
            try {
                Map<String, String> values =
                        tracer.probe.solve(tracer.probe.parse("Value is " + expression), null, Explanation.DEPTH);
                if (values != null) {
                    report.say(
                            1,
                            goal.site(),
                            time,
                            "{} is {}, not {}",
                            code(expression),
                            code(String.valueOf(values.get("Value"))),
                            code(goal.text(goal.goal().arg(0), Explanation.DEPTH)));
                }
            } catch (PrologError cutShort) {
                report.say(1, goal.site(), time, "its two sides differ");
            }
        }
    }

    private void negated(long exit) {
        Activation proved = history.at(exit).top();
        Phrase because = Phrase.of("because {} succeeded", code(Grammars.show(proved)));
        Moment before = history.holds(exit - 1) ? history.at(exit - 1) : null;
        report.say(
                1,
                proved.site(),
                exit,
                before != null && before.port() == Port.UNIFY
                        ? because.and(", by the fact at {}", place(before.site()))
                        : because);
    }
}
