package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.ide.cli.options.EngineOptions;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.terminal.StandardStreams;
import dev.hornbook.ide.session.LoadedProgram;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that loads programs into an engine. Exit status: 0 success, 1 failure, 2 an error, or {@code halt}'s. */
public abstract class PrologCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    final EngineOptions options = new EngineOptions();

    private PrintWriter out = new PrintWriter(Writer.nullWriter());
    private PrintWriter err = out;
    private @Nullable StandardStreams streams;

    abstract List<Path> paths();

    /** Does the command's work, once the projects are loaded. */
    abstract int run(Engine engine, List<Project> projects);

    /** Adds to the engine's options. */
    void configure(Engine.Builder builder) {}

    PrintWriter out() {
        return out;
    }

    StandardStreams streams() {
        return Objects.requireNonNull(streams);
    }

    PrintWriter err() {
        return err;
    }

    @Override
    public Integer call() {
        return execute(spec.commandLine().getOut(), spec.commandLine().getErr());
    }

    public int execute(PrintWriter output, PrintWriter errors) {
        out = output;
        err = errors;
        try (StandardStreams opened = new StandardStreams(output, errors)) {
            streams = opened;
            return loadAndRun();
        }
    }

    /** Such a path stands for a program on standard input, which is loaded last. */
    private static boolean isStandardInput(Path path) {
        return path.toString().equals("-") || path.toString().equals("/dev/stdin");
    }

    private int loadAndRun() {
        List<Path> files = new ArrayList<>();
        for (Path path : paths()) {
            if (!isStandardInput(path)) {
                files.add(path);
            }
        }
        List<Project> projects;
        Engine.Builder builder = Engine.builder();
        String piped;
        try {
            projects = EngineOptions.open(files);
            for (Project project : projects) {
                project.configure(builder);
            }
            streams().connect(options.apply(builder));
            piped = files.size() < paths().size() ? options.decode(System.in.readAllBytes()) : null;
        } catch (ProjectException | IllegalArgumentException | IOException refused) {
            err().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
        configure(builder);
        try (LoadedProgram program = new LoadedProgram(options.build(builder))) {
            for (Project project : projects) {
                program.consult(project);
            }
            if (piped != null) {
                program.engine().consult(Path.of("stdin"), piped);
            }
            return run(program.engine(), projects);
        } catch (PrologException exception) {
            // Main reports output that has failed.
            if (exception.haltStatus().isEmpty() && !out().checkError()) {
                err().println(exception.isStopped() ? "stopped" : exception.report());
            }
            return exception.haltStatus().orElse(ExitStatus.ERROR);
        }
    }
}
