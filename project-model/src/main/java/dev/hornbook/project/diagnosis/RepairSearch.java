package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.checks.Checks;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.diagnosis.repair.Habits;
import dev.hornbook.project.diagnosis.repair.Repair;
import dev.hornbook.project.diagnosis.repair.Repairs;
import dev.hornbook.project.diagnosis.repair.Vocabulary;
import dev.hornbook.project.diagnosis.trial.Case;
import dev.hornbook.project.diagnosis.trial.Outcome;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.SourcePredicate;
import dev.hornbook.project.diagnosis.trial.Splice;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one change with which all cases pass, the likeliest first.
 *
 * <p>A repair's <em>price</em> is its own cost, plus a charge for each variable that it leaves lonely (and a refund for
 * each that it links), plus a charge for breaking the program's {@link Habits}, plus one that grows as its clause's suspicion falls. Repairs are tried by rising price, so
 * the search may stop soon after the first success: nothing much cheaper is left.
 */
final class RepairSearch {
    private static final int BATCH = 64;
    private static final double PER_SINGLETON = 0.7;
    static final double PER_SUSPICION = 0.22;

    /** From this {@linkplain Evidence#tidiness tidiness} on, a singleton counts in full. */
    private static final double TIDY = 2.2;

    private static final double PER_FIT = 0.15;
    private static final double MOST_FOR_FIT = 0.6;

    /** A change that only a load can try waits as if it cost so much more. */
    private static final double LOADING = 0.5;

    /** For a change that some failing case never reaches. It can only be half of a fix. */
    private static final double HALF = 0.6;

    /** Up to this cost a repair is a common slip, of which a program may well have two. */
    private static final double COMMON = 1.75;
    /** How far beyond the price of the best fix the search goes, to find the other suspects. */
    private static final double SLACK = 0.9;
    /** No repair that adds something costs less. */
    private static final double CHEAPEST_ADDITION = 2;

    private static final double CHEAPEST_CHANGE = 0.5;

    private static final int MORE_PATIENCE = 40;
    /** A second trial, with more steps, waits as if the repair cost so much more. */
    private static final double PATIENT = 0.8;

    private static final int MOST_RELOADS = 40;

    /** A step of the search, with a price that is not too high: a repair that is ready for its trial, or any other job. */
    private record Entry(
            double price,
            int order,
            @Nullable Runnable job,
            @Nullable Repair repair,
            @Nullable Splice splice,
            int patience) {
        Entry patient(double later) {
            return new Entry(later, order, job, repair, splice, MORE_PATIENCE);
        }
    }

    /** The changes that the same cases are run for. */
    private record Group(SourceClause clause, int depth, boolean common, int patience) {}

    /** The changes with which all cases pass, unchecked by loading. */
    final List<Finding> fixes = new ArrayList<>();
    /** The facts with which all cases would pass, but which would only repeat what a test says. */
    final List<Finding> gaps = new ArrayList<>();
    /** The changes with which some failing case passes, or comes nearer. */
    final List<Finding> partial = new ArrayList<>();
    /** Changes that take away a warning, and were not seen to help. */
    final List<Finding> tidying = new ArrayList<>();

    /** The changes with which no case is known to fail, but some did not end within their steps. */
    final List<Finding> unsettled = new ArrayList<>();

    private final Subject subject;
    private final TrialEngine trials;
    private final Evidence evidence;
    private final Vocabulary vocabulary;
    private final PriorityQueue<Entry> queue =
            new PriorityQueue<>(Comparator.comparingDouble(Entry::price).thenComparingInt(Entry::order));
    private final List<Entry> unfinished = new ArrayList<>();

    private final Set<String> tried = new HashSet<>();
    private final Map<SourceClause, Double> charges = new HashMap<>();
    private final Map<SourcePredicate, Double> leastCharges = new HashMap<>();
    private final Map<SourceClause, Double> fits = new HashMap<>();
    private final Consumer<Finding> loader;
    private final double highestSuspicion;
    private int entries;

    /** @param loader is given the changes that only loading the program again can try */
    RepairSearch(TrialEngine trials, Evidence evidence, List<Term> failingTests, Consumer<Finding> loader) {
        this.trials = trials;
        this.evidence = evidence;
        this.loader = loader;
        subject = evidence.subject;
        vocabulary = new Vocabulary(subject, failingTests, evidence.unmatched, evidence.mismatches);
        highestSuspicion =
                evidence.reached().stream().mapToDouble(this::suspicion).max().orElse(0);
        for (SourceClause clause : evidence.reached()) {
            charges.put(clause, PER_SUSPICION * (highestSuspicion - suspicion(clause)));
            leastCharges.merge(clause.predicate(), charge(clause), Math::min);
        }
        for (SourceClause clause : evidence.reached()) {
            if (trials.canChange(clause.predicate()) || trials.needsLoading(clause.predicate())) {
                double least = least(clause);
                double first = clause.position() == 0 ? Math.min(least, charge(clause.predicate())) : least;
                later(first + CHEAPEST_CHANGE, () -> offer(Repairs.changing(clause, vocabulary)));
                later(first + CHEAPEST_ADDITION, () -> offer(Repairs.adding(clause, vocabulary)));
            }
        }
    }

    /** Singletons are left out, since they speak only for the repairs that link them. */
    private double suspicion(SourceClause clause) {
        return evidence.suspicion(clause) - evidence.weight(clause, Clue.Kind.SINGLETON);
    }

    /** What a clause's suspicion adds to a price now, singletons included. It may be less than 0. */
    double standing(SourceClause clause) {
        return PER_SUSPICION * (highestSuspicion - evidence.suspicion(clause));
    }

    private double charge(SourceClause clause) {
        return charges.getOrDefault(clause, 0.0);
    }

    /** For a new clause. */
    private double charge(SourcePredicate predicate) {
        return leastCharges.getOrDefault(predicate, 0.0);
    }

    private double least(SourceClause clause) {
        return charge(clause) - refund(clause, Math.min(3, lonely(clause.read())));
    }

    /** For linking so many variables. It is the larger, the fewer clauses have singletons. */
    private double refund(SourceClause clause, int linked) {
        double each = PER_SINGLETON * Math.min(1, Math.pow(evidence.tidiness() / TIDY, 2));
        return linked <= 0
                ? each * linked
                : Math.max(each * linked, PER_SUSPICION * evidence.weight(clause, Clue.Kind.SINGLETON));
    }

    private void later(double price, Runnable job) {
        queue.add(new Entry(price, entries++, job, null, null, 1));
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
                Entry entry = queue.remove();
                if (entry.job == null) {
                    batch.add(entry);
                } else {
                    entry.job.run();
                }
                bound = Math.min(highest, bestPrice() + SLACK);
            }
            if (batch.isEmpty()) {
                return;
            }
            queue.addAll(attempt(batch, enough));

            progress.run();
        }
    }

    /** Tries again, with more steps, the repairs with which a case did not end. A right program may simply need longer. */
    void persevere(BooleanSupplier enough) {
        List<Entry> again = List.copyOf(unfinished);
        unfinished.clear();
        for (int i = 0; i < again.size(); i += BATCH / 8) {
            unfinished.addAll(attempt(
                    again.subList(i, Math.min(again.size(), i + BATCH / 8)),
                    () -> !fixes.isEmpty() || enough.getAsBoolean()));
        }
    }

    /** Whether repairs up to a price are still to be tried. */
    boolean hasMore(double highest) {
        return !queue.isEmpty() && queue.element().price <= highest;
    }

    double bestPrice() {
        double best = Double.POSITIVE_INFINITY;
        for (List<Finding> found : List.of(fixes, gaps)) {
            for (Finding finding : found) {
                best = Math.min(best, finding.cost());
            }
        }
        return best;
    }

    private void offer(List<Repair> repairs) {
        for (Repair repair : repairs) {
            double least = repair.count() == 0 ? charge(repair.clause().predicate()) : least(repair.clause());
            later(least + repair.cost() - MOST_FOR_FIT / 2, () -> read(repair));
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
                - refund(repair.clause(), -change)
                + misfit(repair, terms)
                + (repair.count() == 0 ? charge(predicate) : charge(repair.clause()));
        int reaching = evidence.reaching(evidence.failing, repair.clause(), evidence.depth(repair))
                .size();
        if (reaching > 0 && trials.canChange(predicate)) {
            double half = reaching < evidence.failing.size() ? HALF : 0;
            queue.add(new Entry(
                    price + half,
                    entries++,
                    null,
                    repair,
                    new Splice(predicate, repair.position(), repair.count(), terms),
                    1));
        }
        if (trials.needsLoading(predicate) && !repair.isProbe() && (reaching > 0 || evidence.depth(repair) < 0)) {
            later(
                    price + LOADING + (reaching < evidence.failing.size() ? HALF : 0),
                    () -> loader.accept(Finding.of(repair, price, 0, 0)));
        }
        if (change < 0 && repair.cost() < 1.5) {
            tidying.add(Finding.of(repair, price, 0, 0));
        }
    }

    /** The charge for a change of one clause that breaks the program's habits, or the refund for one that restores them. */
    private double misfit(Repair repair, List<Term> terms) {
        SourceClause clause = repair.clause();
        if (repair.count() != 1 || terms.size() != 1) {
            return 0;
        }
        double before = fits.computeIfAbsent(
                clause, key -> evidence.habits.fit(clause.read().term(), clause));
        double loss = before - evidence.habits.fit(terms.get(0), clause);
        return Math.max(-MOST_FOR_FIT, Math.min(MOST_FOR_FIT, PER_FIT * loss));
    }

    private static boolean isFor(Term clause, SourceClause old) {
        Term head = SourceClause.isRule(clause) ? clause.arg(0) : clause;
        head = head.is(",", 2) ? head.arg(0) : head;
        head = head.is(":", 2) ? head.arg(1) : head;
        return Objects.equals(Indicator.of(head), Indicator.of(old.head().term()));
    }

    /** Returns those that were left untried. */
    private List<Entry> attempt(List<Entry> batch, BooleanSupplier enough) {
        if (enough.getAsBoolean()) {
            return batch;
        }
        List<Entry> left = new ArrayList<>();
        Map<Group, List<Entry>> groups = new LinkedHashMap<>();
        for (Entry entry : batch) {
            Repair repair = Objects.requireNonNull(entry.repair);
            groups.computeIfAbsent(
                            new Group(
                                    repair.clause(),
                                    evidence.depth(repair),
                                    !trials.isLarge() || repair.cost() < COMMON,
                                    entry.patience),
                            key -> new ArrayList<>())
                    .add(entry);
        }
        groups.forEach((group, own) -> {
            List<Case> mendable = evidence.reaching(evidence.failing, group.clause, group.depth);
            int done = trials.attempt(
                    own.stream()
                            .map(entry -> Objects.requireNonNull(entry.splice))
                            .toList(),
                    probes(mendable, group.common),
                    Stream.concat(mendable.stream(), likeliestBroken(group).stream())
                            .toList(),
                    group.patience,
                    (index, result) -> note(own.get(index), result, mendable),
                    enough);
            left.addAll(own.subList(done, own.size()));
        });
        return left;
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

    private void note(Entry entry, TrialEngine.Result result, List<Case> mendable) {
        Repair repair = Objects.requireNonNull(entry.repair);
        double price = entry.price - (entry.patience > 1 ? PATIENT : 0);
        if (repair.isProbe()) {
            if (result instanceof TrialEngine.Result.Ran ran
                    && ran.failing().isEmpty()
                    && evidence.failingThrough(repair.clause().predicate()).size() == evidence.failing.size()) {
                gaps.add(Finding.of(repair, price, evidence.failing.size(), 0));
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
                (whole ? fixes : partial).add(Finding.of(repair, price, mended, broken));
                if (!whole
                        && broken == 0
                        && ran.open().containsAll(ran.failing())
                        && evidence.failing.stream()
                                .allMatch(each -> mendable.contains(each)
                                        || trials.outcome(each).kind() == Outcome.Kind.LIMIT)) {
                    unsettled.add(Finding.of(repair, price, mended, 0));
                }
            }
        } else if (result instanceof TrialEngine.Result.Closer) {
            partial.add(Finding.of(repair, price, 0, 0));
        } else if (entry.patience == 1) {
            // A case that ended early tells little of the steps that it needs.
            boolean early =
                    mendable.stream().allMatch(each -> trials.outcome(each).kind() == Outcome.Kind.RAISED);
            (early && repair.cost() < COMMON ? queue : unfinished).add(entry.patient(price + PATIENT));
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
