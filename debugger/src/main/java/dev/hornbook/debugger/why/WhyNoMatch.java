package dev.hornbook.debugger.why;

import static dev.hornbook.debugger.why.Phrase.code;
import static dev.hornbook.debugger.why.Phrase.place;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Says where the heads of a predicate's clauses differ from a goal. */
final class WhyNoMatch {
    private static final int MAX_CLAUSES = 5;
    private static final int MAX_SPELLING = 40;
    private static final int LONGEST_LIST = 10_000;

    private final Report report;

    private record Difference(Site head, Mismatch mismatch, String actual, String expected, int distance) {}

    WhyNoMatch(Report report) {
        this.report = report;
    }

    /** The clauses that came nearest are shown first: a misspelling is the likeliest cause. */
    void clauses(Activation goal, List<Site> heads, int indent, boolean withOrigin) {
        List<Difference> differences = new ArrayList<>();
        for (Site head : heads) {
            Mismatch mismatch = Mismatch.of(goal.goal(), head.term);
            // Of a caller's other clauses only near misses are news, such as a base case for 1 where 0 arrives.
            boolean nearMiss = mismatch != null
                    && (mismatch.actual().arity() == 0 || Hints.about(mismatch).isPresent());
            if (mismatch != null && (withOrigin || nearMiss)) {
                String actual = goal.text(mismatch.actual(), Explanation.DEPTH);
                String expected = report.show(goal, mismatch.expected());
                differences.add(new Difference(head, mismatch, actual, expected, distance(actual, expected)));
            }
        }
        differences.sort(Comparator.<Difference>comparingInt(difference -> -difference.mismatch.matched())
                .thenComparingInt(Difference::distance));
        if (withOrigin) {
            report.note(indent, "no clause of {} matches:", code(heads.get(0).predicate));
        }
        int limit = withOrigin ? MAX_CLAUSES : 2;
        for (Difference difference : differences.subList(0, Math.min(limit, differences.size()))) {
            report.say(
                    indent + 1,
                    difference.head,
                    -1,
                    "{} {}: " + argument(goal, difference.mismatch) + " has {} where the clause has {}",
                    place(difference.head),
                    code(
                            Grammars.isRule(difference.head)
                                    ? Report.written(difference.head)
                                    : report.show(goal, difference.head.term)),
                    code(difference.actual),
                    code(difference.expected));
        }
        if (differences.size() > limit) {
            report.note(indent + 1, "and " + Report.count(differences.size() - limit, "more clause"));
        }
        differences.stream()
                .flatMap(difference -> Hints.about(difference.mismatch).stream())
                .findFirst()
                .ifPresent(hint -> report.say(indent + 1, null, -1, hint));
        if (withOrigin && !differences.isEmpty()) {
            Difference nearest = differences.get(0);
            report.origin(goal, nearest.mismatch.actual(), nearest.actual, indent);
            strangers(goal, heads, nearest.mismatch.argument(), indent);
        }
    }

    private static String argument(Activation goal, Mismatch mismatch) {
        Value whole = goal.goal().arg(mismatch.argument() - 1);
        String part =
                whole.isSame(mismatch.actual()) ? "" : isTail(mismatch.actual(), whole) ? "the rest of " : "a part of ";
        return part + "argument " + mismatch.argument();
    }

    private static boolean isTail(Value part, Value list) {
        Value rest = list;
        for (int i = 0; i < LONGEST_LIST && rest.isListCell() && !rest.isSame(part); i++) {
            rest = rest.arg(1);
        }
        return rest.isSame(part);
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
                String text = goal.text(value, Explanation.DEPTH);
                report.note(indent, "and no clause has {} as argument " + (i + 1), code(text));
                report.origin(goal, value, text, indent);
            }
        }
    }

    /** The edit distance between the starts of two texts. */
    static int distance(String one, String other) {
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
}
