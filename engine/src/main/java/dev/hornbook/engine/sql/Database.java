package dev.hornbook.engine.sql;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;

/** One connection. Outside a transaction each statement commits by itself. */
public final class Database implements AutoCloseable {
    final Connection connection;
    final Watchdog watchdog;
    final boolean postgres;

    /** One for each transaction inside the outermost. */
    private final List<Savepoint> savepoints = new ArrayList<>();

    private long names;
    private boolean closed;

    private Database(Connection connection, boolean postgres, BooleanSupplier stopping) {
        this.connection = connection;
        this.postgres = postgres;
        this.watchdog = new Watchdog(stopping);
    }

    /** Takes the driver from a class loader, so that a project's jars can bring their own. */
    public static Database connect(String url, ClassLoader loader, BooleanSupplier stopping) {
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
                if (driver.acceptsURL(url)) {
                    Database database = new Database(
                            driver.connect(url, new Properties()), url.startsWith("jdbc:postgresql:"), stopping);
                    database.watchdog.start();
                    return database;
                }
            }
        } catch (SQLException failure) {
            throw error(failure);
        }
        // The rest of the URL may hold a password.
        String scheme = url.replaceFirst("(?s)^([^:]*(:[^:]*)?).*", "$1");
        throw PrologError.of(
                new Compound("existence_error", new Atom("sql_driver"), new Atom(scheme)),
                "name the driver's jar in hornbook.toml");
    }

    static PrologError error(SQLException failure) {
        return PrologError.of(new Compound(
                "sql_error",
                new Atom(Objects.requireNonNullElse(failure.getSQLState(), Integer.toString(failure.getErrorCode()))),
                new Atom(Objects.requireNonNullElse(failure.getMessage(), ""))));
    }

    /** The number of rows that the statement changed. */
    public long execute(String sql, List<Term> parameters) {
        try {
            return update(sql, parameters);
        } catch (SQLException failure) {
            throw error(failure);
        }
    }

    public Cursor query(String sql, List<Term> parameters) {
        boolean held = postgres
                && sql.matches(
                        "(?is)[\\s(]*(select|values|table|with(?!.*\\b(insert|update|delete)\\b))\\b(?!.*\\bfor\\s+(update|share)\\b).*");
        try {
            return new Cursor(this, sql, parameters, held ? "hornbook_" + names++ : null);
        } catch (SQLException failure) {
            throw error(failure);
        }
    }

    public void begin() {
        try {
            if (connection.getAutoCommit()) {
                connection.setAutoCommit(false);
            } else {
                savepoints.add(connection.setSavepoint());
            }
        } catch (SQLException failure) {
            throw error(failure);
        }
    }

    /** If this fails, the transaction is still open, and must be rolled back. */
    public void commit() {
        try {
            if (savepoints.isEmpty()) {
                connection.commit();
                connection.setAutoCommit(true);
            } else {
                connection.releaseSavepoint(savepoints.get(savepoints.size() - 1));
                savepoints.remove(savepoints.size() - 1);
            }
        } catch (SQLException failure) {
            throw error(failure);
        }
    }

    /** If the database cannot roll back, the connection is closed, which does. */
    public void rollBack() {
        try {
            if (savepoints.isEmpty()) {
                connection.rollback();
                connection.setAutoCommit(true);
            } else {
                connection.rollback(savepoints.remove(savepoints.size() - 1));
            }
        } catch (SQLException failure) {
            close();
        }
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        watchdog.stop();
        try {
            connection.close();
        } catch (SQLException alreadyBroken) {
            savepoints.clear();
        }
    }

    long update(String sql, List<Term> parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            return watchdog.watch(statement, statement::execute) ? 0 : Math.max(0, statement.getUpdateCount());
        }
    }

    PreparedStatement prepare(String sql, List<Term> parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        try {
            int wanted = postgres
                    ? parameters.size()
                    : statement.getParameterMetaData().getParameterCount();
            if (wanted != parameters.size()) {
                throw new SQLException(
                        "the statement has " + wanted + " parameters, but " + parameters.size() + " are given",
                        "07001");
            }
            for (int i = 0; i < parameters.size(); i++) {
                SqlValues.bind(statement, i + 1, parameters.get(i), postgres);
            }
            return statement;
        } catch (SQLException | PrologError failure) {
            statement.close();
            throw failure;
        }
    }
}
