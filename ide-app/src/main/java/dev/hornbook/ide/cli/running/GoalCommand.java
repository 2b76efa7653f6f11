package dev.hornbook.ide.cli.running;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.engine.Engine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that runs one goal under the debugger. */
abstract class GoalCommand extends PrologCommand {
    @Parameters(paramLabel = "PATH", description = "Files, folders or projects to load.")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-g", "--goal"},
            paramLabel = "GOAL",
            required = true,
            description = "The goal to run.")
    String goal = "";

    @Override
    List<Path> paths() {
        return paths;
    }

    static Debugger debugger(Engine engine, Consumer<String> log) {
        return new Debugger(engine, new Debugger.Listener() {
            @Override
            public void logged(String line) {
                log.accept(line);
            }
        });
    }
}
