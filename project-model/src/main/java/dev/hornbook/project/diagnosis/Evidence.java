package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.repair.Discrepancy;
import dev.hornbook.project.diagnosis.repair.Habits;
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
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the runs of the unchanged program, its text and the checker say about each clause.
 *
 * <p>The <em>suspicion</em> of a clause is the logarithm of its odds of holding the fault, up to a constant. It is the sum of
 * a part for its {@linkplain Spectra spectrum} and the weights of its {@linkplain Clue clues}. A clue weighs the more, the
 * fewer clauses have one of its kind: a singleton variable tells little in a program that is full of them.
 */
final class Evidence {
    private static final double PER_SPECTRUM = 1.3;
    private static final double PER_BROAD_SPECTRUM = 2;
    private static final double PER_RATIO = 1.3;
    /** For a predicate that every failing case calls. One fault can be nowhere else. */
    private static final double COMMON = 2.3;

    /** A clue that weighs less says no more than the counts of the runs do. */
    private static final double TELLING = 0.45;

    private static final double ONE_SINGLETON = 0.75;
    /** Where more clauses than this have a clue of one kind, it is how the program is written. */
    private static final double MANY = 10;

    private static final int FEWEST_CLAUSES = 8;
    private static final int MOST_MISMATCHES = 6;

    final Subject subject;
    final List<Case> failing;
    final List<Case> passing;
    final Habits habits;
    final List<Discrepancy> mismatches = new ArrayList<>();
    /** Calls of the failing cases that no head matched. */
    final Map<SourcePredicate, List<Term>> unmatched = new LinkedHashMap<>();

    private final Map<Case, Coverage> coverage;
    private final Spectra runs;
    private final Map<SourcePredicate, List<Case>> failingByPredicate = new HashMap<>();
    private final Map<SourceClause, Double> spectra = new LinkedHashMap<>();
    private final Map<SourceClause, Map<Clue.Kind, Clue>> clues = new HashMap<>();
    private final Map<Clue.Kind, Double> strengths = new EnumMap<>(Clue.Kind.class);

    /** @param eligible tells the predicates that may be at fault */
    Evidence(Subject subject, TrialEngine trials, Predicate<SourcePredicate> eligible) throws Refusal {
        this.subject = subject;
        failing = trials.failing();
        passing = trials.cases.stream()
                .filter(each -> trials.outcome(each).kind() == Outcome.Kind.PASSED)
                .toList();
        coverage = trials.cover();
        habits = new Habits(subject);
        runs = new Spectra(
                subject.places(),
                failing.stream().map(this::run).toList(),
                passing.stream().map(this::run).toList());
        for (SourceClause clause : subject.clauses) {
            SourcePredicate predicate = clause.predicate();
            // No run shows a hook whose only clause never matches.
            if (eligible.test(predicate) && (isCalled(predicate, trials) || subject.runsWhileLoading(predicate))) {
                spectra.put(
                        clause,
                        (trials.isWatched(predicate) || trials.needsLoading(predicate) ? 1 : 0.7) * runs.of(clause));
            }
        }
        RunClues watching = new RunClues(this, runs);
        watching.gather(trials::isWatched);
        failing.forEach(each -> watching.noteEnd(each, trials.outcome(each), run(each)));
        spectra.keySet().forEach(this::noteOddity);
        subject.problems().forEach(this::noteProblem);
        spectra.keySet().forEach(this::noteSingletons);
        List<Case> valued = failing.stream()
                .filter(each -> !trials.outcome(each).values().isEmpty())
                .limit(MOST_MISMATCHES)
                .toList();
        valued.forEach(each -> noteMismatch(each, trials.outcome(each), 1.0 / valued.size()));
    }

    /** What cannot be watched counts as called, unless the text has no call of it. */
    private boolean isCalled(SourcePredicate predicate, TrialEngine trials) {
        return !failingThrough(predicate).isEmpty()
                && (trials.isWatched(predicate)
                        || trials.needsLoading(predicate)
                        || failing.get(0).test() == null
                        || !subject.uncalled().contains(predicate));
    }

    private Coverage run(Case which) {
        return Objects.requireNonNull(coverage.get(which));
    }

    /** The clauses of the predicates that a failing case calls. */
    Set<SourceClause> reached() {
        return spectra.keySet();
    }

    double spectrum(SourceClause clause) {
        return spectra.getOrDefault(clause, 0.0);
    }

    double suspicion(SourceClause clause) {
        double spectrum = spectrum(clause);
        double sum = (PER_SPECTRUM + PER_BROAD_SPECTRUM * runs.breadth()) * spectrum
                + PER_RATIO * Math.log(spectrum + 0.02)
                + (failingThrough(clause.predicate()).size() == failing.size() ? COMMON : 0);
        for (Clue clue : clues.getOrDefault(clause, Map.of()).values()) {
            sum += weight(clue);
        }
        return sum;
    }

    /** The part of a clause's suspicion that one kind of clue gives. */
    double weight(SourceClause clause, Clue.Kind kind) {
        Clue clue = clues.getOrDefault(clause, Map.of()).get(kind);
        return clue == null ? 0 : weight(clue);
    }

    private double weight(Clue clue) {
        double alike = Math.max(1, strengths.getOrDefault(clue.kind(), 0.0));
        return clue.kind().weight
                * clue.strength()
                * Math.min(1, Math.sqrt(MANY / alike))
                * (clue.kind() == Clue.Kind.SINGLETON ? tidiness() : Math.log(2 + spectra.size() / alike));
    }

    /** How surprising one more clause with a singleton is. Most programs have none, so it is judged by the others alone. */
    double tidiness() {
        double others = Math.max(0, strengths.getOrDefault(Clue.Kind.SINGLETON, 0.0) - 1);
        return Math.log(1 + 0.5 * Math.max(spectra.size(), FEWEST_CLAUSES) / (others + 0.15));
    }

    /** The best reason to suspect a clause, and its weight. */
    Map.Entry<Suspect, Double> reason(SourceClause clause) {
        return clues.getOrDefault(clause, Map.of()).values().stream()
                .filter(clue -> weight(clue) >= TELLING)
                .max(Comparator.comparingDouble(this::weight))
                .map(clue -> Map.entry(new Suspect(clue.place(), clue.words().get()), weight(clue)))
                .orElseGet(() ->
                        Map.entry(new Suspect(ParsedFile.spanOf(clause.head().term()), use(clause)), 0.0));
    }

    /** Says which cases use a clause. */
    String use(SourceClause clause) {
        int bad = Spectra.count(runs.failing, run -> run.entered(clause));
        int good = Spectra.count(runs.passing, run -> run.entered(clause));
        boolean expands = subject.runsWhileLoading(clause.predicate());
        if (bad == 0) {
            return clause.predicate().label()
                    + (expands
                            ? " helps to rewrite the program while that is loaded"
                            : " is called on the way to the failure")
                    + ", but the head of this clause does not match there.";
        }
        String used =
                expands ? "While the program is loaded, this clause rewrites what is used " : "This clause is used ";
        return used
                + (coverage.size() == 1
                        ? "on the way to the failure."
                        : "by " + bad + " of " + runs.failing.size() + " failing and " + good + " of "
                                + runs.passing.size() + " passing tests.");
    }

    /** How many goals of its clause a run must get past before a repair can matter; -1 if a call is enough. */
    int depth(Repair repair) {
        List<Term> goals = repair.clause().goals();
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
                        : run(each).passed(clause, depth))
                .toList();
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

    void add(SourceClause clause, Clue.Kind kind, double strength, Term place, Supplier<String> words) {
        add(clause, new Clue(kind, strength, ParsedFile.spanOf(place), words));
    }

    /** Clues of one kind add up to a strength of 1, and keep the words of the first. */
    void add(SourceClause clause, Clue clue) {
        if (clue.strength() > 0 && spectra.containsKey(clause)) {
            Map<Clue.Kind, Clue> own = clues.computeIfAbsent(clause, key -> new EnumMap<>(Clue.Kind.class));
            Clue first = own.getOrDefault(clue.kind(), clue);
            double before = own.containsKey(clue.kind()) ? first.strength() : 0;
            double strength = Math.min(1, before + clue.strength());
            own.put(clue.kind(), new Clue(clue.kind(), strength, first.place(), first.words()));
            strengths.merge(clue.kind(), strength - before, Double::sum);
        }
    }

    private void noteOddity(SourceClause clause) {
        Habits.Oddity oddity = habits.oddity(clause);
        if (oddity != null) {
            add(clause, Clue.Kind.ODD, oddity.strength(), oddity.argument(), oddity::words);
        }
    }

    /** A file may have turned the checker's warning off. */
    private void noteSingletons(SourceClause clause) {
        if (weight(clause, Clue.Kind.SINGLETON) == 0) {
            clause.read().singletons().stream()
                    .filter(Checks::isUnmarked)
                    .forEach(variable -> add(
                            clause,
                            Clue.Kind.SINGLETON,
                            ONE_SINGLETON,
                            variable,
                            () -> variable.name() + " is used only once in this clause."));
        }
    }

    private void noteProblem(Diagnostic problem) {
        SourceClause clause = subject.clauseAt(problem.span());
        boolean singleton = problem.code().equals("singleton");
        if (clause != null && !problem.code().equals("discontiguous")) {
            add(
                    clause,
                    new Clue(
                            singleton ? Clue.Kind.SINGLETON : Clue.Kind.WARNING,
                            singleton ? ONE_SINGLETON : 1,
                            problem.span(),
                            problem::message));
        }
    }

    /** Blames the clauses that name what a wrong value has too much or too little of. */
    private void noteMismatch(Case which, Outcome outcome, double share) {
        Discrepancy mismatch = new Discrepancy(outcome);
        String wrong = outcome.kind() == Outcome.Kind.RAISED
                ? " is in the value that causes the error of "
                : " is in the wrong part of the result of ";
        mismatches.add(mismatch);
        Map<Term, Map<SourceClause, Term>> naming = new LinkedHashMap<>();
        for (SourceClause clause : reached()) {
            for (Term part : Terms.subterms(clause.read().term())) {
                if (part.span() != null
                        && Discrepancy.isConstant(part)
                        && (mismatch.surplus.contains(part)
                                || mismatch.lacking.contains(part)
                                || !mismatch.corrections(part).isEmpty())) {
                    naming.computeIfAbsent(part, key -> new LinkedHashMap<>()).putIfAbsent(clause, part);
                }
            }
        }
        naming.forEach((constant, places) -> {
            boolean lacking = mismatch.lacking.contains(constant);
            int rivals = Math.max(1, (lacking ? mismatch.lacking : mismatch.surplus).size());
            places.forEach((clause, part) -> add(
                    clause,
                    lacking ? Clue.Kind.LACKING : Clue.Kind.SURPLUS,
                    share * (constant.isNumber() ? 0.4 : 1) / Math.sqrt((double) rivals * places.size()),
                    part,
                    () -> Vocabulary.code(ParsedFile.spanOf(part))
                            + (lacking ? " is missing from the result of " : wrong) + which.label() + "."));
        });
    }
}
