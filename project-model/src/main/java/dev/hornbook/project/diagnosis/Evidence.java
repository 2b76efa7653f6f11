package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.repair.Vocabulary;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.Coverage;
import dev.hornbook.project.diagnosis.trial.Outcome;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the runs of the unchanged program and the checker say about each clause.
 *
 * <p>The <em>spectrum</em> of a clause is Ochiai's measure: the failing cases that enter it, divided by the geometric mean
 * of all failing cases and all cases that enter it. A clause whose head is wrong may never be entered, so a clause also
 * inherits most of its predicate's spectrum, the more if no case at all enters it.
 */
final class Evidence {
    /** One reason to suspect a clause. Weights add up, and the heaviest reason is the one that is shown. */
    record Clue(Span place, double weight, String words) {}

    /** With no more cases than this, spectra differ by chance as much as by the fault. */
    private static final int FEW_CASES = 8;

    final Subject subject;
    final List<Case> failing;
    /** Calls of the failing cases that no head matched. */
    final Map<SourcePredicate, List<Term>> unmatched = new LinkedHashMap<>();

    private final Map<Case, Coverage> coverage;
    private final List<Case> passing;
    private final Map<SourcePredicate, List<Case>> failingByPredicate = new HashMap<>();
    private final Map<SourceClause, Double> spectra = new LinkedHashMap<>();
    private final Map<SourceClause, List<Clue>> clues = new HashMap<>();

    /** @param eligible tells the predicates that may be at fault */
    Evidence(Subject subject, TrialEngine trials, Predicate<SourcePredicate> eligible) {
        this.subject = subject;
        failing = trials.failing();
        passing = trials.cases.stream()
                .filter(each -> trials.outcome(each).kind() == Outcome.Kind.PASSED)
                .toList();
        coverage = trials.cover();
        for (SourceClause clause : subject.clauses) {
            if (eligible.test(clause.predicate()) && count(failing, run -> run.called(clause.predicate())) > 0) {
                double inherited = count(trials.cases, run -> run.entered(clause)) == 0 ? 0.95 : 0.6;
                double doubt = trials.isWatched(clause.predicate()) ? 1 : 0.7;
                spectra.put(
                        clause,
                        doubt
                                * Math.max(
                                        ochiai(run -> run.entered(clause)),
                                        inherited * ochiai(run -> run.called(clause.predicate()))));
                noteCoverage(clause);
            }
        }
        subject.predicates.stream().filter(eligible).forEach(this::noteUnmatched);
        subject.problems().forEach(this::noteProblem);
        failing.forEach(each -> noteError(each, trials.outcome(each)));
    }

    private Coverage run(Case which) {
        return Objects.requireNonNull(coverage.get(which));
    }

    private int count(List<Case> cases, Predicate<Coverage> test) {
        return (int) cases.stream().map(this::run).filter(test).count();
    }

    private double ochiai(Predicate<Coverage> test) {
        int bad = count(failing, test);
        return bad == 0 ? 0 : bad / Math.sqrt((double) failing.size() * (bad + count(passing, test)));
    }

    /** The clauses of the predicates that a failing case calls. */
    Set<SourceClause> reached() {
        return spectra.keySet();
    }

    /** Weighted by how much it tells, which grows with the number of cases. */
    double spectrum(SourceClause clause) {
        return spectra.getOrDefault(clause, 0.0)
                * Math.max(1, Math.log(coverage.size() / (double) FEW_CASES) * 1.5 + 1);
    }

    /** The cases that a change to a predicate can affect, those that fail first. */
    List<Case> through(SourcePredicate predicate) {
        return Stream.concat(failing.stream(), passing.stream())
                .filter(each -> run(each).called(predicate))
                .toList();
    }

    boolean isEnteredByAny(SourceClause clause) {
        return coverage.values().stream().anyMatch(run -> run.entered(clause));
    }

    /** The failing cases that a change to a predicate could mend. */
    List<Case> failingThrough(SourcePredicate predicate) {
        return failingByPredicate.computeIfAbsent(predicate, key -> failing.stream()
                .filter(each -> run(each).called(predicate))
                .toList());
    }

    /** Whether an error that keeps a clause from loading could be why cases fail: one of them needs that clause's predicate. */
    boolean mayExplain(Diagnostic error) {
        Span place = error.span();
        List<String> lost = subject.fileOf(place).file().skipped.stream()
                .filter(span -> span.start() <= place.start() && place.start() <= span.end())
                .flatMap(span -> ParsedFile.headsIn(span).stream())
                .toList();
        Stream<ReadResult.Clause> users =
                Stream.concat(reached().stream().map(SourceClause::read), subject.testClauses.stream());
        return failing.isEmpty()
                || reached().isEmpty()
                || !Set.of("syntax", "builtin").contains(error.code())
                || reached().stream()
                        .anyMatch(clause ->
                                lost.contains(clause.predicate().indicator().name()))
                || error.message().contains("full stop too many before them")
                || users.flatMap(clause -> Terms.subterms(clause.term()).stream())
                        .anyMatch(term -> term.isCallable() && lost.contains(Terms.name(term)));
    }

    List<Clue> clues(SourceClause clause) {
        return clues.getOrDefault(clause, List.of());
    }

    Set<SourceClause> suspected() {
        return clues.keySet();
    }

    void add(SourceClause clause, Clue clue) {
        clues.computeIfAbsent(clause, key -> new ArrayList<>()).add(clue);
    }

    private void noteCoverage(SourceClause clause) {
        Span head = ParsedFile.spanOf(clause.head().term());
        int bad = count(failing, run -> run.entered(clause));
        int good = count(passing, run -> run.entered(clause));
        String words;
        if (bad == 0) {
            words = clause.predicate().label()
                    + " is called on the way to the failure, but the head of this clause never matches.";
        } else if (failing.size() + passing.size() == 1) {
            words = "This clause is used on the way to the failure.";
        } else {
            words = "This clause is used by " + bad + " of " + failing.size() + " failing and " + good + " of "
                    + passing.size() + " passing tests.";
        }
        add(clause, new Clue(head, 0, words));
        Term rule = clause.read().term();
        List<Term> goals = rule.is(":-", 2) ? Terms.operands(rule.arg(1), ",") : List.of();
        int furthest = coverage.values().stream()
                .mapToInt(run -> run.goalsPassed(clause))
                .max()
                .orElse(0);
        if (bad > 0
                && furthest < goals.size()
                && !goals.get(furthest).isAtom("fail")
                && !goals.get(furthest).isAtom("false")) {
            Term goal = goals.get(furthest);
            boolean own = subject.predicates.stream()
                    .anyMatch(predicate -> predicate.indicator().equals(Indicator.of(goal)));
            add(
                    clause,
                    new Clue(
                            ParsedFile.spanOf(goal),
                            own ? 0.02 : 0.35,
                            "No run ever gets past " + Vocabulary.code(ParsedFile.spanOf(goal)) + "."));
        }
    }

    private void noteUnmatched(SourcePredicate predicate) {
        List<Term> calls = failing.stream()
                .flatMap(each -> run(each).unmatched().getOrDefault(predicate.number, List.of()).stream())
                .limit(50)
                .toList();
        if (calls.isEmpty()) {
            return;
        }
        unmatched.put(predicate, calls);
        double share = ochiai(run -> run.unmatched().containsKey(predicate.number));
        // A clause that is never used is probably the one that should have matched.
        SourceClause blamed = predicate.clauses.stream()
                .filter(clause -> !isEnteredByAny(clause))
                .findFirst()
                .orElse(predicate.clauses.get(0));
        add(
                blamed,
                new Clue(
                        ParsedFile.spanOf(blamed.head().term()),
                        0.6 * share * share,
                        "No clause of " + predicate.label() + " matches the call `" + Vocabulary.shown(calls.get(0))
                                + "`. One may be missing, or have a wrong head."));
    }

    private void noteProblem(Diagnostic problem) {
        SourceClause clause = subject.clauseAt(problem.span());
        if (clause != null && spectra.containsKey(clause) && !problem.code().equals("discontiguous")) {
            boolean again = clues(clause).stream().anyMatch(clue -> clue.weight >= 0.8);
            add(
                    clause,
                    new Clue(
                            problem.span(),
                            again ? 0.15 : problem.code().equals("singleton") ? 0.8 : 1.2,
                            problem.message()));
        }
    }

    private void noteError(Case which, Outcome outcome) {
        int last = run(which).last();
        if (last > 0
                && spectra.containsKey(subject.clauses.get(last - 1))
                && (outcome.kind() == Outcome.Kind.RAISED || outcome.kind() == Outcome.Kind.LIMIT)) {
            SourceClause clause = subject.clauses.get(last - 1);
            boolean raised = outcome.kind() == Outcome.Kind.RAISED;
            add(
                    clause,
                    new Clue(
                            ParsedFile.spanOf(clause.head().term()),
                            (raised ? 0.3 : 0.15) / failing.size(),
                            raised
                                    ? "This clause was running when " + which.label() + " raised an error: "
                                            + outcome.words()
                                                    .lines()
                                                    .findFirst()
                                                    .orElse("")
                                    : "This clause is part of a run that does not end."));
        }
    }
}
