package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hornbook run [PATH...] [-g GOAL]...}: loads, runs each goal once and exits. */
@Command(name = "run", description = "Loads programs, runs each goal once (else the main goal) and exits.")
public final class RunCommand extends PrologCommand {
    @Parameters(
            paramLabel = "PATH",
            description =
                    "Files, folders or projects to load; - is standard input. What follows -- goes to the flag argv.")
    List<String> words = new ArrayList<>();

    @Option(
            names = {"-g", "--goal"},
            paramLabel = "GOAL",
            description = "A goal to run; may be repeated.")
    List<String> goals = new ArrayList<>();

    @Option(
            names = "-s",
            paramLabel = "FILE",
            description = "Loads FILE last, as the script: prolog_load_context(script, true) holds in it.")
    @Nullable
    Path script;

    private final List<String> arguments;

    public RunCommand(List<String> arguments) {
        this.arguments = arguments;
    }

    @Override
    List<Path> paths() {
        List<Path> paths = new ArrayList<>();
        for (String word : words.subList(0, words.size() - arguments.size())) {
            paths.add(Path.of(word));
        }
        return paths;
    }

    @Override
    void configure(Engine.Builder builder) {
        builder.arguments(arguments);
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        if (script != null) {
            String file = script.toAbsolutePath().normalize().toString();
            try (Query query = engine.query("create_prolog_flag('$script', File, [])", Map.of("File", file))) {
                query.next();
            }
            engine.consult(script);
        } else if (paths().isEmpty() && goals.isEmpty()) {
            err().println("hornbook: nothing to run: name a PATH, or a goal with -g");
            return ExitStatus.ERROR;
        }
        try {
            return engine.halt(runGoals(engine, projects));
        } catch (PrologException failure) {
            if (failure.haltStatus().isEmpty()) {
                engine.halt(ExitStatus.ERROR);
            }
            throw failure;
        }
    }

    private int runGoals(Engine engine, List<Project> projects) {
        List<String> wanted = new ArrayList<>(goals);
        for (Project project : projects) {
            String main = project.settings().mainGoal();
            if (wanted.isEmpty() && main != null) {
                wanted.add(main);
            }
        }
        if (wanted.isEmpty() && engine.hasMainGoal() && !engine.runMainGoal()) {
            err().println("warning: the main goal failed");
            return ExitStatus.FAILURE;
        }
        for (String goal : wanted) {
            if (!engine.succeeds(goal)) {
                err().println("warning: the goal " + goal + " failed");
                return ExitStatus.FAILURE;
            }
        }
        return 0;
    }
}
