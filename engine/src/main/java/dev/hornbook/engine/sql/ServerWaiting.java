package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlConnection.Work;
import dev.hornbook.engine.term.Blocking;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A driver cannot be interrupted, so it works on a thread of the connection's own, for which the Prolog thread waits. */
final class ServerWaiting implements Waiting {
    private static final long CANCEL_AGAIN_MILLISECONDS = 50;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "hornbook-sql");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Statement running;

    @Override
    public <T> T run(Work<T> work) throws SQLException {
        Future<T> result = worker.submit(work::run);
        try {
            return Blocking.during(result::get);
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof SQLException refused) {
                throw refused;
            } else if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) failed.getCause();
        } catch (RuntimeException ended) {
            cancel(result);
            throw ended;
        } catch (Exception interrupted) {
            cancel(result);
            throw new SQLException("the statement was cancelled", "57014", interrupted);
        }
    }

    @Override
    public void setRunning(@Nullable Statement statement) {
        running = statement;
    }

    @Override
    public void close() {
        worker.shutdown();
    }

    private void cancel(Future<?> result) {
        while (!result.isDone()) {
            try {
                Statement statement = running;
                if (statement != null) {
                    statement.cancel();
                }
                result.get(CANCEL_AGAIN_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (SQLException | InterruptedException | ExecutionException | TimeoutException notYet) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        }
    }
}
