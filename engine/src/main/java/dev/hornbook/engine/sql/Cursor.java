package dev.hornbook.engine.sql;

import dev.hornbook.engine.term.Term;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a query, read one ahead and never all at once. */
public final class Cursor implements AutoCloseable {
    private static final int BATCH = 1000;

    private final Database database;

    /** PostgreSQL's driver reads a whole result unless the server keeps it under a name. */
    private final @Nullable String held;

    private final PreparedStatement statement;
    private @Nullable ResultSet rows;
    private int inBatch;
    private boolean more;
    private boolean closed;

    Cursor(Database database, String sql, List<Term> parameters, @Nullable String held) throws SQLException {
        this.database = database;
        this.held = held;
        if (held != null) {
            database.execute("DECLARE " + held + " NO SCROLL CURSOR WITH HOLD FOR " + sql, parameters);
        }
        statement = held == null
                ? database.prepare(sql, parameters)
                : database.prepare("FETCH " + BATCH + " FROM " + held, List.of());
        try {
            statement.setFetchSize(held == null ? BATCH : 0);
            advance();
        } catch (SQLException failure) {
            close();
            throw failure;
        }
    }

    public boolean hasNext() {
        return more;
    }

    public Term[] next() {
        try {
            ResultSet current = Objects.requireNonNull(rows);
            Term[] row = new Term[current.getMetaData().getColumnCount()];
            for (int i = 0; i < row.length; i++) {
                row[i] = SqlValues.read(current, i + 1);
            }
            advance();
            return row;
        } catch (SQLException failure) {
            throw Database.error(failure);
        }
    }

    /** It runs while an exception is on its way, so it raises none of its own. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            statement.close();
            if (held != null) {
                database.update("CLOSE " + held, List.of());
            }
        } catch (SQLException gone) {
            // The connection is closed or its transaction has failed; either way the cursor goes with it.
            more = false;
        }
    }

    private void advance() throws SQLException {
        more = database.watchdog.watch(statement, () -> {
            if (rows == null || (held != null && inBatch == BATCH)) {
                rows = statement.executeQuery();
                inBatch = 0;
            }
            inBatch++;
            return rows.next();
        });
    }
}
