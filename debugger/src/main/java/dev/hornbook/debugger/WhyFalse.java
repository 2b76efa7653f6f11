package dev.hornbook.debugger;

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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Puts the cause of a failure into words. */
final class WhyFalse {

    private final Tracer tracer;
    private final History history;
    private final Report report;
    private final WhyNoMatch noMatch;

    WhyFalse(Tracer tracer) {
        this.tracer = tracer;
        this.history = tracer.history;
        this.report = new Report(tracer);
        this.noMatch = new WhyNoMatch(report);
    }

    Explanation explain(long from) {
        Blame blame = new Blame();
        Blame.Suspect suspect = blame.find(history, from);
        if (suspect == null) {
            report.say(0, from > 0 ? "There are no more clauses to try." : "No goal of the query failed.", null, -1);
            return report.finish(List.of());
        }
        Moment moment = history.at(suspect.failed());
        Activation goal = moment.top();
        report.say(0, goal.text(Views.DEPTH) + " failed at " + goal.site().place(), goal.site(), moment.time());
        reason(goal, suspect);
        Hints.about(goal).ifPresent(hint -> report.say(1, hint, goal.site(), moment.time()));
        for (long rival : suspect.rivals()) {
            Activation other = history.at(rival).top();
            report.say(
                    1,
                    "so did " + other.text(Views.DEPTH) + " at " + other.site().place(),
                    other.site(),
                    rival);
        }
        Cuts.Discard discard = Cuts.before(history, moment);
        if (discard != null) {
            Site cut = discard.cut().site();
            report.say(
                    1,
                    "the cut at " + cut.place() + " had discarded the other ways to prove "
                            + discard.call().goal(Views.DEPTH),
                    cut,
                    discard.cut().time());
        }
        report.callers(goal, caller -> {
            if (goal.clauses().isEmpty()) {
                noMatch.clauses(caller, caller.clauses(), 0, false);
            }
        });
        List<Explanation.Line> folded = new ArrayList<>();
        blame.failures.entrySet().stream()
                .sorted(Comparator.comparingInt(failure -> -failure.getValue().count()))
                .forEach(failure -> {
                    Site site = failure.getKey();
                    Blame.Tally tally = failure.getValue();
                    folded.add(new Explanation.Line(
                            0,
                            site.span.text() + " at " + site.place() + " failed " + Report.count(tally.count(), "time"),
                            site.span,
                            tally.first()));
                });
        int others =
                blame.failures.values().stream().mapToInt(Blame.Tally::count).sum()
                        - 1
                        - suspect.rivals().size();
        if (others > 0) {
            report.say(0, Report.count(others, "other failure") + " on the way.", null, -1);
        }
        if (history.start() > 0) {
            report.say(0, "The first " + history.start() + " ports are no longer in the history.", null, -1);
        }
        return report.finish(folded);
    }

    private void reason(Activation goal, Blame.Suspect suspect) {
        Site site = goal.site();
        Value term = goal.goal();
        List<Site> heads = goal.clauses();
        Mismatch sides = new Indicator("=", 2).equals(term.indicator()) ? Mismatch.of(term.arg(0), term.arg(1)) : null;
        FailedConstraint constraint = history.at(suspect.failed()).failedConstraint();
        if (Blame.isNegation(site) && suspect.lastExit() >= 0) {
            Activation proved = history.at(suspect.lastExit()).top();
            report.say(
                    1,
                    "because " + proved.text(Views.DEPTH) + " succeeded" + byClause(suspect.lastExit()),
                    proved.site(),
                    suspect.lastExit());
        } else if (constraint != null) {
            WhyConstraint.sentences(tracer, goal, constraint)
                    .forEach(text -> report.say(1, text, site, suspect.failed()));
        } else if (!heads.isEmpty()) {
            noMatch.clauses(goal, heads, 1, true);
        } else if (sides != null) {
            boolean terminal = !site.span.text().contains("=");
            String actual = goal.text(sides.actual(), Views.DEPTH);
            String expected = report.show(goal, sides.expected());
            report.say(
                    1,
                    terminal
                            ? "the grammar expects " + site.span.text() + " where the input is "
                                    + goal.text(term.arg(0), Views.DEPTH)
                            : actual + " differs from " + expected,
                    site,
                    suspect.failed());
            if (!terminal) {
                Hints.about(sides).ifPresent(hint -> report.say(1, hint, site, suspect.failed()));
                report.origin(goal, sides.actual(), actual, 1);
            }
        } else if (tracer.sites.isProgram(term.indicator())) {
            report.say(1, term.indicator() + " has no clauses", null, -1);
        } else {
            evaluated(goal, suspect.failed());
            report.origins(goal);
        }
    }

    /** A failing {@code is/2} is clear only once its right side has been worked out. */
    private void evaluated(Activation goal, long time) {
        if (goal.site().term.is("is", 2) && (!tracer.isSolving() || tracer.isAtPort())) {
            String expression = goal.text(goal.goal().arg(1), Views.DEPTH);
            try {
                Map<String, String> values =
                        tracer.probe.solve(tracer.probe.parse("Value is " + expression), null, Views.DEPTH);
                if (values != null) {
                    report.say(
                            1,
                            expression + " is " + values.get("Value") + ", not "
                                    + goal.text(goal.goal().arg(0), Views.DEPTH),
                            goal.site(),
                            time);
                }
            } catch (PrologError cutShort) {
                report.say(1, "its two sides differ", goal.site(), time);
            }
        }
    }

    private String byClause(long exit) {
        Moment before = history.holds(exit - 1) ? history.at(exit - 1) : null;
        return before != null && before.port() == Port.UNIFY
                ? ", by the fact at " + before.site().place()
                : "";
    }
}
