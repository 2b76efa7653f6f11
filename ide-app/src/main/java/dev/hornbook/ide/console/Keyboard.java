package dev.hornbook.ide.console;

import dev.hornbook.engine.term.Question;
import java.io.InterruptedIOException;
import java.io.Reader;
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
    private String line = "";
    private int taken;

    /** {@code onWait} runs on the reader's thread when there is nothing to read yet. */
    Keyboard(Runnable onWait) {
        this.onWait = onWait;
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
        onWait.run();
        Platform.runLater(() -> question.set(asked));
        try {
            String typed = lines.take();
            return typed.isEmpty() ? null : typed.substring(0, typed.length() - 1);
        } finally {
            Platform.runLater(() -> question.set(null));
        }
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws InterruptedIOException {
        if (taken == line.length()) {
            if (lines.isEmpty()) {
                onWait.run();
            }
            try {
                line = lines.take();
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

    @Override
    public void close() {
        lines.clear();
    }
}
