package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts marks into the clauses of a loaded program, and tells which of them each case comes to. */
final class Watcher {
    /** Watching a clause makes so many steps of one. */
    static final int SLOWER = 12;

    private final Subject subject;
    private final ScratchEngine scratch;
    private final Deadline deadline;
    /** After this share of the budget no more runs are watched. */
    private final double late;

    private final Set<SourcePredicate> watched = new HashSet<>();

    Watcher(Subject subject, ScratchEngine scratch, Deadline deadline) {
        this.subject = subject;
        this.scratch = scratch;
        this.deadline = deadline;
        late = Math.max(0.4, deadline.used() + 0.15);
    }

    /** False if the predicate cannot be watched. */
    boolean watch(SourcePredicate predicate) {
        if (predicate.isDynamic()
                || predicate.clauses.stream()
                        .map(clause -> clause.read().term())
                        .anyMatch(term -> term.is(":", 2) && SourceClause.isRule(term.arg(1)))) {
            return false;
        }
        List<Term> marked = predicate.clauses.stream()
                .map(clause -> subject.places().marked(clause, subject.written(clause), "reached"))
                .toList();
        return scratch.succeeds(
                        "hornbook_trials:watch(Predicate, Clauses)",
                        Map.of(
                                "Predicate",
                                predicate.number,
                                "Clauses",
                                Splice.marked(marked, subject.expands(predicate))))
                && watched.add(predicate);
    }

    /** A run that is cut short counts as far as it got. */
    Coverage cover(Case which, Outcome unwatched, Term limits) {
        Coverage run = new Coverage(subject);
        if (deadline.used() <= late && !deadline.isOver()) {
            run.known = true;
            scratch.all(
                    "hornbook_trials:clear_marks(Predicates, Places)",
                    Map.of("Predicates", run.calls.length, "Places", run.visits.length));
            try {
                Answer answer = scratch.first(
                        "hornbook_trials:ranked(Case, Limit, Rank)",
                        Map.of("Case", which.number(), "Limit", limits),
                        deadline.budget().dividedBy(20));
                // A program that looks at its own clauses sees the marks, and may then behave otherwise.
                int rank = answer == null ? 0 : number(answer.get("Rank"));
                run.known = rank == 0 || rank == unwatched.kind().rank || !subject.program.calls("clause");
            } catch (PrologException haltedOrSlow) {
                run.known = true;
            }
        }
        if (run.known) {
            read(run);
        }
        subject.clauses.stream()
                .filter(clause -> !run.known || !watched.contains(clause.predicate()))
                .forEach(clause -> run.assume(clause, true));
        return run;
    }

    private void read(Coverage run) {
        Answer answer;
        try {
            answer = scratch.all("hornbook_trials:marks(Last, Visits, Calls, Unmatched)", Map.of())
                    .get(0);
        } catch (PrologException lateStop) {
            run.known = false;
            return;
        }
        run.last = number(answer.get("Last"));
        copy(answer.get("Visits"), run.visits);

        copy(answer.get("Calls"), run.calls);
        for (Term pair : ParsedFile.listed(answer.get("Unmatched"))) {
            run.unmatched
                    .computeIfAbsent(number(pair.arg(0)), key -> new ArrayList<>())
                    .add(pair.arg(1));
        }
    }

    private static void copy(Term counts, int[] into) {
        Arrays.setAll(into, i -> i == 0 ? 0 : number(counts.arg(i - 1)));
    }

    private static int number(Term term) {
        return (int) ((Int) term).longValue();
    }
}
