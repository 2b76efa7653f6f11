package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Checkpoint;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestRunner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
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
        /** A failing case passed, and then all ran. */
        record Ran(Set<Integer> failing) implements Result {}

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
    /** Watching a clause makes so many steps of one. */
    private static final int WATCHING = 12;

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

        scratch = new ScratchEngine(
                subject, texts, Objects.requireNonNull(TrialEngine.class.getResource("trials.pl")), deadline);
        if (goal != null) {
            addGoal(goal);
        }
        addTests();
        if (subject.program.calls("maybe")
                || subject.program.units.values().stream()
                        .anyMatch(file -> file.source().text().contains("rand"))) {
            scratch.all(DRIVER + "repeat_draws", Map.of());
        }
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
        runAll(Math.max(QUICK_STEPS, STEPS_PER_SECOND * deadline.budget().toSeconds()));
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

    /** Whether every case passes, each within many times the steps that it needed before. It stops at the first that does not. */
    public boolean passesAll(long steps) {
        return cases.stream()
                .allMatch(each -> run(each, Math.max(QUICK_STEPS, steps)).kind() == Outcome.Kind.PASSED);
    }

    private Outcome run(Case which, long limit) {
        long start = System.nanoTime();
        try {
            Answer answer = Objects.requireNonNull(scratch.first(
                    DRIVER + "measured(Case, Limit, Kind, Steps, Words)",
                    Map.of("Case", which.number(), "Limit", limit),
                    deadline.budget().dividedBy(limit > QUICK_STEPS ? 5 : 20)));
            Outcome.Kind kind = Outcome.Kind.valueOf(name(answer.get("Kind")).toUpperCase(Locale.ROOT));
            Duration taken = Duration.ofNanos(System.nanoTime() - start);
            slowest = kind != Outcome.Kind.LIMIT && taken.compareTo(slowest) > 0 ? taken : slowest;
            return new Outcome(
                    kind,
                    number(answer.get("Steps")),
                    Math.max(0, taken.toNanos() / 1e9 - FEWEST_SECONDS),
                    name(answer.get("Words")));
        } catch (PrologException end) {
            return end.haltStatus().isPresent()
                    ? new Outcome(Outcome.Kind.OTHER, 0, 0, "it halts")
                    : new Outcome(Outcome.Kind.LIMIT, limit, 0, "");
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
                    predicate.clauses.get(0).read().term().is("=>", 2) ? Terms.list(written(predicate)) : Atom.NIL))) {
                adopted.add(predicate);
            }
        }
    }

    /** A predicate's clauses as they stand in the text, each with variables of its own. */
    private List<Term> written(SourcePredicate predicate) {
        // They are read again so that quotes mean what the file's flags say.
        List<Term> clauses = new ArrayList<>();
        for (SourceClause clause : predicate.clauses) {
            List<ReadResult.Clause> read = subject.read(clause.span().text(), clause.file());
            clauses.add(Terms.rewrite(
                    (read == null ? clause.read() : read.get(0)).term(),
                    part -> part instanceof Var variable
                            ? new Var(variable.name(), variable.id() + ((long) clause.position() << 20))
                            : part));
        }
        return clauses;
    }

    private boolean succeeds(Term call) {
        return !scratch.all("catch(once(" + DRIVER + "Goal), error(_, _), fail)", Map.of("Goal", call))
                .isEmpty();
    }

    public boolean canChange(SourcePredicate predicate) {
        return adopted.contains(predicate);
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
        rewind();
        scratch.all(
                DRIVER + "install(none), " + DRIVER + "room(Bytes)",
                Map.of("Bytes", Math.min(64L << 20, TRIAL_BYTES + 200 * longestEnding())));
        return all;
    }

    private Map<Case, Coverage> watchAll() {
        rewind();
        for (SourcePredicate predicate : adopted) {
            if (!predicate.isDynamic()
                    && succeeds(new Compound(
                            "watch",
                            new Int(predicate.number),
                            new Int(predicate.clauses.get(0).number()),
                            Splice.marked(written(predicate), subject.expandsGoals())))) {
                watched.add(predicate);
            }
        }
        Map<Case, Coverage> all = new LinkedHashMap<>();
        double late = Math.max(0.5, deadline.used() + 0.15);
        outcomes.keySet().forEach(each -> all.put(each, cover(each, deadline.used() > late || deadline.isOver())));

        return all;
    }

    private Coverage cover(Case which, boolean tooLate) {
        int[] furthest = new int[subject.clauses.size()];
        int[] calls = new int[subject.predicates.size()];
        Map<Integer, List<Term>> unmatched = new HashMap<>();
        Answer answer;
        try {
            answer = tooLate
                    ? null
                    : scratch.first(
                            DRIVER + "covered(Case, Limit, Predicates, Clauses, Rank, Last, Places, Calls, Unmatched)",
                            Map.of(
                                    "Case",
                                    which.number(),
                                    "Limit",
                                    limits(
                                            which,
                                            WATCHING
                                                    * Math.max(
                                                            limit(which),
                                                            Math.min(
                                                                    QUICK_STEPS,
                                                                    outcome(which)
                                                                                            .kind()
                                                                                    == Outcome.Kind.LIMIT
                                                                            ? 0
                                                                            : outcome(which)
                                                                                    .steps())),
                                            WATCHING),
                                    "Predicates",
                                    calls.length,
                                    "Clauses",
                                    furthest.length),
                            deadline.budget().dividedBy(10));
        } catch (PrologException haltedOrSlow) {
            answer = null;
        }
        // A program that looks at its own clauses sees the marks, and may then behave otherwise.
        if (answer != null
                && subject.program.calls("clause")
                && number(answer.get("Rank")) != outcome(which).kind().rank) {
            answer = null;
        }
        for (SourceClause clause : subject.clauses) {
            int owner = clause.predicate().number - 1;
            boolean known = watched.contains(clause.predicate());
            furthest[clause.number() - 1] = answer != null && known
                    ? (int) number(answer.get("Places").arg(clause.number() - 1))
                    : Integer.MAX_VALUE;
            calls[owner] =
                    answer != null && known ? (int) number(answer.get("Calls").arg(owner)) : 1;
        }
        for (Term pair : answer == null ? List.<Term>of() : ParsedFile.listed(answer.get("Unmatched"))) {
            unmatched
                    .computeIfAbsent((int) number(pair.arg(0)), key -> new ArrayList<>())
                    .add(pair.arg(1));
        }
        return new Coverage(furthest, calls, answer == null ? 0 : (int) number(answer.get("Last")), unmatched);
    }

    /**
     * Tries changes, each by itself.
     *
     * @param probes the failing cases to run first; if none of them passes, the others do not run
     * @param affected the cases that then run; the others are taken to end as they did. A small suite with state runs in full.
     * @param patience by how much to multiply the limits on steps
     * @param listener told the index and result of each change that mattered
     */
    public void attempt(
            List<Splice> changes,
            List<Case> probes,
            List<Case> affected,
            int patience,
            BiConsumer<Integer, Result> listener) {
        // A case may rely on what those before it have left. Running all of a large suite for each change would take
        // too long.
        boolean inOrder = hasState && cases.size() <= FEW_CASES;
        Term all = inOrder
                ? withLimits(cases.stream(), Math.max(patience, 2))
                : new Compound(
                        "cases",
                        withLimits(
                                affected.stream().filter(each -> outcome(each).fails()), Math.max(patience, 20)),
                        withLimits(
                                affected.stream().filter(each -> !outcome(each).fails()), Math.max(patience, 2)),
                        new Int(isLarge() ? 4 : 12));

        Term first = Terms.list(probes.stream()
                .map(each -> new Compound(
                        "probe",
                        new Int(each.number()),
                        limits(each, patience),
                        new Int(outcome(each).kind().rank)))
                .toList());
        int next = 0;
        while (next < changes.size() && !deadline.isOver()) {
            int end = inOrder ? next + 1 : changes.size();
            Term batch = Terms.list(IntStream.range(next, end)
                    .mapToObj(i -> new Compound("-", new Int(i), changes.get(i).toTerm(subject.expandsGoals())))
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
                        answer -> listener.accept((int) number(answer.get("Number")), result(answer.get("Result"))));
                next = end;
            } catch (PrologException haltedOrSlow) {
                int running = inOrder ? next : lastTried(next);
                // One that was stopped late in a batch has not had its own time yet.
                next = running > next && running < end && haltedOrSlow.isStopped()
                        ? running
                        : Math.max(next, Math.min(running, end - 1)) + 1;
            }
        }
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
            return new Result.Ran(ParsedFile.listed(term.arg(0)).stream()
                    .map(each -> (int) number(each))
                    .collect(Collectors.toSet()));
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
