package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import dev.hornbook.project.analysis.inference.Sort;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.repair.Repair;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the runs of the unchanged program and the checker say about each clause.
 *
 * <p>The <em>spectrum</em> of a clause is Ochiai's measure: the failing cases that reach a place in it, divided by the
 * geometric mean of all failing cases and all cases that reach that place. The place is the one before or after a goal
 * that gives the most. A clause whose head is wrong may never be entered, so a clause also inherits most of its
 * predicate's spectrum, the more if no case at all enters it.
 */
final class Evidence {
    /** One reason to suspect a clause. Weights add up, and the heaviest reason is the one that is shown. */
    record Clue(Span place, double weight, String words) {}

    /** With no more cases than this, spectra differ by chance as much as by the fault. */
    private static final int FEW_CASES = 8;

    /** No run shows which clauses of an expansion were used, so each gets this share of the spectrum of one that all use. */
    private static final double WHILE_LOADING = 0.9;

    private static final int FEWEST_ROWS = 6;

    final Subject subject;
    final List<Case> failing;
    final List<Case> passing;
    /** Calls of the failing cases that no head matched. */
    final Map<SourcePredicate, List<Term>> unmatched = new LinkedHashMap<>();

    private final Map<Case, Coverage> coverage;

    private final Map<SourcePredicate, List<Case>> failingByPredicate = new HashMap<>();
    private final Map<SourceClause, Double> spectra = new LinkedHashMap<>();
    private final Set<SourceClause> warned = new HashSet<>();
    private final Map<SourceClause, List<Clue>> clues = new HashMap<>();

    /** @param eligible tells the predicates that may be at fault */
    Evidence(Subject subject, TrialEngine trials, Predicate<SourcePredicate> eligible) throws Refusal {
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
                                        IntStream.rangeClosed(0, goals(clause).size())
                                                .mapToDouble(passed -> ochiai(run -> run.goalsPassed(clause) >= passed))
                                                .max()
                                                .orElse(0),
                                        inherited * ochiai(run -> run.called(clause.predicate()))));
                noteCoverage(clause);
            } else if (eligible.test(clause.predicate()) && subject.runsWhileLoading(clause.predicate())) {
                spectra.put(clause, WHILE_LOADING * ochiai(run -> true));
                add(
                        clause,
                        new Clue(
                                ParsedFile.spanOf(clause.head().term()),
                                0,
                                "This clause helps to rewrite the program while that is loaded."));
            }
        }
        subject.predicates.stream().filter(eligible).forEach(this::noteUnmatched);
        subject.predicates.forEach(this::noteOddOneOut);
        List<Diagnostic> problems = subject.problems();
        long places = problems.stream()
                .map(problem -> subject.clauseAt(problem.span()))
                .filter(spectra::containsKey)
                .distinct()
                .count();
        problems.forEach(problem -> noteProblem(problem, 2 * breadth() / Math.max(1, places)));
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

    double spectrum(SourceClause clause) {
        return spectra.getOrDefault(clause, 0.0);
    }

    /** How much more the runs tell than those of a few cases; 0 for those. */
    double breadth() {
        return Math.max(0, Math.log(coverage.size() / (double) FEW_CASES));
    }

    private static List<Term> goals(SourceClause clause) {
        Term rule = clause.read().term();
        return rule.is(":-", 2) || rule.is("-->", 2) || rule.is("=>", 2) ? Terms.operands(rule.arg(1), ",") : List.of();
    }

    /** How many goals of its clause a run must get past before a repair can matter; -1 if a call is enough. */
    int depth(Repair repair) {
        List<Term> goals = goals(repair.clause());
        int start = repair.edits().stream()
                .mapToInt(edit -> edit.span().start())
                .min()
                .orElse(0);
        if (repair.count() != 1
                || goals.isEmpty()
                || start < ParsedFile.spanOf(goals.get(0)).start()) {
            return -1;
        }
        // Another connective changes what the goals before it lead to.
        return repair.edits().stream().anyMatch(edit -> edit.replacement().matches(";|->|,"))
                ? 0
                : (int) goals.stream()
                        .filter(goal -> ParsedFile.spanOf(goal).end() < start)
                        .count();
    }

    /** Those of some cases that a change at a {@linkplain #depth depth} of a clause can affect. */
    List<Case> reaching(List<Case> cases, SourceClause clause, int depth) {
        return cases.stream()
                .filter(each -> depth < 0
                        ? run(each).called(clause.predicate())
                        : run(each).goalsPassed(clause) >= depth)
                .toList();
    }

    /** Whether a clause looks wrong without being run. */
    boolean isWarnedOf(SourceClause clause) {
        return warned.contains(clause);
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
        List<Term> goals = goals(clause);
        int furthest = coverage.values().stream()
                .mapToInt(run -> run.goalsPassed(clause))
                .max()
                .orElse(0);
        if (bad > 0
                && furthest < goals.size()
                && !goals.get(furthest).isAtom("fail")
                && !goals.get(furthest).isAtom("false")) {
            Term goal = goals.get(furthest);
            boolean own = subject.predicates.stream().anyMatch(predicate -> predicate
                    .indicator()
                    .equals(new Rules.BodyGoal(goal, clause.head().grammar()).indicator()));
            add(
                    clause,
                    new Clue(
                            ParsedFile.spanOf(goal),
                            (own ? 0.02 : 0.35) * (1 + breadth() * spectrum(clause)),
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

    /** In a table of facts, a name in a column of numbers, or a number in a column of names. */
    private void noteOddOneOut(SourcePredicate predicate) {
        List<SourceClause> rows = predicate.clauses;
        if (rows.size() < FEWEST_ROWS
                || !rows.stream()
                        .allMatch(row -> row.read().term().equals(row.head().term()))) {
            return;
        }
        for (int i = 0; i < predicate.indicator().arity(); i++) {
            int column = i;
            Map<Optional<Sort>, List<SourceClause>> bySort = rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> Optional.ofNullable(Sort.of(row.head().term().arg(column)))));
            bySort.forEach((sort, alike) -> {
                SourceClause row = alike.get(0);
                if (bySort.keySet().equals(Set.of(Optional.of(Sort.NUMBER), Optional.of(Sort.ATOM)))
                        && alike.size() == 1
                        && spectra.containsKey(row)
                        && warned.add(row)) {
                    Span place = ParsedFile.spanOf(row.head().term().arg(column));
                    add(
                            row,
                            new Clue(
                                    place,
                                    0.5 * (1 + breadth()) * spectrum(row),
                                    Vocabulary.code(place) + " is "
                                            + sort.orElseThrow().phrase
                                            + ", unlike what the other facts of " + predicate.label() + " have here."));
                }
            });
        }
    }

    /** {@code rarity} is more than 0 where a large program has hardly any other warning. */
    private void noteProblem(Diagnostic problem, double rarity) {
        SourceClause clause = subject.clauseAt(problem.span());
        if (clause != null && spectra.containsKey(clause) && !problem.code().equals("discontiguous")) {
            boolean again = !warned.add(clause);
            add(
                    clause,
                    new Clue(
                            problem.span(),
                            again ? 0.15 : (problem.code().equals("singleton") ? 0.8 : 1.2) * (1 + rarity),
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
