package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlValues.Parameter;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a query, read one ahead of the program. A fault that is met in reading ahead is raised only when the
 * program gets there. A statement that changes or locks rows is run to its end at once.
 */
public final class Cursor implements AutoCloseable {
    /** A server sends rows in batches, which start small so that the first row comes soon. */
    private static final int FIRST_BATCH = 2;

    private static final int LARGEST_BATCH = 1000;

    private final SqlConnection connection;
    private final boolean isolated;

    /** The rows that have been read and not yet asked for. */
    private final RowQueue ahead = new RowQueue();

    /** The name under which PostgreSQL keeps the query. Its driver would otherwise read the whole result. */
    private @Nullable String name;

    private @Nullable PreparedStatement statement;
    private @Nullable ResultSet rows;
    private String[] types = new String[0];
    private int batch = FIRST_BATCH;
    private boolean finished;
    private @Nullable PrologError fault;

    /** An {@code isolated} cursor sees no change that is made while it is open. */
    Cursor(SqlConnection connection, boolean isolated) {
        this.connection = connection;
        this.isolated = isolated;
    }

    /** Does work that calls {@link #open}, and closes the cursor if that fails or is stopped. */
    Cursor openedBy(SqlConnection.Work<?> work) {
        try {
            connection.use(work);
            return this;
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    void open(SqlText sql, List<Parameter> parameters) throws SQLException {
        connection.admit(sql);
        connection.cursors.add(this);
        if (connection.vendor == Vendor.POSTGRESQL && sql.onlyReads()) {
            declare(sql, parameters);
        } else {
            PreparedStatement prepared = connection.prepare(sql.text(), parameters);
            statement = prepared;
            prepared.setFetchSize(sql.onlyReads() ? LARGEST_BATCH : 0);
            if (connection.watch(prepared, prepared::execute)) {
                describe(prepared.getResultSet());
            }
        }
        do {
            fetch();
        } while (!finished && !sql.onlyReads());
    }

    public boolean hasNext() {
        return !ahead.isEmpty() || fault != null;
    }

    public Term[] next() {
        if (ahead.isEmpty() && fault != null) {
            throw fault;
        }
        Term[] row = ahead.remove();
        if (ahead.isEmpty() && !finished) {
            try {
                connection.use(() -> {
                    fetch();
                    return true;
                });
            } catch (PrologError failure) {
                if (!failure.ball().is("error", 2) || !failure.ball().arg(0).is("sql_error", 2)) {
                    throw failure;
                }
                fault = failure;
                connection.abandon(this);
            }
        }
        return row;
    }

    /** It runs while an exception is on its way, so it raises none of its own. */
    @Override
    public void close() {
        ahead.close();
        if (!finished) {
            connection.abandon(this);
        }
    }

    /** Something is about to be changed. Only PostgreSQL is known to hide that from a query that has begun. */
    void settle() throws SQLException {
        while (isolated && name == null && !finished) {
            fetch();
        }
    }

    void release() {
        if (finished) {
            return;
        }
        finished = true;
        try {
            try {
                if (statement != null) {
                    statement.close();
                } else if (name != null) {
                    connection.read(() -> {
                        connection.command("CLOSE " + name);
                        return true;
                    });
                }
            } finally {
                connection.cursors.remove(this);
                connection.endReadingIfDone();
            }
        } catch (SQLException gone) {
            // The connection is closed or its transaction has failed; either way the cursor goes with it.
            name = null;
        }
    }

    private void declare(SqlText sql, List<Parameter> parameters) throws SQLException {
        String chosen = connection.newName();
        try (PreparedStatement declaring =
                connection.prepare(connection.declaration(chosen) + sql.text(), parameters)) {
            connection.read(() -> connection.watch(declaring, declaring::execute));
        }
        name = chosen;
    }

    private void fetch() throws SQLException {
        PreparedStatement running = statement;
        ResultSet result = rows;
        boolean more = false;
        if (finished) {
            return;
        } else if (name != null) {
            more = fetchBatch();
        } else if (running != null && result != null) {
            more = true;
            for (int left = connection.vendor == Vendor.SQLITE ? 1 : nextBatch(); more && left > 0; left--) {
                more = connection.watch(running, result::next);
                if (more) {
                    take(result);
                }
            }
        }
        if (!more) {
            release();
        }
    }

    private boolean fetchBatch() throws SQLException {
        int count = 0;
        int wanted = nextBatch();
        try (Statement fetching = connection.jdbc.createStatement()) {
            connection.read(
                    () -> connection.watch(fetching, () -> fetching.execute("FETCH " + wanted + " FROM " + name)));
            ResultSet result = fetching.getResultSet();
            for (describe(result); result.next(); count++) {
                take(result);
            }
        }
        return count == wanted;
    }

    private int nextBatch() {
        int size = batch;
        batch = Math.min(LARGEST_BATCH, 4 * batch);
        return size;
    }

    private void describe(ResultSet result) throws SQLException {
        rows = result;
        ResultSetMetaData shape = result.getMetaData();
        types = new String[shape.getColumnCount()];
        for (int i = 0; i < types.length; i++) {
            types[i] = connection.vendor == Vendor.POSTGRESQL ? shape.getColumnTypeName(i + 1) : "";
        }
    }

    private void take(ResultSet result) throws SQLException {
        Term[] row = new Term[types.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = SqlValues.read(result, i + 1, types[i], connection);
        }
        ahead.add(row);
    }
}
