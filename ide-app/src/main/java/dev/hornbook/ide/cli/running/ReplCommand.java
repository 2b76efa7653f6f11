package dev.hornbook.ide.cli.running;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.cli.terminal.PipedTerminal;
import dev.hornbook.ide.cli.terminal.StoppableInput;
import dev.hornbook.ide.cli.terminal.Terminal;
import dev.hornbook.ide.cli.terminal.TypedTerminal;
import dev.hornbook.ide.session.LoadedProgram;
import dev.hornbook.ide.session.QueryText;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hornbook repl [PATH...]}: the top level in the terminal. */
@Command(name = "repl", description = "Loads programs and answers queries in the terminal.")
public final class ReplCommand extends PrologCommand {
    private static final int ANSWER_DEPTH = 100;

    @Parameters(paramLabel = "PATH", description = "Files, folders or projects to load.")
    List<Path> paths = new ArrayList<>();

    private @Nullable Terminal opened;

    @Override
    List<Path> paths() {
        return paths;
    }

    @Override
    void configure(Engine.Builder builder) {
        opened = !Engine.hasTerminal()
                ? new PipedTerminal(new StoppableInput(System.in), out())
                : new TypedTerminal(programOutput());
        builder.input(opened.programInput());
    }

    @Override
    int run(Engine engine, List<Project> projects) {
        try (Terminal terminal = Objects.requireNonNull(opened)) {
            terminal.onInterrupt(engine::stop);
            if (terminal instanceof TypedTerminal) {
                out().println("Hornbook. Type ; for the next answer, Ctrl-C to stop a query, and halt. to leave.");
            }
            for (String text = readQuery(terminal); text != null; text = readQuery(terminal)) {
                answer(new LoadedProgram(engine), terminal, text);
            }
            return engine.halt(0);
        }
    }

    private static @Nullable String readQuery(Terminal terminal) {
        StringBuilder typed = new StringBuilder();
        while (true) {
            QueryText query = new QueryText(typed.toString(), Dialect.SWI);
            if (Lexer.tokens(query.typed(), Dialect.SWI).stream().anyMatch(token -> token.kind() == TokenKind.END)) {
                return query.text();
            }
            String line = terminal.readLine(query.text().isEmpty() ? "?- " : "|  ");
            if (line == null) {
                return query.text().isEmpty() ? null : query.text();
            }
            if (line.equals(Terminal.CANCELLED)) {
                typed.setLength(0);
            } else {
                typed.append(line).append('\n');
            }
        }
    }

    private void answer(LoadedProgram program, Terminal terminal, String text) {
        Engine engine = program.engine();
        try {
            program.ask(text);
            boolean more = true;
            while (more) {
                List<String> lines = program.next()
                        .map(answer -> answer.lines(ANSWER_DEPTH, true))
                        .orElse(List.of("false"));
                engine.finishLine();
                out().print(lines.isEmpty() ? "true" : String.join(",\n", lines));
                out().flush();
                more = program.mayHaveMore() && terminal.wantsMore();
                out().println(more ? " ;" : ".\n");
            }
            program.endQuery();
        } catch (PrologException exception) {
            if (exception.haltStatus().isPresent()) {
                throw exception;
            }
            engine.finishLine();
            err().println(exception.isStopped() ? "stopped" : exception.report());
        }
    }
}
