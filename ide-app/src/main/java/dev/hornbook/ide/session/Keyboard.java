package dev.hornbook.ide.session;

import dev.hornbook.engine.term.Question;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The program's {@code user_input}: the lines that the user types. A wait ends when the reader is interrupted. */
final class Keyboard extends Reader implements Question.Host {

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final Runnable onWait;
    private final Consumer<@Nullable Question> onQuestion;
    private boolean replaying;
    /** What the latest query has read, and what of it a replay has yet to read. They belong to the reader's thread. */
    private final List<String> heard = new ArrayList<>();

    private final Deque<String> again = new ArrayDeque<>();
    private String line = "";
    private int taken;

    /**
     * Both run on the reader's thread: {@code onWait} when there is nothing to read yet, and {@code onQuestion} with what
     * {@code query_user/3} asks, and with null once that is answered.
     */
    Keyboard(Runnable onWait, Consumer<@Nullable Question> onQuestion) {
        this.onWait = onWait;
        this.onQuestion = onQuestion;
    }

    /** A new query starts. */
    void forget() {
        heard.clear();
        replaying = false;
        again.clear();
    }

    /** The latest query starts again, and gets the input that it got before and then no more. */
    void rewind() {
        again.clear();
        again.addAll(heard);
        replaying = true;
        line = "";
        taken = 0;
    }

    /** Goes back to reading what the user types, as a program that is being loaded must. */
    void listen() {
        replaying = false;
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
        if (!replaying) {
            onWait.run();
            onQuestion.accept(asked);
        }
        try {
            String typed = nextLine();
            return typed.isEmpty() ? null : typed.substring(0, typed.length() - 1);
        } finally {
            onQuestion.accept(null);
        }
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws InterruptedIOException {
        if (taken == line.length()) {
            if (lines.isEmpty() && !replaying) {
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
        if (replaying) {
            return again.isEmpty() ? "" : again.remove();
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
