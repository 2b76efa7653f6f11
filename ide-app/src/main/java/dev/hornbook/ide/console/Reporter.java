package dev.hornbook.ide.console;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.console.ConsoleText.Kind;
import dev.hornbook.ide.console.ConsoleText.Style;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.workspace.Workspace;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Words answers and messages for the console, with their links. Any thread may use it.
 *
 * @param background writes out long answers
 * @param help finds what opens the manual at the subject of a message
 */
record Reporter(
        ConsoleText output,
        Workspace workspace,
        Background background,
        AnswerRows answers,
        Function<String, Optional<Runnable>> help) {
    private static final int SHORT_DEPTH = 30;
    private static final int SHORT_LENGTH = 2000;
    private static final int MOST_CALLERS = 8;

    /** Prints an answer, and leaves its line open for the semicolon or the full stop. Returns what it printed. */
    String answer(Answer answer) {
        List<String> lines = answer.lines(SHORT_DEPTH, true);
        answers.add(lines);
        String text = lines.isEmpty() ? "true" : String.join(",\n", lines);
        output.freshLine();
        output.print(Kind.ANSWER, text.length() > SHORT_LENGTH ? text.substring(0, SHORT_LENGTH) + "..." : text);
        if (text.length() > SHORT_LENGTH || text.contains("...")) {
            // Thousands of huge answers may stay in the console, and must not fill the memory.
            SoftReference<Answer> kept = new SoftReference<>(answer);
            link(
                    "show all",
                    () -> inFull(kept, full -> {
                        output.line(
                                Kind.ANSWER,
                                full.length() > ConsoleText.MOST_CHARACTERS
                                        ? "This is too long to show. Use copy."
                                        : full);
                    }));
            link("copy", () -> inFull(kept, Controls::copy));
        }
        return text;
    }

    void message(Message message) {
        Kind kind =
                switch (message.severity()) {
                    case NOTE -> Kind.NOTE;
                    case WARNING -> Kind.WARNING;
                    case ERROR -> Kind.TROUBLE;
                };
        output.freshLine();
        Span span = message.span();
        if (span != null && !span.source().name().equals("query")) {
            place(kind, span);
            output.print(kind, ": ");
        }
        output.print(kind, message.severity().name().toLowerCase(Locale.ROOT) + ": " + message.text());
        if (kind != Kind.NOTE) {
            help.apply(message.text()).ifPresent(open -> link("manual", open));
        }
        output.print(kind, "\n");
        message.backtrace().stream().distinct().limit(MOST_CALLERS).forEach(caller -> {
            output.print(Kind.NOTE, "    in " + caller.predicate() + " at ");
            place(Kind.NOTE, caller.span());
            output.freshLine();
        });
    }

    /** Prints a link to a place. */
    void place(Kind kind, Span span) {
        output.print(
                new Style(kind, () -> workspace.goTo(span)), workspace.names().label(span) + ":" + span.column());
    }

    /** Adds a link to the present line. */
    void link(String title, Runnable click) {
        output.print(Kind.NOTE, " ");
        output.print(new Style(Kind.NOTE, click), title);
    }

    private void inFull(SoftReference<Answer> kept, Consumer<String> use) {
        Answer answer = kept.get();
        if (answer == null) {
            output.line(Kind.NOTE, "This answer is no longer kept. Run the query again.");
        } else {
            background.get(answer::toString, use);
        }
    }
}
