package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.cli.options.EngineOptions;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.options.ReportOptions;
import dev.hornbook.ide.cli.terminal.ProgramOutput;
import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.ide.session.TestRun;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestResult;
import dev.hornbook.project.testing.TestRunner;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code hornbook test PATH...}: runs the plunit tests, each program in an engine of its own. An error while loading, or
 * a halt, fails the run, since it may hide a test.
 */
@Command(name = "test", description = "Runs the plunit tests of programs, and those in their test files.")
public final class TestCommand implements Callable<Integer> {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, folders or projects to test.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    final EngineOptions options = new EngineOptions();

    @Mixin
    final ReportOptions reports = new ReportOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    private final List<TestResult> results = new ArrayList<>();
    /** The tests that have run, by place. A file that several programs hold is tested in the first. */
    private final Set<String> done = new HashSet<>();

    private final Set<String> loadMessages = new HashSet<>();
    private final List<Message> loadErrors = new ArrayList<>();
    private final List<Message> interruptions = new ArrayList<>();
    private boolean loading;
    private int status;

    @Override
    public Integer call() {
        try {
            reports.refuseBadTargets();
            batches().forEach(this::run);
            reports.write("test", rows());
        } catch (ProjectException | Refusal | IllegalArgumentException refused) {
            err().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
        out().println(summary());
        boolean failed = !loadErrors.isEmpty()
                || !interruptions.isEmpty()
                || results.stream().anyMatch(result -> result.status() == TestResult.Status.FAILED);
        return Math.max(status, failed ? ExitStatus.FAILURE : 0);
    }

    /** What to load into each engine. Files that are named together are loaded together, unless they clash. */
    private List<List<TestPlan>> batches() throws ProjectException {
        List<TestPlan> plans = new ArrayList<>();
        for (Path path : paths) {
            plans.addAll(TestPlan.of(path));
        }
        boolean together = paths.size() > 1
                && paths.stream().anyMatch(Files::isRegularFile)
                && IntStream.range(0, plans.size())
                        .noneMatch(i -> plans.subList(0, i).stream().anyMatch(plans.get(i)::clashesWith));
        return together ? List.of(plans) : plans.stream().map(List::of).toList();
    }

    private void run(List<TestPlan> batch) {
        loading = true;
        try {
            new TestRun()
                    .load(
                            batch.stream()
                                    .map(plan -> LoadPlan.of(plan.project(), plan.program()))
                                    .toList(),
                            this::build,
                            engine -> test(engine, batch));
        } catch (PrologException end) {
            interrupted(batch.get(0).program(), end);
        }
    }

    /** As for any command, a relative path starts at the folder in which the command was given. */
    private Engine build(Engine.Builder builder) {
        return options.build(options.apply(builder)
                .workingDirectory(Path.of(""))
                .output(new ProgramOutput(out()))
                .errors(err())
                .prompts(Engine.hasTerminal())
                .messages(this::hear));
    }

    private void test(Engine engine, List<TestPlan> batch) {
        loading = false;
        Set<String> earlier = Set.copyOf(done);
        new TestRunner(engine)
                .run(
                        test -> !earlier.contains(place(test)) && batch.stream().anyMatch(plan -> plan.wants(test)),
                        result -> {
                            engine.finishLine();
                            if (result.test().span() != null) {
                                done.add(place(result.test()));
                            }
                            show(result);
                        });
        engine.finishLine();
    }

    private static String place(TestCase test) {
        return test.unit() + " " + test.span();
    }

    private void hear(Message message) {
        if (!loading || loadMessages.add(message.toString())) {
            err().println(message);
            if (loading && message.severity() == Message.Severity.ERROR) {
                loadErrors.add(message);
            }
        }
    }

    private void interrupted(ProgramFiles program, PrologException end) {
        String why;
        if (end.haltStatus().isPresent()) {
            why = loading
                    ? "halted while it was loaded, so its tests did not run"
                    : "halted in a test, so not all of its tests ran";
        } else {
            why = end.isStopped()
                    ? "was stopped"
                    : "ended with an error: " + end.report().text();
            status = ExitStatus.ERROR;
        }
        Message message = new Message(Message.Severity.ERROR, program.name() + " " + why, null);
        interruptions.add(message);
        err().println(message);
    }

    private void show(TestResult result) {
        results.add(result);
        if (!result.message().isEmpty()) {
            Message.Severity severity =
                    switch (result.status()) {
                        case FAILED -> Message.Severity.ERROR;
                        case PASSED -> Message.Severity.WARNING;
                        default -> Message.Severity.NOTE;
                    };
            String text = "test " + result.test().unit() + ":" + result.test().name() + ": " + result.message();
            out().println(new Message(severity, text, result.test().span()));
        }
    }

    private List<ReportOptions.Row> rows() {
        return Stream.concat(
                        results.stream()
                                .map(result -> new ReportOptions.Row(
                                        result.test().unit(),
                                        result.test().name(),
                                        result.status().name().toLowerCase(Locale.ROOT),
                                        result.message(),
                                        result.test().span())),
                        Stream.concat(loadErrors.stream(), interruptions.stream())
                                .map(error -> new ReportOptions.Row(
                                        "hornbook",
                                        loadErrors.contains(error) ? "loading" : "cut short",
                                        "error",
                                        error.text(),
                                        error.span())))
                .toList();
    }

    private String summary() {
        Map<TestResult.Status, Integer> counts = new EnumMap<>(TestResult.Status.class);
        results.forEach(result -> counts.merge(result.status(), 1, Integer::sum));
        List<String> parts = new ArrayList<>();
        counts.forEach(
                (outcome, count) -> parts.add(count + " " + outcome.name().toLowerCase(Locale.ROOT)));
        if (!loadErrors.isEmpty()) {
            parts.add(loadErrors.size() + (loadErrors.size() == 1 ? " error" : " errors") + " while loading");
        }
        if (!interruptions.isEmpty()) {
            parts.add(interruptions.size() + (interruptions.size() == 1 ? " program" : " programs") + " cut short");
        }
        return parts.isEmpty() ? "no tests" : String.join(", ", parts);
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
