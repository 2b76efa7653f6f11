package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.ide.cli.options.EngineOptions;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.ide.cli.terminal.ProgramOutput;
import dev.hornbook.ide.cli.terminal.StoppableInput;
import dev.hornbook.ide.session.LoadedProgram;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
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
    private ProgramOutput programOutput = new ProgramOutput(out);

    abstract List<Path> paths();

    /** Does the command's work, once the projects are loaded. */
    abstract int run(Engine engine, List<Project> projects);

    /** Adds to the engine's options. */
    void configure(Engine.Builder builder) {}

    PrintWriter out() {
        return out;
    }

    ProgramOutput programOutput() {
        return programOutput;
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
        programOutput = new ProgramOutput(output);
        List<Project> projects;
        Engine.Builder builder = Engine.builder();
        try {
            projects = EngineOptions.open(paths());
            projects.forEach(project -> project.configure(builder));
            options.apply(builder)
                    .input(new StoppableInput(System.in))
                    .output(programOutput)
                    .errors(err())
                    .prompts(Engine.hasTerminal());
        } catch (ProjectException | IllegalArgumentException refused) {
            err().println("hornbook: " + refused.getMessage());
            return ExitStatus.ERROR;
        }
        configure(builder);
        try (LoadedProgram program = new LoadedProgram(options.build(builder))) {
            projects.forEach(program::consult);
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
