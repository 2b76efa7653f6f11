package dev.hornbook.ide.console;

import dev.hornbook.engine.term.Question;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** The program's {@code user_input}: the lines that the user types. A wait ends when the reader is interrupted. */
final class Keyboard extends Reader implements Question.Host {
    /** What {@code query_user/3} is waiting for. It belongs to the window's thread. */
    final ObjectProperty<Question> question = new SimpleObjectProperty<>();

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final Runnable onWait;
    /** What the latest query has read, and what of it a replay has yet to read. They belong to the reader's thread. */
    private final List<String> heard = new ArrayList<>();

    private final Deque<String> again = new ArrayDeque<>();
    private String line = "";
    private int taken;

    /** {@code onWait} runs on the reader's thread when there is nothing to read yet. */
    Keyboard(Runnable onWait) {
        this.onWait = onWait;
    }

    /** A new query starts. */
    void forget() {
        heard.clear();
        again.clear();
    }

    /** The latest query starts again, and gets the input that it got before. */
    void rewind() {
        again.clear();
        again.addAll(heard);
        line = "";
        taken = 0;
    }

    void type(String text) {
        lines.add(text + "\n");
    }

    /** Makes one read see the end of the input, as Ctrl+D does in a terminal. */
    void end() {
        lines.add("");
    }

    @Override
    public @Nullable String reply(Question asked) throws InterruptedException {
        if (again.isEmpty()) {
            onWait.run();
            Platform.runLater(() -> question.set(asked));
        }
        try {
            String typed = nextLine();
            return typed.isEmpty() ? null : typed.substring(0, typed.length() - 1);
        } finally {
            Platform.runLater(() -> question.set(null));
        }
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws InterruptedIOException {
        if (taken == line.length()) {
            if (lines.isEmpty() && again.isEmpty()) {
                onWait.run();
            }
            try {
                line = nextLine();
                taken = 0;
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("stopped");
            }
        }
        int count = Math.min(length, line.length() - taken);
        line.getChars(taken, taken + count, buffer, offset);
        taken += count;
        return line.isEmpty() ? -1 : count;
    }

    private String nextLine() throws InterruptedException {
        if (!again.isEmpty()) {
            return again.remove();
        }
        String typed = lines.take();
        heard.add(typed);
        return typed;
    }

    @Override
    public void close() {
        lines.clear();
    }
}
