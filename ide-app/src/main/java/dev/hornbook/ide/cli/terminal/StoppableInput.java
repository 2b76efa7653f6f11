package dev.hornbook.ide.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Standard input whose reads end at Stop and at a time limit. A read that has to wait does so on a thread of its own,
 * and what it gets after being given up goes to the next read.
 */
final class StoppableInput extends Reader {
    private final Reader in;
    private final CharBuffer unread = CharBuffer.allocate(8192).flip();
    private @Nullable FutureTask<Integer> waiting;

    StoppableInput(InputStream in) {
        this.in = new InputStreamReader(in, StandardCharsets.UTF_8);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (!unread.hasRemaining()) {
            int count = waiting == null && in.ready() ? in.read(unread.array()) : await();
            if (count < 0) {
                return -1;
            }
            unread.clear().limit(count);
        }
        int count = Math.min(length, unread.remaining());
        unread.get(buffer, offset, count);
        return count;
    }

    private int await() throws IOException {
        FutureTask<Integer> task = waiting;
        if (task == null) {
            task = new FutureTask<>(() -> in.read(unread.array()));
            Thread reader = new Thread(task, "hornbook-input");
            reader.setDaemon(true);
            reader.start();
        }
        waiting = null;
        try {
            return task.get();
        } catch (InterruptedException stopped) {
            waiting = task;
            throw new InterruptedIOException("stopped");
        } catch (ExecutionException failure) {
            throw new IOException("standard input cannot be read", failure);
        }
    }

    @Override
    public void close() {}
}
