package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.TopLevelQueries;
import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.session.QueryText;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The top level: reads queries and prints their answers, until the input ends or the program halts. */
final class Repl {
    private static final String KEYS =
            """

              ;, Space, Tab  the next answer       a, *  all answers
              ., Enter       no more               w     write in full, and p in short
            """;
    private static final String BOLD = "1";
    private static final String BOLD_RED = "1;31";

    private final Engine engine;
    private final TopLevelQueries queries;
    private final Terminal terminal;
    private final PrintWriter out;
    private final PrintWriter err;

    /** What has been typed and not yet run. */
    private String typed = "";

    /** Ctrl-C may come between two answers, when there is nothing for the engine to stop. */
    private volatile boolean interrupted;

    Repl(Engine engine, Terminal terminal, PrintWriter out, PrintWriter err) {
        this.engine = engine;
        this.queries = new TopLevelQueries(engine);
        this.terminal = terminal;
        this.out = out;
        this.err = err;
    }

    /** Returns the exit status. */
    int run() {
        terminal.begin(queries, () -> {
            interrupted = true;
            engine.stop();
        });
        for (String text = readQuery(); text != null; text = readQuery()) {
            interrupted = false;
            try (Query query = queries.open(text)) {
                answer(query);
            } catch (PrologException exception) {
                if (exception.haltStatus().isPresent() || out.checkError()) {
                    throw exception;
                }
                engine.finishLine();
                if (exception.isStopped()) {
                    err.println("stopped");
                } else {
                    queries.report(exception.report());
                }
            }
        }
        return engine.halt(0);
    }

    /** The offset after the first full stop, or -1. */
    static int queryEnd(String text) {
        return Lexer.tokens(text, Dialect.SWI).stream()
                .filter(token -> token.kind() == TokenKind.END)
                .mapToInt(Token::end)
                .findFirst()
                .orElse(-1);
    }

    private @Nullable String readQuery() {
        while (queryEnd(typed) < 0) {
            String begun = new QueryText(typed, Dialect.SWI).text();
            String line = terminal.readLine(begun.isEmpty() ? queries.prompt() : "|    ");
            if (line == null) {
                typed = "";
                return begun.isEmpty() ? null : begun;
            }
            typed = line.equals(Terminal.CANCELLED) ? "" : typed + line + "\n";
        }
        String first = typed.substring(0, queryEnd(typed));
        typed = typed.substring(first.length());
        return new QueryText(first, Dialect.SWI).text();
    }

    private void answer(Query query) {
        Terminal.Wish wish = Terminal.Wish.NEXT;
        while (wish != Terminal.Wish.ENOUGH) {
            Answer answer = query.next();
            engine.finishLine();
            if (answer == null) {
                out.println(styled("false.", BOLD_RED) + "\n");
                return;
            }
            queries.remember(answer);
            print(answer);
            if (!query.mayHaveMore() || interrupted || out.checkError()) {
                wish = Terminal.Wish.ENOUGH;
            } else if (wish != Terminal.Wish.ALL) {
                wish = wishAfter(answer);
            }
            out.println(wish == Terminal.Wish.ENOUGH ? ".\n" : " ;");
        }
    }

    private Terminal.Wish wishAfter(Answer answer) {
        while (true) {
            Terminal.Wish wish = terminal.afterAnswer();
            switch (wish) {
                case HELP -> out.print(KEYS);
                case IN_FULL, IN_SHORT -> {
                    queries.writeInFull(wish == Terminal.Wish.IN_FULL);
                    out.println(wish == Terminal.Wish.IN_FULL ? " [write]" : " [print]");
                }
                default -> {
                    return wish;
                }
            }
            print(answer);
        }
    }

    private void print(Answer answer) {
        List<String> lines = queries.lines(answer);
        out.print(lines.isEmpty() ? styled("true", BOLD) : String.join(",\n", lines));
        out.flush();
    }

    private String styled(String text, String style) {
        return queries.hasColours() ? "\033[" + style + "m" + text + "\033[0m" : text;
    }
}
