import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.BugFinder;
import dev.hornbook.project.diagnosis.Diagnosis;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Plants faults in programs whose tests pass, and counts how often the diagnosis finds and mends them. Every third
 * program is held out. Arguments: {@code tuning}, {@code held-out} or {@code all}, the seed, the faults for each program, the budget
 * in seconds, then files and folders.
 */
public final class Measure {
    private static final int DRAWS = 25;

    /** The rank of the faulty clause counts from 1, and is 0 if it was not named. */
    private record Result(Faults.Kind kind, int rank, boolean fixed, double seconds) {}

    public static void main(String[] args) throws Exception {
        List<Result> results = new ArrayList<>();
        List<TestPlan> plans = programs(args);
        for (TestPlan plan : plans) {
            Subject subject = new Subject(plan);
            for (Faults.Fault fault : faults(subject, Long.parseLong(args[1]), Integer.parseInt(args[2]))) {
                results.add(diagnose(subject, fault, Duration.ofSeconds(Long.parseLong(args[3]))));
            }
        }
        System.out.printf(
                "%n%d programs%n%-13s %6s %6s %6s %6s %12s%n",
                plans.size(), "kind", "faults", "first", "top 3", "fixed", "of those 5 s");
        for (Faults.Kind kind : Faults.Kind.values()) {
            row(
                    kind.name().toLowerCase(),
                    results.stream().filter(result -> result.kind == kind).toList());
        }
        row("all", results);
    }

    /** The programs of one part whose tests all pass. */
    static List<TestPlan> programs(String[] args) throws Exception {
        List<TestPlan> plans = new ArrayList<>();
        int count = 0;
        for (String path : List.of(args).subList(4, args.length)) {
            for (TestPlan plan : TestPlan.of(Path.of(path))) {
                Subject subject = new Subject(plan);
                if (!subject.clauses.isEmpty()
                        && !subject.analysis.tests().isEmpty()
                        && failing(subject, Map.of()) == 0
                        && (args[0].equals("all") || (count++ % 3 == 2) == args[0].equals("held-out"))) {
                    plans.add(plan);
                }
            }
        }
        return plans;
    }

    /** Faults of different kinds that can be read, and that some test notices. */
    static List<Faults.Fault> faults(Subject subject, long seed, int count) throws Exception {
        Random random = new Random(seed * 31
                + subject.plan.program().root().getFileName().toString().hashCode());
        List<Faults.Kind> kinds = new ArrayList<>(List.of(Faults.Kind.values()));
        Collections.shuffle(kinds, random);
        List<Faults.Fault> found = new ArrayList<>();
        for (Faults.Kind kind : kinds) {
            Set<List<Edit>> seen = new HashSet<>();
            for (int draw = 0; draw < DRAWS && found.size() < count; draw++) {
                Faults.Fault fault = new Faults(subject, random).plant(kind);
                if (fault != null && seen.add(fault.edits()) && failing(subject, Edit.apply(fault.edits())) > 0) {
                    found.add(fault);
                    break;
                }
            }
        }
        return found;
    }

    /** The number of failing tests, or -1 if loading gives an error. */
    private static int failing(Subject subject, Map<Path, String> texts) throws Exception {
        try (TrialEngine trials = new TrialEngine(
                subject, texts, null, new Deadline(Duration.ofSeconds(texts.isEmpty() ? 20 : 8), () -> false))) {
            trials.runAll();
            return trials.loadErrors().isEmpty() ? trials.failing().size() : -1;
        }
    }

    static TestPlan faulty(Subject subject, Faults.Fault fault) {
        TestPlan plan = subject.plan;
        return new TestPlan(
                plan.analysis().edited(plan.program(), Edit.apply(fault.edits())), plan.program(), plan.testFiles());
    }

    private static Result diagnose(Subject subject, Faults.Fault fault, Duration budget) throws Exception {
        long start = System.nanoTime();
        Diagnosis diagnosis =
                new BugFinder(faulty(subject, fault)).budget(budget).run((used, suspects) -> {}, () -> false);
        double seconds = (System.nanoTime() - start) / 1e9;
        int rank = 0;
        for (int i = diagnosis.suspects().size(); i > 0; i--) {
            rank = isFaulty(diagnosis.suspects().get(i - 1).span(), fault) ? i : rank;
        }
        Edit edit = fault.edits().get(0);
        System.out.printf(
                "%s:%d %s rank %d, %s, %.1f s%n",
                subject.plan.program().name(),
                edit.span().line(),
                fault.kind().name().toLowerCase(),
                rank,
                diagnosis.fix() == null ? "no fix" : "fixed",
                seconds);
        if (System.getenv("VERBOSE") != null && (rank != 1 || diagnosis.fix() == null)) {
            fault.edits()
                    .forEach(each -> System.out.println(
                            "    " + each.span().text().replaceAll("\\s+", " ") + " => " + each.replacement()));
            diagnosis.suspects().stream()
                    .limit(Math.max(2, rank))
                    .forEach(each -> System.out.println("      " + each.span().line() + ": " + each.reason()));
        }
        return new Result(fault.kind(), rank, diagnosis.fix() != null, seconds);
    }

    /** Whether a place in the faulty text is in a faulty clause. */
    static boolean isFaulty(Span place, Faults.Fault fault) {
        for (SourceClause clause : fault.clauses()) {
            Span span = clause.span();
            if (span.source().name().equals(place.source().name())
                    && moved(span, span.start(), fault) <= place.start()
                    && place.start() < moved(span, span.end(), fault)) {
                return true;
            }
        }
        return false;
    }

    private static int moved(Span clause, int offset, Faults.Fault fault) {
        return offset
                + fault.edits().stream()
                        .filter(edit -> edit.span().source() == clause.source()
                                && edit.span().end() <= offset)
                        .mapToInt(edit ->
                                edit.replacement().length() - edit.span().text().length())
                        .sum();
    }

    private static void row(String label, List<Result> results) {
        List<Result> fixed = results.stream().filter(Result::fixed).toList();
        System.out.printf(
                "%-13s %6d %5d%% %5d%% %5d%% %11d%%%n",
                label,
                results.size(),
                share(results, result -> result.rank == 1),
                share(results, result -> result.rank >= 1 && result.rank <= 3),
                share(results, Result::fixed),
                share(fixed, result -> result.seconds <= 5));
    }

    private static long share(List<Result> results, Predicate<Result> test) {
        return Math.round(100.0 * results.stream().filter(test).count() / Math.max(1, results.size()));
    }
}
