package dev.hornbook.ide.cli;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.term.Message;
import dev.hornbook.project.Project;
import dev.hornbook.project.testing.TestResult;
import dev.hornbook.project.testing.TestRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hornbook test PATH...}: runs the plunit tests. An error while loading fails the run, since it may hide a test. */
@Command(name = "test", description = "Runs the plunit tests of programs, and those in their .plt files.")
final class TestCommand extends PrologCommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, folders or projects to test.")
    List<Path> paths = new ArrayList<>();

    private final Map<TestResult.Status, Integer> counts = new EnumMap<>(TestResult.Status.class);
    private int errors;

    @Override
    List<Path> paths() {
        return paths;
    }

    @Override
    void configure(Engine.Builder builder) {
        builder.messages(message -> {
            errors += message.severity() == Message.Severity.ERROR ? 1 : 0;
            err().println(message);
        });
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        TestRunner runner = new TestRunner(engine);
        projects.forEach(runner::loadTests);
        int loadErrors = errors;
        runner.runAll(result -> {
            engine.finishLine();
            show(result);
        });
        List<String> parts = new ArrayList<>();
        counts.forEach((status, count) -> parts.add(count + " " + status.name().toLowerCase(Locale.ROOT)));
        if (loadErrors > 0) {
            parts.add(loadErrors + (loadErrors == 1 ? " error" : " errors") + " while loading");
        }
        out().println(parts.isEmpty() ? "no tests" : String.join(", ", parts));
        return loadErrors > 0 || counts.containsKey(TestResult.Status.FAILED) ? FAILURE : 0;
    }

    private void show(TestResult result) {
        counts.merge(result.status(), 1, Integer::sum);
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
}
