package dev.hornbook.ide.cli.terminal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Passes on each line as it ends, except in a <em>burst</em>: many lines in quick succession. A call of the system for each would
 * take far longer than making it, so they then go out in blocks, at most a moment later. Only the flush that ends a line is put off
 * in this way. Any other, such as the one before input is read, takes effect at once.
 */
abstract class BurstOutput extends OutputStream {
    /** A burst begins with so many lines, each this soon after the one before. */
    static final int LINES = 64;

    static final long GAP_NANOSECONDS = 200_000;

    private static final long DELAY_NANOSECONDS = 2_000_000;
    private static final int BLOCK = 1 << 15;

    private final OutputStream target;

    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private boolean endedLine;
    private int quickLines;
    private long lastLine;
    private boolean begun;
    private boolean watched;

    /** What a write in the background has met, for the next one to report. */
    private @Nullable IOException failure;

    BurstOutput(OutputStream target) {
        this.target = target;
    }

    /** Runs once, before anything is held back. */
    abstract void beforeFirstBurst();

    long now() {
        return System.nanoTime();
    }

    /** A stream whose bytes never overtake those of this one. */
    OutputStream behind(OutputStream other) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                drainQuietly();
                other.write(bytes, offset, length);
            }

            @Override
            public void flush() throws IOException {
                other.flush();
            }
        };
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        held.write(bytes, offset, length);
        endedLine = length > 0 && bytes[offset + length - 1] == '\n';
        if (held.size() >= BLOCK) {
            drain();
        }
    }

    @Override
    public synchronized void flush() throws IOException {
        long now = now();
        quickLines = endedLine && now - lastLine < GAP_NANOSECONDS ? Math.min(quickLines + 1, LINES) : 0;
        lastLine = now;
        endedLine = false;
        if (quickLines < LINES || failure != null) {
            drain();
        } else if (!watched) {
            watch();
        }
    }

    private void watch() {
        if (!begun) {
            begun = true;
            beforeFirstBurst();
        }
        watched = true;
        Thread watcher = new Thread(this::drainWhileNeeded, "output");
        watcher.setDaemon(true);
        watcher.start();
    }

    private void drainWhileNeeded() {
        do {
            LockSupport.parkNanos(DELAY_NANOSECONDS);
        } while (drainOrRetire());
    }

    private synchronized boolean drainOrRetire() {
        watched = held.size() > 0;
        drainQuietly();
        return watched;
    }

    private synchronized void drainQuietly() {
        try {
            drain();
        } catch (IOException refused) {
            failure = refused;
        }
    }

    private void drain() throws IOException {
        try {
            if (failure != null) {
                throw failure;
            } else if (held.size() > 0) {
                held.writeTo(target);
            }
        } finally {
            held.reset();
        }
    }
}
