package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.Outcome;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import dev.hornbook.project.testing.TestCase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fault that makes a program's tests, or one goal, fail. It changes no file, and the program runs only in
 * scratch engines.
 *
 * <p>It runs the cases, gathers {@link Evidence}, and {@linkplain RepairSearch searches} for one change that mends them
 * all. Failing that, it makes each of the most promising changes in turn, and searches for a second. A fix is offered
 * only after the changed text has been loaded into a new engine, and every case has passed there.
 */
public final class BugFinder {
    public static final Duration USUAL_BUDGET = Duration.ofSeconds(20);

    /** Up to this price, single changes are tried before pairs. */
    private static final double LIKELY = 3.3;

    private static final int MOST_FIRST_STEPS = 12;
    private static final int MOST_CHECKED = 6;
    /** Once there is a fix, rivals are sought only until this share of the budget is used, or a third more than so far. */
    private static final double RIVALS = 0.1;

    /** Hears of a search as it goes, on the thread that runs it. */
    public interface Listener {
        /** Tells the share of the time budget that is used, from 0 to 1, and the suspects so far. */
        void progressed(double used, List<Suspect> suspects);
    }

    private final TestPlan plan;
    private @Nullable String goal;
    private Duration budget = USUAL_BUDGET;
    private boolean hintsOnly;
    private @Nullable Span wrongAnswer;
    private Predicate<SourcePredicate> eligible = predicate -> true;

    public BugFinder(TestPlan plan) {
        this.plan = plan;
    }

    /** For a program of a snapshot, with all its tests. The snapshot's texts are the ones that run. */
    public BugFinder(Analysis analysis, ProgramFiles program) {
        this(new TestPlan(analysis, program, program.files()));
    }

    /** A goal that should succeed, besides the tests. */
    public BugFinder goal(@Nullable String text) {
        goal = text;
        return this;
    }

    public BugFinder budget(Duration time) {
        budget = time;
        return this;
    }

    /** Looks only at one predicate, which is known to hold the fault.
     *
     * @param answering the place of the clause that gave a wrong answer; null if an answer is missing
     */
    BugFinder within(SourcePredicate faulty, @Nullable Span answering) {
        wrongAnswer = answering;
        eligible = predicate -> predicate.number == faulty.number;
        return this;
    }

    /** For teaching: the reasons say where to look but not what to write, and no fix is given. */
    public BugFinder hintsOnly(boolean value) {
        hintsOnly = value;
        return this;
    }

    /**
     * Searches on the caller's thread. If it is cancelled, it returns what it has found so far.
     *
     * @throws Refusal if the goal cannot be read
     */
    public Diagnosis run(Listener listener, BooleanSupplier cancelled) throws Refusal {
        Deadline deadline = new Deadline(budget, cancelled);
        Subject subject = new Subject(plan);
        try (TrialEngine trials = new TrialEngine(subject, Map.of(), goal, deadline)) {
            trials.runAll();
            if (deadline.isCancelled()) {
                return new Diagnosis(
                        trials.cases.size(), List.of("The tests were stopped."), List.of(), null, List.of());
            }
            List<String> failures = trials.isOnlySlow() ? List.of() : failures(trials);
            return failures.isEmpty()
                    ? new Diagnosis(trials.cases.size(), failures, List.of(), null, notes(trials))
                    : new Search(subject, trials, deadline, listener).run(failures);
        } catch (PrologException broken) {
            throw new Refusal("The program keeps the search from running: "
                    + broken.report().text());
        }
    }

    private static List<String> failures(TrialEngine trials) {
        List<String> lines = new ArrayList<>();
        trials.loadErrors()
                .forEach(error -> lines.add("loading gives an error: "
                        + error.text().lines().findFirst().orElse("")));
        for (Case each : trials.failing()) {
            Outcome outcome = trials.outcome(each);
            String words = outcome.words().lines().findFirst().orElse("");
            lines.add(each.label()
                    + switch (outcome.kind()) {
                        case LIMIT -> " does not end within its limits";
                        case RAISED -> " raises an error: " + words;
                        default -> words.isEmpty() ? " fails" : " fails: " + words;
                    });
        }
        return lines;
    }

    private static List<String> notes(TrialEngine trials) {
        return trials.cases.stream()
                .filter(each -> trials.outcome(each).kind() == Outcome.Kind.REFUSED)
                .map(each -> "Left out: " + each.label() + ", which would "
                        + trials.outcome(each).words() + ". Without it no fix can be confirmed.")
                .toList();
    }

    /** One search, for a program that is known to fail. */
    private final class Search {
        private final Subject subject;
        private final TrialEngine trials;
        private final Deadline deadline;
        private final Listener listener;
        private final Evidence evidence;
        private final RepairSearch single;
        private final Ranking ranking;
        private final List<Finding> confirmed = new ArrayList<>();
        private final Set<List<Edit>> checked = new HashSet<>();
        private final Set<Map<Path, String>> firstSteps = new HashSet<>();
        private List<Finding> together = List.of();
        private @Nullable Patch patch;
        private double firstFix = Double.POSITIVE_INFINITY;
        private double reported = -1;
        /** The shares of the budget that went into trials by loading, and into changes with which a case is slow. */
        private double loading;

        private double waiting;

        /** The share of the budget that loading the program and watching its cases took. A pair needs as much again. */
        private final double preparation;

        Search(Subject subject, TrialEngine trials, Deadline deadline, Listener listener) throws Refusal {
            this.subject = subject;
            this.trials = trials;
            this.deadline = deadline;
            this.listener = listener;

            evidence = new Evidence(subject, trials, eligible);
            SourceClause answering = wrongAnswer == null ? null : subject.clauseAt(wrongAnswer);
            if (answering != null) {
                evidence.add(
                        answering,
                        Clue.Kind.ANSWERED,
                        1,
                        answering.head().term(),
                        () -> "This clause gave that answer.");
            }
            single = new RepairSearch(trials, evidence, failingTerms(subject, trials), this::tryExpansion);
            ranking = new Ranking(evidence, single, trials.cases.size(), hintsOnly);
            preparation = deadline.used();
        }

        Diagnosis run(List<String> failures) throws Refusal {
            report();
            List<Finding> reloads = single.needingReload();
            tryByLoading(reloads.stream().filter(finding -> finding.cost() < 2).toList(), 0.5);

            if (confirmed.isEmpty()) {
                searchSingles(LIKELY, Math.max(0.4, deadline.used() + 0.15));
                tryByLoading(
                        reloads.stream()
                                .filter(finding -> finding.cost() >= 2 && finding.cost() < single.bestPrice())
                                .toList(),
                        0.5);
            }
            if (!isMended()) {

                WrongParts.blame(evidence, trials.failing(), deadline);
                single.persevere(until(deadline.used() + 0.1));
                settle();
                // A test may be slow in the right program too.
                single.partial.stream()
                        .filter(finding -> !isMended()
                                && finding.broken() == 0
                                && finding.mended() > 0
                                && 2 * finding.mended() >= evidence.failing.size()
                                && notes(trials).isEmpty())
                        .min(Comparator.comparingDouble((Finding finding) -> -finding.mended())
                                .thenComparingDouble(Finding::cost))
                        .ifPresent(finding -> accept(finding, true));
                confirm();
            }

            // A pair costs a load and a run of all cases. While likely changes are left, only a clear half gets that.
            if (!isMended() && single.hasMore(LIKELY)) {
                searchPairs(
                        firstSteps(reloads).stream()
                                .filter(first -> first.mended() > 0 && first.broken() == 0)
                                .limit(3)
                                .toList(),
                        0.7);
            }
            if (!isMended() && single.hasMore(LIKELY)) {
                searchSingles(LIKELY, 0.75);
            }
            if (!isMended()) {
                searchPairs(firstSteps(reloads), Math.min(0.88, Math.max(0.7, deadline.used() + 0.15)));
            }
            if (!isMended()) {
                searchSingles(Double.MAX_VALUE, 0.93);
            }
            if (!isMended()) {
                single.persevere(until(0.95));
                settle();
                confirm();
            }
            weighRivals();
            List<String> notes = new ArrayList<>(notes(trials));
            if (patch == null && !confirmed.isEmpty()) {
                confirmed.sort(Comparator.comparingDouble(Finding::cost));
                patch = new Patch(confirmed.get(0).edits());
            }
            if (patch == null && deadline.used() >= 0.93 && !deadline.isCancelled()) {
                notes.add("Time ran out before all changes were tried.");
            }
            if (patch == null
                    && trials.failing().stream()
                            .anyMatch(each -> trials.outcome(each).kind() == Outcome.Kind.LIMIT)) {
                notes.add("A test that is only slow needs a larger time budget.");
            }
            return new Diagnosis(trials.cases.size(), failures, suspects(), hintsOnly ? null : patch, notes);
        }

        /** With a test left out nothing can be confirmed, and a change that mends the others is as far as it gets. */
        private boolean isMended() {
            return patch != null
                    || !confirmed.isEmpty()
                    || !single.gaps.isEmpty()
                    || (!single.fixes.isEmpty() && !notes(trials).isEmpty());
        }

        private BooleanSupplier until(double share) {
            return () -> deadline.used() >= share || deadline.isCancelled();
        }

        private void searchSingles(double price, double share) {
            BooleanSupplier late = until(share);
            single.run(price, () -> late.getAsBoolean() || deadline.used() > Math.max(RIVALS, 1.3 * firstFix), () -> {
                settle();
                firstFix = single.fixes.isEmpty() ? firstFix : Math.min(firstFix, deadline.used());
                report();
            });
            confirm();
        }

        /** Gives the cheapest change with which some cases were still running the steps that a slow test needs. */
        private void settle() {
            Finding best = single.unsettled.stream()
                    .min(Comparator.comparingDouble(Finding::cost))
                    .orElse(null);
            if (best != null
                    && best.cost() < single.bestPrice()
                    && waiting < 0.25
                    && notes(trials).isEmpty()) {
                single.unsettled.remove(best);
                double start = deadline.used();
                // Only a change that mends all that is known to be wrong is worth an open-ended wait.
                long endless = trials.failing().stream()
                        .filter(each -> trials.outcome(each).kind() == Outcome.Kind.LIMIT)
                        .count();
                accept(
                        best,
                        waiting == 0
                                && endless > 0
                                && endless < evidence.failing.size()
                                && best.mended() + endless >= evidence.failing.size());
                waiting += deadline.used() - start;
            }
        }

        /** Changes to an expansion may take most of the time only if the likeliest clause belongs to one. */
        private void tryExpansion(Finding change) {
            double start = deadline.used();
            if (change.cost() < single.bestPrice()
                    && (loading < 0.3
                            || trials.needsLoading(
                                    Collections.max(evidence.reached(), Comparator.comparingDouble(evidence::suspicion))
                                            .predicate()))) {
                accept(change, false);
                firstFix = confirmed.isEmpty() ? firstFix : Math.min(firstFix, deadline.used());
                report();
            }
            loading += deadline.used() - start;
        }

        private void accept(Finding change, boolean patient) {
            if (passesWhenLoaded(Edit.apply(change.edits()), patient)) {
                confirmed.add(change);
                single.fixes.add(change);
            }
        }

        private void weighRivals() throws Refusal {
            // Tests are meant to use the whole program, and a goal is not.
            Set<Indicator> used = (goal == null ? subject.clauses : evidence.reached())
                    .stream().map(clause -> clause.predicate().indicator()).collect(Collectors.toSet());
            Rivals rivals = new Rivals(
                    Stream.concat(single.fixes.stream(), single.gaps.stream()).toList(),
                    change -> {
                        Subject changed = changed(Edit.apply(change.edits()));
                        try (TrialEngine next = new TrialEngine(changed, Map.of(), goal, deadline)) {
                            next.runQuickly(trials);
                            return Rivals.unused(changed, next.cover().values(), used);
                        }
                    },
                    until(preparation > 0.12 ? 0 : Math.min(0.9, deadline.used() + 0.08)));
            Stream.of(single.fixes, single.gaps, confirmed).forEach(list -> list.replaceAll(rivals::charged));
            if (!confirmed.isEmpty()) {
                confirm();
            }
        }

        private Subject changed(Map<Path, String> texts) {
            return new Subject(
                    new TestPlan(plan.analysis().edited(plan.program(), texts), plan.program(), plan.testFiles()));
        }

        /** Loads the best of the fixes that the trials found. Those that fail there are dropped. */
        private void confirm() {
            single.fixes.sort(Comparator.comparingDouble(Finding::cost));
            for (Finding fix : List.copyOf(single.fixes.subList(0, Math.min(MOST_CHECKED, single.fixes.size())))) {
                if (!notes(trials).isEmpty()
                        || confirmed.stream().anyMatch(other -> other.cost() <= fix.cost())
                        || !checked.add(fix.edits())) {
                    continue;
                }
                if (passesWhenLoaded(Edit.apply(fix.edits()), true)) {
                    confirmed.add(fix);
                } else if (!deadline.isOver()) {
                    single.fixes.remove(fix);
                    firstFix = Double.POSITIVE_INFINITY;
                }
            }
        }

        private void tryByLoading(List<Finding> candidates, double share) {
            for (Finding candidate : candidates) {
                if (confirmed.stream().noneMatch(other -> other.cost() <= candidate.cost())
                        && !until(share).getAsBoolean()) {
                    accept(candidate, false);
                }
            }
        }

        private boolean passesWhenLoaded(Map<Path, String> texts, boolean patient) {
            try (TrialEngine fresh = new TrialEngine(subject, texts, goal, deadline)) {
                // An error that no edit can reach, such as a missing library, may stay if a failing test is mended.
                boolean loads = fresh.loadErrors().size()
                        < trials.loadErrors().size() + (trials.failing().isEmpty() ? 0 : 1);
                return loads && fresh.cases.size() >= trials.cases.size() && fresh.passesAll(trials, patient);
            } catch (Refusal goalNoLongerReadable) {
                return false;
            }
        }

        private void searchPairs(List<Finding> candidates, double share) throws Refusal {
            for (Finding first : candidates) {
                Map<Path, String> texts = Edit.apply(first.edits());
                if (isMended() || until(Math.min(share, 1 - preparation)).getAsBoolean() || !firstSteps.add(texts)) {
                    continue;
                }
                Subject changed = changed(texts);
                try (TrialEngine next = new TrialEngine(changed, Map.of(), goal, deadline)) {
                    next.runQuickly(trials);

                    RepairSearch second = new RepairSearch(
                            next, new Evidence(changed, next, eligible), failingTerms(changed, next), change -> {});
                    second.run(
                            first.broken() == 0 && first.mended() > 0 ? LIKELY - 0.6 : 1.8,
                            until(Math.min(share, deadline.used() + (trials.isLarge() ? 0.15 : 0.1))),
                            this::report);
                    takeSecond(first, texts, second.fixes.isEmpty() ? second.unsettled : second.fixes);
                }
            }
        }

        /** What may be half of a fix: what mends an error, what helps and harms nothing, and what takes a warning away. */
        private List<Finding> firstSteps(List<Finding> reloads) {
            Map<Object, Integer> perClause = new HashMap<>();
            ToDoubleFunction<Finding> promise = finding -> finding.cost()
                    + 0.8 * finding.broken()
                    - (finding.mended() == 0 ? 0 : 1 + (double) finding.mended() / evidence.failing.size());
            return Stream.of(
                            reloads.stream()
                                    .filter(finding -> finding.cost() < 1)
                                    .map(finding -> finding.costing(-2)),
                            single.partial.stream(),
                            single.tidying.stream().map(finding -> finding.costing(finding.cost() + 0.2)))
                    .flatMap(stream -> stream)
                    .sorted(Comparator.comparingDouble(promise))
                    .filter(finding -> perClause.merge(
                                    Objects.requireNonNullElse(finding.clause(), finding.place()), 1, Integer::sum)
                            <= MOST_FIRST_STEPS / 3)
                    .limit(MOST_FIRST_STEPS)
                    .toList();
        }

        private void takeSecond(Finding first, Map<Path, String> texts, List<Finding> seconds) {
            for (Finding second : seconds.stream()
                    .sorted(Comparator.comparingDouble(Finding::cost))
                    .limit(2)
                    .toList()) {
                Map<Path, String> both = new TreeMap<>(texts);
                both.putAll(Edit.apply(second.edits()));
                if (patch == null && passesWhenLoaded(both, false)) {
                    patch = Patch.between(plan.analysis(), both);
                    Span place = before(second.place(), first.edits());
                    SourceClause other = subject.clauseAt(place);
                    // The two stand together, the dearer change second.
                    double price = (Math.max(0, first.cost()) + second.cost()) * 0.8 + 0.5;
                    together = List.of(
                            first.costing(price + 0.01 * first.cost()),
                            new Finding(
                                    other,
                                    place,
                                    List.of(),
                                    second.doubt(),
                                    second.cure(),
                                    price + 0.01 * second.cost(),
                                    0,
                                    0));
                }
            }
        }

        /** Where a place in the edited text was before the edits. */
        private Span before(Span place, List<Edit> edits) {
            int start = place.start();
            for (Edit edit : edits.stream()
                    .sorted(Comparator.comparingInt(each -> each.span().start()))
                    .toList()) {
                Span old = edit.span();
                if (old.source().name().equals(place.source().name()) && old.start() < start) {
                    start = Math.max(old.start(), start - edit.replacement().length() + old.end() - old.start());
                }
            }
            Source source = subject.fileOf(place).source();
            return new Span(source, start, Math.min(source.text().length(), start + place.end() - place.start()));
        }

        private List<Suspect> suspects() {
            return ranking.of(together, trials.loadErrors());
        }

        private void report() {
            if (deadline.used() - reported >= 0.01) {
                reported = deadline.used();
                listener.progressed(reported, suspects());
            }
        }
    }

    /** The text of the failing tests and of the goal, from which repairs may take constants. */
    private List<Term> failingTerms(Subject subject, TrialEngine trials) {
        Set<Span> places = trials.failing().stream()
                .map(Case::test)
                .filter(Objects::nonNull)
                .map(TestCase::span)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        List<Term> terms = new ArrayList<>();
        for (ReadResult.Clause clause : subject.testClauses) {
            if (places.contains(clause.span())) {
                Term test = clause.term();
                Term head = test.is(":-", 2) ? test.arg(0) : test;
                terms.addAll(test.is(":-", 2) ? List.of(test.arg(1)) : List.of());
                terms.addAll(head.is("test", 2) ? List.of(head.arg(1)) : List.of());
            }
        }
        if (goal != null && !subject.clauses.isEmpty()) {
            List<ReadResult.Clause> read = subject.read(
                    goal.strip().replaceFirst("\\.$", "") + " .",
                    subject.clauses.get(0).file());
            Objects.requireNonNullElse(read, List.<ReadResult.Clause>of()).forEach(clause -> terms.add(clause.term()));
        }
        return terms;
    }
}
