package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlConnection.Work;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** How a Prolog thread waits for a database: other threads run meanwhile, and Stop or a time limit ends the wait. */
interface Waiting {
    /** If the wait is ended, the work is cancelled and has stopped before what ended it is thrown. */
    <T> T run(Work<T> work) throws SQLException;

    /** Names the statement that cancelling must reach, or null when it is done. */
    default void setRunning(@Nullable Statement statement) {}

    default void close() {}
}
