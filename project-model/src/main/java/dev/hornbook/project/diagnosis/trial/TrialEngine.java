package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Checkpoint;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestRunner;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the cases of a program, as it is and with changes. A change replaces clauses in the loaded program, which takes
 * microseconds where loading again would take milliseconds. trials.pl is the other half.
 */
public final class TrialEngine implements AutoCloseable {
    /** What a change did. */
    public sealed interface Result {
        /**
         * A failing case passed, and then all ran.
         *
         * @param open those of the failing that ran out of steps, or were not run
         */
        record Ran(Set<Integer> failing, Set<Integer> open) implements Result {}

        /** A failing case came nearer to passing, such as by giving a wrong value where it raised an error. */
        record Closer() implements Result {}

        /** The steps did not suffice to tell. */
        record Unfinished() implements Result {}
    }

    private static final String DRIVER = "hornbook_trials:";
    private static final long QUICK_STEPS = 1_000_000;
    /** A case that takes more steps than this for each second of the budget counts as endless. */
    private static final long STEPS_PER_SECOND = 1_000_000;

    private static final long FEWEST_STEPS = 4_000;
    private static final double FEWEST_SECONDS = 0.025;
    private static final double SECONDS_PER_STEP = 0.5e-6;
    private static final long TRIAL_BYTES = 4L << 20;
    private static final int MARGIN = 6;
    /** A suite of up to so many cases is small. */
    private static final int FEW_CASES = 20;

    /** Up to so many steps for all cases, it does not pay to keep the program's code fast. */
    private static final long FEW_STEPS = 50_000;
    /** A case that may take more steps than this in a trial runs only when all others have passed. */
    private static final long SLOW_STEPS = 500_000;

    private static final long ANY_STEPS = Long.MAX_VALUE / 4;

    public final List<Case> cases = new ArrayList<>();
    public final Map<Case, Outcome> outcomes = new LinkedHashMap<>();

    private final Subject subject;
    private final ScratchEngine scratch;
    private final Deadline deadline;
    private final Map<Path, String> texts;
    private final @Nullable String goal;
    private final Set<SourcePredicate> adopted = new HashSet<>();
    private final Set<SourcePredicate> watched = new HashSet<>();
    private final boolean hasState;

    private @Nullable Checkpoint beginning;
    private Duration slowest = Duration.ZERO;
    private long[] passingSteps = {};

    /**
     * Loads the program, with some files' text replaced.
     *
     * @param goal a goal that should succeed, besides the tests; or null
     * @throws Refusal if the goal cannot be read
     */
    public TrialEngine(Subject subject, Map<Path, String> texts, @Nullable String goal, Deadline deadline)
            throws Refusal {
        this.subject = subject;
        this.deadline = deadline;
        this.texts = texts;
        this.goal = goal;
        hasState = subject.hasState() || (goal != null && goal.contains("assert"));

        scratch = new ScratchEngine(subject, texts, driver(), deadline);
        if (goal != null) {
            addGoal(goal);
        }
        addTests();
        if (subject.draws()) {
            scratch.all(DRIVER + "repeat_draws", Map.of());
        }
    }

    static URL driver() {
        return Objects.requireNonNull(TrialEngine.class.getResource("trials.pl"));
    }

    private void addGoal(String text) throws Refusal {
        try {
            scratch.engine.query(text).close();
            scratch.all(DRIVER + "add_goal(0, Text)", Map.of("Text", new Atom(text)));
        } catch (PrologException unreadable) {
            scratch.close();
            throw new Refusal("The goal cannot be read: " + unreadable.report().text());
        }
        cases.add(new Case(0, "the goal", null));
    }

    private void addTests() {
        Map<String, TestCase> written = new HashMap<>();
        subject.analysis.tests().forEach(test -> written.put(test.unit() + " " + test.index(), test));
        for (TestCase loaded : new TestRunner(scratch.engine).tests()) {
            if (subject.plan.wants(loaded)) {
                Case test = new Case(
                        cases.size(),
                        "test " + loaded.unit() + ":" + loaded.name(),
                        written.getOrDefault(loaded.unit() + " " + loaded.index(), loaded));
                scratch.all(
                        DRIVER + "add_test(Case, Unit, Index)",
                        Map.of("Case", test.number(), "Unit", loaded.unit(), "Index", loaded.index()));
                cases.add(test);
            }
        }
    }

    public List<Message> loadErrors() {
        return scratch.loadErrors;
    }

    /** Runs every case of the program as it was loaded. Once one has proved endless, the others get fewer steps. */
    public void runAll() {
        runAll(fullSteps());
    }

    private long fullSteps() {
        return Math.max(QUICK_STEPS, STEPS_PER_SECOND * deadline.budget().toSeconds());
    }

    /**
     * Whether the program is only slow: a few cases ran out of steps, none failed otherwise, and they pass when only time
     * limits them.
     */
    public boolean isOnlySlow() {
        List<Case> failing = failing();
        if (failing.isEmpty()
                || !loadErrors().isEmpty()
                || failing.size() > Math.max(2, cases.size() / 3)
                || failing.stream().anyMatch(each -> outcome(each).kind() != Outcome.Kind.LIMIT)) {
            return false;
        }
        try (TrialEngine fresh = new TrialEngine(subject, texts, goal, deadline)) {
            return fresh.passesAll(this, true);
        } catch (Refusal readBefore) {
            return false;
        }
    }

    /** Runs every case of a program that differs little from one that has run, with steps to match. */
    public void runQuickly(TrialEngine similar) {
        runAll(QUICK_STEPS / 10 + MARGIN * similar.longestEnding());
    }

    private void prepare() {
        adopt();
        if (hasState) {
            beginning = Checkpoint.take(scratch.engine);
        }
    }

    private void runAll(long steps) {
        prepare();
        long limit = steps;
        for (Case each : cases) {
            Outcome outcome = run(each, limit);
            outcomes.put(each, outcome);
            limit = outcome.kind() == Outcome.Kind.LIMIT
                    ? Math.min(limit, Math.max(QUICK_STEPS / 50, MARGIN * longestEnding()))
                    : limit;
        }
        passingSteps = outcomes.values().stream()
                .filter(outcome -> outcome.kind() == Outcome.Kind.PASSED)
                .mapToLong(Outcome::steps)
                .sorted()
                .toArray();
    }

    /**
     * Whether every case passes. It stops at the first that does not, and begins with the quickest of those that failed in a
     * similar program.
     *
     * @param patient whether only time limits a case, and not steps
     */
    public boolean passesAll(TrialEngine similar, boolean patient) {
        List<Case> ordered = new ArrayList<>(cases);
        if (!hasState && cases.size() == similar.cases.size()) {
            Function<Case, Outcome> before = each -> similar.outcome(similar.cases.get(each.number()));
            ordered.sort(Comparator.comparing(
                    before,
                    Comparator.comparing((Outcome outcome) -> outcome.kind() == Outcome.Kind.LIMIT)
                            .thenComparing(outcome -> !outcome.fails())
                            .thenComparingLong(Outcome::steps)));
        }
        long steps = patient ? ANY_STEPS : Math.max(fullSteps(), MARGIN * similar.longestEnding());
        return ordered.stream().allMatch(each -> run(each, steps).kind() == Outcome.Kind.PASSED);
    }

    private Outcome run(Case which, long limit) {
        long start = System.nanoTime();
        try {
            Answer answer = Objects.requireNonNull(scratch.first(
                    DRIVER + "measured(Case, Limit, Again, Kind, Steps, Words, Values)",
                    Map.of("Case", which.number(), "Limit", limit, "Again", new Atom(String.valueOf(!hasState))),
                    deadline.budget().dividedBy(limit > QUICK_STEPS ? 6 : 20)));
            Outcome.Kind kind = Outcome.Kind.valueOf(name(answer.get("Kind")).toUpperCase(Locale.ROOT));
            Duration taken = Duration.ofNanos(System.nanoTime() - start);
            slowest = kind != Outcome.Kind.LIMIT && taken.compareTo(slowest) > 0 ? taken : slowest;
            return new Outcome(
                    kind,
                    number(answer.get("Steps")),
                    Math.max(0, taken.toNanos() / 1e9 - FEWEST_SECONDS),
                    name(answer.get("Words")),
                    ParsedFile.listed(answer.get("Values")));
        } catch (PrologException end) {
            return end.haltStatus().isPresent()
                    ? new Outcome(Outcome.Kind.OTHER, 0, 0, "it halts", List.of())
                    : new Outcome(Outcome.Kind.LIMIT, limit, 0, "", List.of());
        }
    }

    public List<Case> failing() {
        return cases.stream().filter(each -> outcome(each).fails()).toList();
    }

    public Outcome outcome(Case which) {
        return Objects.requireNonNull(outcomes.get(which));
    }

    private long longestEnding() {
        return outcomes.values().stream()
                .filter(outcome -> outcome.kind() != Outcome.Kind.LIMIT)
                .mapToLong(Outcome::steps)
                .max()
                .orElse(0);
    }

    /**
     * The steps that a case gets in a trial. A failing one may have ended long before a right program would, or have
     * searched far longer. Where many cases pass, they show what a right program needs.
     */
    public long limit(Case which) {
        Outcome outcome = outcome(which);
        long own = outcome.kind() == Outcome.Kind.LIMIT ? 0 : outcome.steps();
        if (outcome.fails() && passingSteps.length > FEW_CASES / 2) {
            long usual = Math.min(passingSteps[passingSteps.length * 3 / 4], 4 * FEWEST_STEPS);
            return FEWEST_STEPS / 2
                    + MARGIN / 2 * Math.max(usual, Math.min(own, passingSteps[passingSteps.length - 1]));
        }
        return FEWEST_STEPS
                + MARGIN * (outcome.fails() ? Math.max(own, Math.min(longestEnding(), 4 * FEWEST_STEPS) / 2) : own);
    }

    /** So many times a case's steps, with the seconds that they may take. */
    private Term limits(Case which, int times) {
        return limits(which, limit(which) * times, 1);
    }

    private Term limits(Case which, long steps, int slower) {
        return new Compound(
                "/",
                new Int(steps),
                new Real(FEWEST_SECONDS
                        + steps * SECONDS_PER_STEP
                        + (outcome(which).kind() == Outcome.Kind.LIMIT
                                ? 0
                                : 2 * slower * outcome(which).seconds())));
    }

    /** Makes the predicates ready to be watched and changed. */
    private void adopt() {
        for (SourcePredicate predicate : subject.predicates) {
            if (succeeds(new Compound(
                    "adopt",
                    new Int(predicate.number),
                    new Atom(predicate.definition.module),
                    new Atom(predicate.indicator().name()),
                    new Int(predicate.indicator().arity()),
                    new Int(predicate.clauses.size()),
                    predicate.clauses.get(0).read().term().is("=>", 2)
                            ? Terms.list(predicate.clauses.stream()
                                    .map(subject::written)
                                    .toList())
                            : Atom.NIL))) {
                adopted.add(predicate);
            }
        }
    }

    private boolean succeeds(Term call) {
        return scratch.succeeds(DRIVER + "Goal", Map.of("Goal", call));
    }

    public boolean canChange(SourcePredicate predicate) {
        return adopted.contains(predicate);
    }

    /** Whether a change to a predicate may show only when the program is loaded again. */
    public boolean needsLoading(SourcePredicate predicate) {
        return subject.runsWhileLoading(predicate) || (subject.isRewritten(predicate) && !canChange(predicate));
    }

    /** Whether {@link #cover} could see which of a predicate's clauses were used. */
    public boolean isWatched(SourcePredicate predicate) {
        return watched.contains(predicate);
    }

    /** What each case does with the clauses. A predicate that cannot be watched counts as used in full by all. */
    public Map<Case, Coverage> cover() throws Refusal {
        Map<Case, Coverage> all;
        if (outcomes.values().stream().mapToLong(Outcome::steps).sum() <= FEW_STEPS) {
            all = watchAll();
        } else {
            // Watching makes every predicate dynamic, after which none would be compiled for the trials.
            try (TrialEngine twin = new TrialEngine(subject, texts, goal, deadline)) {
                twin.prepare();
                twin.outcomes.putAll(outcomes);
                twin.passingSteps = passingSteps;
                all = twin.watchAll();
                watched.addAll(twin.watched);
            }
        }
        if (subject.predicates.stream().anyMatch(this::needsLoading)) {
            // What no case calls is changed in vain.
            adopted.removeIf(predicate -> subject.runsWhileLoading(predicate)
                    && all.values().stream().noneMatch(run -> run.called(predicate)));
            Expansion.addTo(
                    all, subject, goal, predicate -> subject.isRewritten(predicate) && !isWatched(predicate), deadline);
        }
        rewind();
        scratch.all(
                DRIVER + "install(none), " + DRIVER + "room(Bytes)",
                Map.of("Bytes", Math.min(64L << 20, TRIAL_BYTES + 200 * longestEnding())));
        return all;
    }

    private Map<Case, Coverage> watchAll() {
        rewind();
        Watcher watcher = new Watcher(subject, scratch, deadline);
        adopted.stream().filter(watcher::watch).forEach(watched::add);
        List<Case> ordered = new ArrayList<>(cases);
        // If time runs short, the failing runs matter most.
        ordered.sort(Comparator.comparing(each -> !hasState && !outcome(each).fails()));
        Map<Case, Coverage> all = new LinkedHashMap<>();
        for (Case each : ordered) {
            Outcome outcome = outcome(each);
            long steps = Math.min(
                    QUICK_STEPS, Math.max(limit(each), outcome.kind() == Outcome.Kind.LIMIT ? 0 : outcome.steps()));
            all.put(each, watcher.cover(each, outcome, limits(each, Watcher.SLOWER * steps, Watcher.SLOWER)));
        }
        return all;
    }

    /**
     * Tries changes, each by itself.
     *
     * @param probes the failing cases to run first; if none of them passes, the others do not run
     * @param affected the cases that then run; the others are taken to end as they did. A small suite with state runs in full.
     * @param patience by how much to multiply the limits on steps
     * @param listener told the index and result of each change that mattered
     * @param enough asked after each such change whether to stop
     * @return how many of the changes were tried
     */
    public int attempt(
            List<Splice> changes,
            List<Case> probes,
            List<Case> affected,
            int patience,
            BiConsumer<Integer, Result> listener,
            BooleanSupplier enough) {
        // A case may rely on what those before it have left. Running all of a large suite for each change would take
        // too long.
        boolean inOrder = hasState && cases.size() <= FEW_CASES;
        Function<Predicate<Case>, Stream<Case>> some = test -> affected.stream().filter(test);
        Predicate<Case> fails = each -> outcome(each).fails();
        Predicate<Case> slow = each -> limit(each) > SLOW_STEPS && !probes.contains(each);
        Term all = inOrder
                ? withLimits(cases.stream(), Math.max(patience, 2))
                : new Compound(
                        "cases",
                        withLimits(some.apply(fails.and(slow.negate())), Math.max(patience, 20)),
                        withLimits(some.apply(fails.or(slow).negate()), Math.max(patience, 2)),
                        withLimits(some.apply(slow.and(fails)), 2),
                        withLimits(some.apply(slow.and(fails.negate())), 1),
                        new Int(isLarge() ? 4 : 12));

        Term first = Terms.list(probes.stream()
                .map(each -> new Compound(
                        "probe",
                        new Int(each.number()),
                        limits(each, patience),
                        new Int(outcome(each).kind().rank)))
                .toList());
        int next = 0;
        while (next < changes.size() && !deadline.isOver() && !enough.getAsBoolean()) {
            int end = inOrder ? next + 1 : changes.size();
            int[] done = {end};
            Term batch = Terms.list(IntStream.range(next, end)
                    .mapToObj(i -> new Compound("-", new Int(i), changes.get(i).toTerm(subject)))
                    .toList());
            rewind();
            try {
                scratch.each(
                        DRIVER
                                + (inOrder
                                        ? "tried_in_order(Changes, Cases, Number, Result)"
                                        : "tried(Changes, Probes, Cases, Number, Result)"),
                        Map.of("Changes", batch, "Probes", first, "Cases", all),
                        Duration.ofSeconds(3).plus(slowest.multipliedBy(MARGIN)),
                        answer -> {
                            int index = (int) number(answer.get("Number"));
                            listener.accept(index, result(answer.get("Result")));
                            done[0] = enough.getAsBoolean() ? index + 1 : end;
                            return done[0] == end;
                        });
                next = done[0];
            } catch (PrologException haltedOrSlow) {
                int running = inOrder ? next : lastTried(next);
                // One that was stopped late in a batch has not had its own time yet.
                next = running > next && running < end && haltedOrSlow.isStopped()
                        ? running
                        : Math.max(next, Math.min(running, end - 1)) + 1;
            }
        }
        return next;
    }

    /** Whether there are so many cases that running them all costs much more than running one. */
    public boolean isLarge() {
        return cases.size() > FEW_CASES;
    }

    private Term withLimits(Stream<Case> some, int times) {
        return Terms.list(some.filter(each -> outcome(each).kind() != Outcome.Kind.REFUSED)
                .map(each -> new Compound("-", new Int(each.number()), limits(each, times)))
                .toList());
    }

    /** The index of the change that was running when a batch was cut short. */
    private int lastTried(int otherwise) {
        try {
            return (int) number(scratch.all("flag(hornbook_trial, Number, Number)", Map.of())
                    .get(0)
                    .get("Number"));
        } catch (PrologException lateStop) {
            return otherwise;
        }
    }

    private static Result result(Term term) {
        if (term.is("failing", 1)) {
            Set<Integer> failing = new HashSet<>();
            Set<Integer> open = new HashSet<>();
            for (Term pair : ParsedFile.listed(term.arg(0))) {
                failing.add((int) number(pair.arg(0)));
                open.addAll(pair.arg(1).isAtom("open") ? Set.of((int) number(pair.arg(0))) : Set.of());
            }
            return new Result.Ran(failing, open);
        }
        return term.isAtom("closer") ? new Result.Closer() : new Result.Unfinished();
    }

    private void rewind() {
        if (beginning != null) {
            beginning.rewind();
        }
    }

    private static long number(Term term) {
        return ((Int) term).longValue();
    }

    private static String name(Term term) {
        return String.valueOf(Terms.name(term));
    }

    @Override
    public void close() {
        scratch.close();
    }
}
