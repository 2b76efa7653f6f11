package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlConnection.Work;
import dev.hornbook.engine.term.Blocking;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sqlite.BusyHandler;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConnection;

/**
 * SQLite works on the Prolog thread itself, and calls back now and then. Ending a statement from such a call leaves the
 * connection's other statements alone, as cancelling it would not.
 */
final class SqliteWaiting implements Waiting {
    private static final int STEPS_BETWEEN_CALLS = 50_000;

    private boolean running;
    private @Nullable RuntimeException ending;

    SqliteWaiting(Connection connection) throws SQLException {
        int patience = connection.unwrap(SQLiteConnection.class).getBusyTimeout();
        ProgressHandler.setHandler(connection, STEPS_BETWEEN_CALLS, new ProgressHandler() {
            @Override
            protected int progress() {
                return running && !giveWay(0) ? 1 : 0;
            }
        });
        BusyHandler.setHandler(connection, new BusyHandler() {
            @Override
            protected int callback(int attempts) {
                return attempts < patience && giveWay(1) ? 1 : 0;
            }
        });
    }

    @Override
    public <T> T run(Work<T> work) throws SQLException {
        ending = null;
        try {
            return work.run();
        } catch (SQLException failure) {
            if (ending != null) {
                throw ending;
            }
            throw failure;
        }
    }

    @Override
    public void setRunning(@Nullable Statement statement) {
        running = statement != null;
    }

    /** False if the statement is to end. */
    private boolean giveWay(long milliseconds) {
        try {
            return Blocking.during(() -> {
                TimeUnit.MILLISECONDS.sleep(milliseconds);
                return true;
            });
        } catch (InterruptedException interrupted) {
            return false;
        } catch (RuntimeException ended) {
            ending = ended;
            return false;
        }
    }
}
