package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.repair.Repair;
import dev.hornbook.project.diagnosis.repair.Repairs;
import dev.hornbook.project.diagnosis.repair.Vocabulary;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Splice;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one change with which all cases pass, the likeliest first.
 *
 * <p>A repair's <em>price</em> is its own cost, plus a charge for each variable that it leaves lonely (and a refund for
 * each that it links), plus a charge that grows as its clause's spectrum falls. Repairs are tried by rising price, so
 * the search may stop soon after the first success: nothing much cheaper is left.
 */
final class RepairSearch {
    private static final int BATCH = 64;
    private static final double PER_SINGLETON = 0.7;
    private static final double PER_SPECTRUM = 1.2;

    /** With many cases, the charge for each factor of e by which a clause's spectrum falls short. */
    private static final double PER_RATIO = 0.7;

    /** For a change that some failing case never reaches. It can only be half of a fix. */
    private static final double HALF = 0.8;

    /** Up to this cost a repair is a common slip, of which a program may well have two. */
    private static final double COMMON = 1.75;
    /** How far beyond the price of the best fix the search goes, to find the other suspects. */
    private static final double SLACK = 0.9;
    /** No repair that adds something costs less. */
    private static final double CHEAPEST_ADDITION = 2;

    private static final int MORE_PATIENCE = 40;
    private static final int MOST_RELOADS = 40;

    /** A clause whose repairs are not made yet, or a repair; in either case with a price that is not too high. */
    private record Entry(
            double price,
            int order,
            @Nullable Supplier<List<Repair>> maker,
            @Nullable Repair repair,
            @Nullable Splice splice) {}

    /** The changes that the same cases are run for. */
    private record Group(SourceClause clause, int depth, boolean common) {}

    /** The changes with which all cases pass, unchecked by loading. */
    final List<Finding> fixes = new ArrayList<>();
    /** The facts with which all cases would pass, but which would only repeat what a test says. */
    final List<Finding> gaps = new ArrayList<>();
    /** The changes with which some failing case passes, or comes nearer. */
    final List<Finding> partial = new ArrayList<>();
    /** Changes that take away a warning, and were not seen to help. */
    final List<Finding> tidying = new ArrayList<>();

    /** Changes to what expands the program, which only loading it again can try. */
    final List<Finding> whileLoading = new ArrayList<>();

    private final Subject subject;
    private final TrialEngine trials;
    private final Evidence evidence;
    private final Vocabulary vocabulary;
    private final PriorityQueue<Entry> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Entry::price).thenComparingInt(Entry::order));
    private final List<Entry> unfinished = new ArrayList<>();

    private final Set<String> tried = new HashSet<>();
    private final double bestSpectrum;
    private int entries;

    RepairSearch(TrialEngine trials, Evidence evidence, List<Term> failingTests) {
        this.trials = trials;
        this.evidence = evidence;
        subject = evidence.subject;
        vocabulary = new Vocabulary(subject, failingTests, evidence.unmatched);
        bestSpectrum = evidence.reached().stream()
                .mapToDouble(evidence::spectrum)
                .max()
                .orElse(1);
        for (SourceClause clause : evidence.reached()) {
            if (trials.canChange(clause.predicate()) || subject.runsWhileLoading(clause.predicate())) {
                double least = charge(clause) - PER_SINGLETON * Math.min(3, lonely(clause.read()));
                queue.add(new Entry(least, entries++, () -> Repairs.changing(clause, vocabulary), null, null));
                double adding = clause.position() == 0 ? Math.min(least, charge(clause.predicate())) : least;
                queue.add(new Entry(
                        adding + CHEAPEST_ADDITION, entries++, () -> Repairs.adding(clause, vocabulary), null, null));
            }
        }
    }

    private double charge(SourceClause clause) {
        // One fault can only be in a predicate that every failing case calls.
        boolean common = evidence.failingThrough(clause.predicate()).size() == evidence.failing.size()
                || subject.runsWhileLoading(clause.predicate());
        double spectrum = Math.max(0.01, evidence.spectrum(clause));
        return PER_SPECTRUM * (bestSpectrum - spectrum)
                + PER_RATIO
                        * (evidence.isWarnedOf(clause) ? 0 : Math.min(1, evidence.breadth()))
                        * Math.log(bestSpectrum / spectrum)
                + (common ? 0 : HALF);
    }

    /** For a new clause. */
    private double charge(SourcePredicate predicate) {
        return predicate.clauses.stream().mapToDouble(this::charge).min().orElse(0);
    }

    private static int lonely(ReadResult.Clause clause) {
        return (int) clause.singletons().stream().filter(Checks::isUnmarked).count();
    }

    /**
     * Tries repairs up to a price, until a fix and its rivals are found or {@code enough} says so.
     *
     * @param progress called after each batch
     */
    void run(double highest, BooleanSupplier enough, Runnable progress) {

        while (!queue.isEmpty() && !enough.getAsBoolean()) {
            double bound = Math.min(highest, bestPrice() + SLACK);
            List<Entry> batch = new ArrayList<>();
            while (batch.size() < BATCH
                    && !queue.isEmpty()
                    && queue.element().price <= bound
                    && !enough.getAsBoolean()) {
                take(queue.remove(), batch);
            }
            if (batch.isEmpty()) {
                return;
            }
            attempt(batch, 1);

            progress.run();
        }
    }

    /** Tries again, with more steps, the repairs with which a case did not end. A right program may simply need longer. */
    void persevere(BooleanSupplier enough) {
        List<Entry> again = List.copyOf(unfinished);
        unfinished.clear();
        for (int i = 0; i < again.size() && fixes.isEmpty() && !enough.getAsBoolean(); i += BATCH / 8) {
            attempt(again.subList(i, Math.min(again.size(), i + BATCH / 8)), MORE_PATIENCE);
        }
    }

    /** Whether repairs up to a price are still to be tried. */
    boolean hasMore(double highest) {
        return !queue.isEmpty() && queue.element().price <= highest;
    }

    double bestPrice() {
        return Stream.concat(fixes.stream(), gaps.stream())
                .mapToDouble(Finding::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private void take(Entry entry, List<Entry> batch) {
        if (entry.maker != null) {
            for (Repair repair : entry.maker.get()) {
                double least = repair.count() == 0
                        ? charge(repair.clause().predicate())
                        : charge(repair.clause())
                                - PER_SINGLETON
                                        * Math.min(3, lonely(repair.clause().read()));
                queue.add(new Entry(least + repair.cost(), entries++, null, repair, null));
            }
        } else if (entry.splice != null) {
            batch.add(entry);
        } else {
            read(Objects.requireNonNull(entry.repair));
        }
    }

    /** Reading a repair's clauses gives its true price, with which it goes back into the queue. */
    private void read(Repair repair) {
        SourcePredicate predicate = repair.clause().predicate();
        List<ReadResult.Clause> clauses =
                subject.read(repair.newText(), repair.clause().file());
        if (clauses == null || !clauses.stream().allMatch(clause -> isFor(clause.term(), repair.clause()))) {
            return;
        }
        List<Term> terms = clauses.stream().map(ReadResult.Clause::term).toList();
        if (!tried.add(predicate.number + " " + repair.position() + " " + repair.count() + terms)) {
            return;
        }
        int before = predicate.clauses.subList(repair.position(), repair.position() + repair.count()).stream()
                .mapToInt(old -> lonely(old.read()))
                .sum();
        int change = clauses.isEmpty()
                ? 0
                : Math.max(-3, clauses.stream().mapToInt(RepairSearch::lonely).sum() - before);
        double price = repair.cost()
                + PER_SINGLETON * change
                + (repair.count() == 0 ? charge(predicate) : charge(repair.clause()));
        int reaching = evidence.reaching(evidence.failing, repair.clause(), evidence.depth(repair))
                .size();
        if (reaching > 0 && trials.canChange(predicate)) {
            double half = reaching < evidence.failingThrough(predicate).size() ? HALF : 0;
            queue.add(new Entry(
                    price + half,
                    entries++,
                    null,
                    repair,
                    new Splice(predicate, repair.position(), repair.count(), terms)));
        }
        if (subject.runsWhileLoading(predicate) && !repair.isProbe()) {
            whileLoading.add(Finding.of(repair, price, 0, 0));
        }
        if (change < 0 && repair.cost() < 1.5) {
            tidying.add(Finding.of(repair, price, 0, 0));
        }
    }

    private static boolean isFor(Term clause, SourceClause old) {
        Term head = clause.is(":-", 2) || clause.is("-->", 2) || clause.is("=>", 2) ? clause.arg(0) : clause;
        head = head.is(",", 2) ? head.arg(0) : head;
        head = head.is(":", 2) ? head.arg(1) : head;
        return Objects.equals(Indicator.of(head), Indicator.of(old.head().term()));
    }

    private void attempt(List<Entry> batch, int patience) {
        Map<Group, List<Entry>> groups = new LinkedHashMap<>();
        for (Entry entry : batch) {
            Repair repair = Objects.requireNonNull(entry.repair);
            groups.computeIfAbsent(
                            new Group(
                                    repair.clause(),
                                    evidence.depth(repair),
                                    !trials.isLarge() || repair.cost() < COMMON),
                            key -> new ArrayList<>())
                    .add(entry);
        }
        groups.forEach((group, own) -> {
            List<Case> mendable = evidence.reaching(evidence.failing, group.clause, group.depth);
            trials.attempt(
                    own.stream()
                            .map(entry -> Objects.requireNonNull(entry.splice))
                            .toList(),
                    probes(mendable, group.common),
                    Stream.concat(mendable.stream(), likeliestBroken(group).stream())
                            .toList(),
                    patience,
                    (index, result) -> note(own.get(index), result, mendable, patience));
        });
    }

    /** The passing cases that a change can affect, first those that get furthest in its clause. */
    private List<Case> likeliestBroken(Group group) {
        return Stream.of(Math.max(0, group.depth) + 1, Math.max(0, group.depth), group.depth)
                .flatMap(depth -> evidence.reaching(evidence.passing, group.clause, depth).stream())
                .distinct()
                .toList();
    }

    /** The quickest of some failing cases, and perhaps one more in case there are two faults. */
    private List<Case> probes(List<Case> mendable, boolean two) {
        List<Case> all = mendable.stream()
                .sorted(Comparator.comparingLong(trials::limit)
                        .thenComparingLong(each -> trials.outcome(each).steps()))
                .toList();
        return two && all.size() > 1 ? List.of(all.get(0), all.get(all.size() / 2)) : List.of(all.get(0));
    }

    private void note(Entry entry, TrialEngine.Result result, List<Case> mendable, int patience) {
        Repair repair = Objects.requireNonNull(entry.repair);
        if (repair.isProbe()) {
            if (result instanceof TrialEngine.Result.Ran ran
                    && ran.failing().isEmpty()
                    && evidence.failingThrough(repair.clause().predicate()).size() == evidence.failing.size()) {
                gaps.add(Finding.of(repair, entry.price, evidence.failing.size(), 0));
            }
        } else if (result instanceof TrialEngine.Result.Ran ran) {
            int left = (int) mendable.stream()
                    .filter(each -> ran.failing().contains(each.number()))
                    .count();
            int mended = mendable.size() - left;
            if (mended > 0) {
                boolean whole = ran.failing().isEmpty() && mended == evidence.failing.size();
                int broken = (int) ran.failing().stream()
                        .filter(number ->
                                !trials.outcome(trials.cases.get(number)).fails())
                        .count();
                (whole ? fixes : partial).add(Finding.of(repair, entry.price, mended, broken));
            }
        } else if (result instanceof TrialEngine.Result.Closer) {
            partial.add(Finding.of(repair, entry.price, 0, 0));
        } else if (patience == 1) {
            unfinished.add(entry);
        }
    }

    /** The changes that only loading the program again can try: the checker's fixes, and mending a clause that nothing calls. */
    List<Finding> needingReload() {
        List<Finding> found = new ArrayList<>();
        Set<Indicator> called = new LinkedHashSet<>();
        evidence.reached().forEach(clause -> called.add(clause.predicate().indicator()));
        for (Diagnostic problem : subject.problems()) {
            SourceClause clause = subject.clauseAt(problem.span());
            boolean relevant = problem.severity() == Diagnostic.Severity.ERROR
                    || clause == null
                    || evidence.reached().contains(clause);
            for (Diagnostic.Fix fix :
                    relevant && !Set.of("singleton", "discontiguous").contains(problem.code())
                            ? problem.fixes()
                            : List.<Diagnostic.Fix>of()) {
                boolean declares =
                        fix.title().startsWith("Declare") || fix.title().startsWith("Table");
                found.add(new Finding(
                        clause,
                        problem.span(),
                        fix.edits(),
                        problem.message().replaceFirst("\\.$", ""),
                        "with the quick fix \"" + fix.title() + "\"",
                        declares && !problem.code().equals("static") ? 2.6 : 0.5,
                        0,
                        0));
            }
        }
        subject.program.units.values().forEach(file -> file.index().mentions.stream()
                .filter(mention -> mention.calls() && subject.program.isUnresolved(file, mention))
                .forEach(mention -> called.add(mention.indicator())));
        for (SourceClause clause : subject.clauses) {
            if (!evidence.reached().contains(clause)
                    && clause.predicate().clauses.size() == 1) {
                Repairs.adopting(clause, called).forEach(repair -> found.add(Finding.of(repair, repair.cost(), 0, 0)));
            }
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(Finding::cost))
                .limit(MOST_RELOADS)
                .toList();
    }
}
