package dev.hornbook.project.diagnosis.repair;

import static dev.hornbook.project.diagnosis.repair.ClauseParts.quote;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.List;

/** Moves, removes and negates goals, and adds cuts. */
final class GoalRepairs {
    private static final int FURTHEST_MOVE = 5;

    private final ClauseParts clause;
    private final List<Repair> found = new ArrayList<>();

    private GoalRepairs(ClauseParts clause) {
        this.clause = clause;
    }

    static List<Repair> of(ClauseParts clause) {
        GoalRepairs repairs = new GoalRepairs(clause);
        for (ClauseParts.Sequence sequence : clause.sequences) {
            for (int i = 0; i < sequence.goals().size(); i++) {
                repairs.move(sequence.goals(), i);
                repairs.remove(sequence.goals(), i);
                repairs.negate(sequence.goals().get(i));
            }
        }
        repairs.cuts();
        return repairs.found;
    }

    private void move(List<Term> goals, int from) {
        Span moved = clause.asGoal(goals.get(from));
        for (int to = Math.max(0, from - FURTHEST_MOVE); to < Math.min(goals.size(), from + FURTHEST_MOVE + 1); to++) {
            Span other = clause.asGoal(goals.get(to));
            if (to > from) {
                found.add(Repair.within(
                        clause.clause,
                        moved,
                        to == from + 1 ? 1.1 : 1.5,
                        "The order of the goals " + quote(moved) + " and " + quote(other) + " looks wrong",
                        "with the two swapped",
                        new Edit(moved, other.text()),
                        new Edit(other, moved.text())));
            }
            if (Math.abs(to - from) > 1) {
                found.add(Repair.within(
                        clause.clause,
                        moved,
                        1.6,
                        "The goal " + quote(moved) + " seems to come too " + (to < from ? "late" : "early"),
                        "with it " + (to < from ? "before " : "after ") + quote(other),
                        removal(goals, from),
                        clause.insertion(goals, to < from ? to : to + 1, moved.text())));
            }
        }
    }

    private Edit removal(List<Term> goals, int index) {
        Span goal = clause.asGoal(goals.get(index));
        Source source = goal.source();
        if (goals.size() > 1) {
            return new Edit(
                    index > 0
                            ? new Span(
                                    source, clause.asGoal(goals.get(index - 1)).end(), goal.end())
                            : new Span(
                                    source,
                                    goal.start(),
                                    clause.asGoal(goals.get(1)).start()),
                    "");
        }
        return clause.clause.read().term().is(":-", 2) && goals.equals(clause.goals())
                ? new Edit(
                        new Span(
                                source,
                                clause.outer(clause.head).end(),
                                clause.clause.span().end() - 1),
                        "")
                : new Edit(goal, clause.grammar ? "[]" : "true");
    }

    private void remove(List<Term> goals, int index) {
        Span goal = clause.asGoal(goals.get(index));
        boolean cut = goals.get(index).isAtom("!");
        found.add(Repair.within(
                clause.clause,
                goal,
                cut ? 1.3 : 2.4,
                cut
                        ? "This cut throws away answers that are needed"
                        : "The goal " + quote(goal) + " seems to ask too much",
                "without it",
                removal(goals, index)));
    }

    private void negate(Term goal) {
        Span span = clause.asGoal(goal);
        if (goal.is("\\+", 1) || goal.is("not", 1)) {
            found.add(Repair.within(
                    clause.clause,
                    span,
                    1.4,
                    "The negation in " + quote(span) + " looks wrong",
                    "without it",
                    new Edit(span, clause.asGoal(goal.arg(0)).text())));
        } else if (goal instanceof Compound
                && !goal.is("is", 2)
                && !ClauseParts.COMPARISONS.contains(Terms.name(goal))) {
            found.add(Repair.within(
                    clause.clause,
                    span,
                    isTest(goal) ? 1.7 : 3,
                    "The goal " + quote(span) + " seems to say the opposite of what is meant",
                    "with `\\+` before it",
                    new Edit(span, "\\+ " + span.text())));
        }
    }

    /** Whether a goal only uses variables that appear before it, and the rest of the clause can do without its bindings. */
    private boolean isTest(Term goal) {
        int start = ParsedFile.spanOf(goal).start();
        boolean last = !clause.goals().isEmpty()
                && clause.goals().get(clause.goals().size() - 1).equals(goal);
        return !(last && clause.clause.predicate().indicator().equals(Indicator.of(goal)))
                && Terms.variables(goal).stream()
                        .map(variable -> clause.clause.read().variables().get(variable.name()))
                        .allMatch(first ->
                                first == null || ParsedFile.spanOf(first).start() < start);
    }

    private void cuts() {
        List<Term> goals = clause.goals();
        Span head = ParsedFile.spanOf(clause.head);
        for (int i = 0; i <= goals.size(); i++) {
            Span after = i == 0 ? head : clause.asGoal(goals.get(i - 1));
            // A cut belongs after the tests that choose a clause from others.
            boolean chooses =
                    clause.clause.position() < clause.clause.predicate().clauses.size() - 1;
            boolean guarded =
                    goals.subList(0, i).stream().allMatch(this::isTest) && (i == goals.size() || !isTest(goals.get(i)));
            found.add(Repair.within(
                    clause.clause,
                    after,
                    chooses && guarded ? 1.45 : chooses ? 1.9 : 2.4,
                    "After " + quote(after) + " other answers are still tried, and give wrong results",
                    "with a cut there",
                    clause.insertion(goals, i, "!")));
        }
    }
}
