package dev.hornbook.engine.sql;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Cancels the running statement when the engine is told to stop: a driver does not notice that by itself. */
final class Watchdog extends TimerTask {
    private static final long PERIOD_MILLISECONDS = 20;

    /** Work that may block in the database. */
    interface Work<T> {
        T run() throws SQLException;
    }

    private final Timer timer = new Timer("hornbook-sql", true);
    private final BooleanSupplier stopping;
    private @Nullable Statement running;

    Watchdog(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    void start() {
        timer.schedule(this, PERIOD_MILLISECONDS, PERIOD_MILLISECONDS);
    }

    void stop() {
        timer.cancel();
    }

    <T> T watch(Statement statement, Work<T> work) throws SQLException {
        setRunning(statement);
        try {
            return work.run();
        } finally {
            setRunning(null);
        }
    }

    @Override
    public synchronized void run() {
        try {
            if (running != null && stopping.getAsBoolean()) {
                running.cancel();
            }
        } catch (SQLException cannotCancel) {
            // Stop then has to wait for the statement.
            running = null;
        }
    }

    private synchronized void setRunning(@Nullable Statement statement) {
        running = statement;
    }
}
