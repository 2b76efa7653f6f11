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
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the cause of a failure into words. */
final class WhyFalse {
    private static final int MAX_CLAUSES = 5;
    private static final int MAX_CALLERS = 4;
    private static final int MAX_SPELLING = 40;
    private static final int ORIGIN_SEARCH = 10_000;

    private final Tracer tracer;
    private final History history;
    private final List<Explanation.Line> lines = new ArrayList<>();

    private record Difference(Site head, Mismatch mismatch, String actual, String expected, int distance) {}

    WhyFalse(Tracer tracer) {
        this.tracer = tracer;
        this.history = tracer.history;
    }

    Explanation explain(long from) {
        Blame blame = new Blame();
        Blame.Suspect suspect = blame.find(history, from);
        if (suspect == null) {
            say(0, from > 0 ? "There are no more clauses to try." : "No goal of the query failed.", null, -1);
            return new Explanation(lines, List.of());
        }
        Moment moment = history.at(suspect.failed());
        Activation goal = moment.top();
        say(0, goal.text(Views.DEPTH) + " failed at " + goal.site().place(), goal.site(), moment.time());
        reason(goal, suspect);
        for (long rival : suspect.rivals()) {
            Activation other = history.at(rival).top();
            say(1, "so did " + other.text(Views.DEPTH) + " at " + other.site().place(), other.site(), rival);
        }
        callers(goal);
        List<Explanation.Line> folded = new ArrayList<>();
        blame.failures.entrySet().stream()
                .sorted(Comparator.comparingInt(failure -> -failure.getValue().count()))
                .forEach(failure -> {
                    Site site = failure.getKey();
                    Blame.Tally tally = failure.getValue();
                    folded.add(new Explanation.Line(
                            0,
                            site.span.text() + " at " + site.place() + " failed " + count(tally.count(), "time"),
                            site.span,
                            tally.first()));
                });
        int others =
                blame.failures.values().stream().mapToInt(Blame.Tally::count).sum()
                        - 1
                        - suspect.rivals().size();
        if (others > 0) {
            say(0, count(others, "other failure") + " on the way.", null, -1);
        }
        if (history.start() > 0) {
            say(0, "The first " + history.start() + " ports are no longer in the history.", null, -1);
        }
        return new Explanation(lines, folded);
    }

    private void reason(Activation goal, Blame.Suspect suspect) {
        Site site = goal.site();
        Value term = goal.goal();
        List<Site> heads = goal.clauses();
        Mismatch sides = new Indicator("=", 2).equals(term.indicator()) ? Mismatch.of(term.arg(0), term.arg(1)) : null;
        FailedConstraint constraint = history.at(suspect.failed()).failedConstraint();
        if (Blame.isNegation(site) && suspect.lastExit() >= 0) {
            Activation proved = history.at(suspect.lastExit()).top();
            say(
                    1,
                    "because " + proved.text(Views.DEPTH) + " succeeded" + byClause(suspect.lastExit()),
                    proved.site(),
                    suspect.lastExit());
        } else if (constraint != null) {
            WhyConstraint.sentences(tracer, goal, constraint).forEach(text -> say(1, text, site, suspect.failed()));
        } else if (!heads.isEmpty()) {
            clauses(goal, heads, 1, true);
        } else if (sides != null) {
            boolean terminal = !site.span.text().contains("=");
            String actual = goal.text(sides.actual(), Views.DEPTH);
            String expected = show(goal, sides.expected());
            say(
                    1,
                    terminal
                            ? "the grammar expects " + site.span.text() + " where the input is "
                                    + goal.text(term.arg(0), Views.DEPTH)
                            : actual + " differs from " + expected,
                    site,
                    suspect.failed());
            if (!terminal) {
                origin(goal, sides.actual(), actual, 1);
            }
        } else if (tracer.isProgram(term.indicator())) {
            say(1, term.indicator() + " has no clauses", null, -1);
        } else {
            evaluated(goal, suspect.failed());
            Set<Var> used = Terms.variables(site.term);
            goal.variables().forEach((name, value) -> {
                if (!value.isUnbound()
                        && used.stream().anyMatch(variable -> variable.name().equals(name))) {
                    origin(goal, value, name + " = " + goal.text(value, Views.DEPTH), 1);
                }
            });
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
                    say(
                            1,
                            expression + " is " + values.get("Value") + ", not "
                                    + goal.text(goal.goal().arg(0), Views.DEPTH),
                            goal.site(),
                            time);
                }
            } catch (PrologError cutShort) {
                say(1, "its two sides differ", goal.site(), time);
            }
        }
    }

    private String byClause(long exit) {
        Moment before = history.holds(exit - 1) ? history.at(exit - 1) : null;
        return before != null && before.port() == Port.UNIFY
                ? ", by the fact at " + before.site().place()
                : "";
    }

    /** The clauses that came nearest are shown first: a misspelling is the likeliest cause. */
    private void clauses(Activation goal, List<Site> heads, int indent, boolean withOrigin) {
        List<Difference> differences = new ArrayList<>();
        for (Site head : heads) {
            Mismatch mismatch = Mismatch.of(goal.goal(), head.term);
            // Of a caller's other clauses only near misses are news, such as a base case for 1 where 0 arrives.
            boolean nearMiss = mismatch != null && mismatch.actual().arity() == 0;
            if (mismatch != null && (withOrigin || nearMiss)) {
                String actual = goal.text(mismatch.actual(), Views.DEPTH);
                String expected = show(goal, mismatch.expected());
                differences.add(new Difference(head, mismatch, actual, expected, distance(actual, expected)));
            }
        }
        differences.sort(Comparator.<Difference>comparingInt(difference -> -difference.mismatch.matched())
                .thenComparingInt(Difference::distance));
        if (withOrigin) {
            say(indent, "no clause of " + heads.get(0).predicate + " matches:", null, -1);
        }
        int limit = withOrigin ? MAX_CLAUSES : 2;
        for (Difference difference : differences.subList(0, Math.min(limit, differences.size()))) {
            say(
                    indent + 1,
                    difference.head.place() + " " + tracer.write(difference.head.term, names(difference.head.term))
                            + ": argument " + difference.mismatch.argument() + " has " + difference.actual
                            + " where the clause has " + difference.expected,
                    difference.head,
                    -1);
        }
        if (differences.size() > limit) {
            say(indent + 1, "and " + count(differences.size() - limit, "more clause"), null, -1);
        }
        if (withOrigin && !differences.isEmpty()) {
            Difference nearest = differences.get(0);
            origin(goal, nearest.mismatch.actual(), nearest.actual, indent);
            strangers(goal, heads, nearest.mismatch.argument(), indent);
        }
    }

    /** A later constant that no clause accepts dooms the goal, whatever the arguments before it are. */
    private void strangers(Activation goal, List<Site> heads, int after, int indent) {
        for (int i = after; i < goal.goal().arity(); i++) {
            int index = i;
            Value value = goal.goal().arg(i);
            if (value.isUnbound() || value.arity() > 0) {
                continue;
            }
            Term constant = value.toTerm(1);
            if (heads.stream()
                    .map(head -> head.term.arg(index))
                    .noneMatch(part -> part instanceof Var || part.equals(constant))) {
                String text = goal.text(value, Views.DEPTH);
                say(indent, "and no clause has " + text + " as argument " + (i + 1), null, -1);
                origin(goal, value, text, indent);
            }
        }
    }

    /** A value that a caller passed on has lost its binding on the way, so the callers are asked too. */
    private void origin(Activation goal, Value value, String text, int indent) {
        Activation row = goal;
        for (int i = 0; i < ORIGIN_SEARCH && row != null; i++, row = row.caller()) {
            long bound = i == 0 ? value.boundAt() : -1;
            Value call = row.goal();
            boolean passed = false;
            for (int k = 0; k < call.arity(); k++) {
                if (call.arg(k).isSame(value)) {
                    passed = true;
                    bound = Math.max(bound, call.arg(k).boundAt());
                }
            }
            if (history.holds(bound)) {
                Moment binding = history.at(bound);
                say(
                        indent,
                        text + " was bound at " + binding.site().place() + " by " + binding.goal(Views.DEPTH),
                        binding.site(),
                        bound);
                return;
            } else if (isWritten(row.site().term, value)) {
                if (i > 0) {
                    say(indent, text + " was written at " + row.site().place(), row.site(), row.called());
                }
                return;
            } else if (i > 0 && !passed && call.arity() == 0) {
                return;
            }
        }
    }

    private static boolean isWritten(Term goal, Value value) {
        return value.arity() == 0 && Terms.subterms(goal).contains(value.toTerm(1));
    }

    private void callers(Activation goal) {
        int shown = 0;
        Site last = goal.site();
        for (Activation row = goal.caller(); row != null; row = row.caller()) {
            boolean outermost = row.depth() == 1;
            if (shown == 0 || outermost || (shown < MAX_CALLERS && row.site() != last)) {
                Activation asCalled =
                        history.holds(row.called()) ? history.at(row.called()).top() : row;
                say(
                        0,
                        "needed by " + asCalled.text(Views.DEPTH) + " at "
                                + row.site().place(),
                        row.site(),
                        row.called());
                if (shown++ == 0 && goal.clauses().isEmpty()) {
                    clauses(asCalled, asCalled.clauses(), 0, false);
                }
            }
            last = row.site();
        }
    }

    private String show(Activation scope, Object term) {
        return term instanceof Value value
                ? scope.text(value, Views.DEPTH)
                : tracer.write((Term) term, names((Term) term));
    }

    private static Map<Var, String> names(Term term) {
        Map<Var, String> names = new HashMap<>();
        Terms.variables(term).forEach(variable -> names.put(variable, variable.name()));
        return names;
    }

    /** The edit distance between the starts of two texts. */
    private static int distance(String one, String other) {
        int width = Math.min(other.length(), MAX_SPELLING);
        int[] row = new int[width + 1];
        Arrays.setAll(row, i -> i);
        for (int i = 0; i < Math.min(one.length(), MAX_SPELLING); i++) {
            int diagonal = row[0]++;
            for (int k = 1; k <= width; k++) {
                int replaced = diagonal + (one.charAt(i) == other.charAt(k - 1) ? 0 : 1);
                diagonal = row[k];
                row[k] = Math.min(replaced, Math.min(row[k], row[k - 1]) + 1);
            }
        }
        return row[width];
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void say(int indent, String text, @Nullable Site site, long time) {
        lines.add(new Explanation.Line(indent, text, site == null ? null : site.span, time));
    }
}
