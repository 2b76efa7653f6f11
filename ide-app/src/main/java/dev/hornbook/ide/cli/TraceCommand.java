package dev.hornbook.ide.cli;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.engine.Engine;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hornbook trace PATH -g GOAL}: a line for each port, up to the first answer. */
@Command(name = "trace", description = "Runs a goal and prints a line for each port: PORT DEPTH FILE:LINE:COLUMN GOAL.")
final class TraceCommand extends PrologCommand {
    @Parameters(paramLabel = "PATH", description = "Files, folders or projects to load.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-g", "--goal"},
            paramLabel = "GOAL",
            required = true,
            description = "The goal to trace.")
    String goal = "";

    @Override
    List<Path> paths() {
        return paths;
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        new Debugger(engine, new Debugger.Listener() {
                    @Override
                    public void logged(String line) {
                        out().println(line);
                    }
                })
                .startTracing();
        return engine.succeeds(goal) ? 0 : FAILURE;
    }
}
