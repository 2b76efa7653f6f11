package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hornbook repl [PATH...]}: the top level in the terminal. */
@Command(name = "repl", description = "Loads programs and answers queries in the terminal.")
public final class ReplCommand extends PrologCommand {

    @Parameters(paramLabel = "PATH", description = "Files, folders or projects to load.")
    List<Path> paths = new ArrayList<>();

    @Override
    List<Path> paths() {
        return paths;
    }

    @Override
    void configure(Engine.Builder builder) {
        streams().shareInput(builder);
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        return streams().answerQueries(engine);
    }
}
