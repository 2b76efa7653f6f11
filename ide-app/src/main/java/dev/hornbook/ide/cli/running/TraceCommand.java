package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.ide.cli.options.ExitStatus;
import dev.hornbook.project.Project;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code hornbook trace PATH -g GOAL}: a line for each port, up to the first answer. */
@Command(
        name = "trace",
        description = "Runs a goal and prints a line for each port.",
        footer = "A line is PORT DEPTH FILE:LINE:COLUMN GOAL.")
public final class TraceCommand extends GoalCommand {
    @Override
    int run(Engine engine, List<Project> projects) {
        debugger(engine, line -> {
                    streams().finishLine();
                    out().println(line);
                    if (out().checkError()) {
                        engine.stop();
                    }
                })
                .startTracing();
        return engine.succeeds(goal) ? 0 : ExitStatus.FAILURE;
    }
}
