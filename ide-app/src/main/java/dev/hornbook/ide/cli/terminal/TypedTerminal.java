package dev.hornbook.ide.cli.terminal;

import dev.hornbook.engine.TopLevelQueries;
import dev.hornbook.project.files.UserFolder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jspecify.annotations.Nullable;

/** A real terminal, with line editing, completion and a history that lasts. */
final class TypedTerminal implements Terminal {
    private static final int REMEMBERED = 2000;

    private final TerminalDevice device;
    private final ProgramOutput output;
    private volatile @Nullable Runnable interrupt;
    private @Nullable LineReader queryEditor;
    private @Nullable LineReader programEditor;

    TypedTerminal(TerminalDevice device, ProgramOutput output) {
        this.device = device;
        this.output = output;
    }

    private LineReaderBuilder editor() {
        return LineReaderBuilder.builder()
                .terminal(device.jline())
                // A cut and a backslash are Prolog, not the shell's history syntax.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
    }

    @Override
    public void begin(TopLevelQueries queries, Runnable action) {
        QueryEditing editing = new QueryEditing(queries);
        queryEditor = editor().parser(editing)
                .highlighter(editing)
                .completer(editing)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "|    ")
                .variable(LineReader.HISTORY_FILE, historyFile())
                .variable(LineReader.HISTORY_SIZE, REMEMBERED)
                .variable(LineReader.HISTORY_FILE_SIZE, REMEMBERED)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .completionMatcher(new ByPrefix())
                .build();
        interrupt = action;
        listen();
    }

    /** JLine would also offer names that only hold the word, or nearly do. */
    private static final class ByPrefix extends org.jline.reader.impl.CompletionMatcherImpl {
        @Override
        protected void defaultMatchers(
                Map<LineReader.Option, Boolean> options,
                boolean prefix,
                CompletingParsedLine line,
                boolean anyCase,
                int errors,
                String group) {
            matchers = new ArrayList<>(List.of(simpleMatcher(name -> name.startsWith(line.word()))));
            exact = line.word()::equals;
        }
    }

    /** Null if none can be kept. */
    private static @Nullable Path historyFile() {
        Path folder = UserFolder.locate().path();
        try {
            Path file = Files.createDirectories(folder).resolve("history");
            return Files.isWritable(Files.exists(file) ? file : folder) && !Files.isDirectory(file) ? file : null;
        } catch (IOException readOnly) {
            return null;
        }
    }

    private void listen() {
        Runnable action = interrupt;
        if (action != null) {
            device.jline().handle(org.jline.terminal.Terminal.Signal.INT, signal -> action.run());
        }
    }

    @Override
    public @Nullable String readLine(String prompt) {
        output.takeLine();
        try {
            return Objects.requireNonNull(queryEditor).readLine(prompt);
        } catch (UserInterruptException cancelled) {
            return CANCELLED;
        } catch (EndOfFileException end) {
            return null;
        }
    }

    @Override
    public Wish afterAnswer() {
        try {
            return switch (device.readKey(false)) {
                case ';', 'n', 'r', ' ', '\t' -> Wish.NEXT;
                case 'a', '*' -> Wish.ALL;
                case 'w' -> Wish.IN_FULL;
                case 'p' -> Wish.IN_SHORT;
                case '.', 'c', 'q', '\r', '\n', '\u0003', -1 -> Wish.ENOUGH;
                case '\033' -> escape();
                default -> Wish.HELP;
            };
        } catch (IOException gone) {
            return Wish.ENOUGH;
        }
    }

    /** The rest of what an arrow key sends must not become the next query. */
    private Wish escape() throws IOException {
        Attributes cooked = device.jline().enterRawMode();
        try {
            while (device.jline().reader().peek(20) >= 0) {
                device.jline().reader().read();
            }
            return Wish.ENOUGH;
        } finally {
            device.jline().setAttributes(cooked);
        }
    }

    @Override
    public Reader programInput() {
        return new LineByLine(this::programLine);
    }

    /** The program has an editor and a history of its own. What it has written on the line is drawn again as the prompt. */
    private @Nullable String programLine() {
        if (programEditor == null) {
            programEditor = editor().build();
            // The editor would take Ctrl-C for itself, and end only the line.
            programEditor.getWidgets().put(LineReader.CALLBACK_INIT, () -> {
                listen();
                return true;
            });
        }
        org.jline.terminal.Terminal screen = device.jline();
        String prompt = output.takeLine();
        boolean redrawn = !screen.getType().startsWith(org.jline.terminal.Terminal.TYPE_DUMB)
                && prompt.length() < screen.getWidth();
        screen.writer().print(redrawn ? "\r" : "");
        try {
            return programEditor.readLine(redrawn ? prompt.replace("%", "%%") : "");
        } catch (EndOfFileException end) {
            return null;
        } catch (UserInterruptException cancelled) {
            throw new UncheckedIOException(new InterruptedIOException("stopped"));
        }
    }
}
