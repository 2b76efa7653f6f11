package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlValues.Parameter;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.StoppableWork;
import dev.hornbook.engine.term.Term;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One connection. Outside a transaction each statement commits by itself. One thread uses it at a time, and a
 * transaction keeps the others waiting until it ends.
 *
 * <p>PostgreSQL computes the rows of a cursor on demand only inside a transaction. Queries that are opened outside one
 * therefore share a <i>reading</i> transaction, which the program never notices: it is committed when the last of them
 * closes, or before anything else runs.
 */
public final class SqlConnection implements AutoCloseable {
    /** Work that may block in the database. */
    interface Work<T> {
        T run() throws SQLException;
    }

    final Connection jdbc;
    final Vendor vendor;

    /** The cursors that still depend on the database. */
    final List<Cursor> cursors = new ArrayList<>();

    private final Waiting waiting;
    private final ParameterTypes parameterTypes = new ParameterTypes(this);
    private final ReentrantLock turn = new ReentrantLock();

    /** One for each transaction inside the outermost. */
    private final Deque<Savepoint> savepoints = new ArrayDeque<>();

    private final Deque<Cursor> abandoned = new ArrayDeque<>();
    private boolean inTransaction;
    private boolean reading;

    /** Whether the program has begun a transaction with a statement of its own. */
    private boolean begunByHand;

    /** Whether a statement of the transaction has failed, and whether the database has then rolled all of it back. */
    private boolean failed;

    private boolean lost;
    private long names;
    private int moneyScale;
    private volatile boolean closed;

    private SqlConnection(Connection jdbc, Vendor vendor) throws SQLException {
        this.jdbc = jdbc;
        this.vendor = vendor;
        this.waiting = vendor == Vendor.SQLITE ? new SqliteWaiting(jdbc) : new ServerWaiting();
        if (vendor == Vendor.POSTGRESQL) {
            try (Statement statement = jdbc.createStatement();
                    ResultSet scale = statement.executeQuery("SELECT scale(1::money::numeric)")) {
                moneyScale = scale.next() ? scale.getInt(1) : 2;
            }
        }
    }

    /** Takes the driver from a class loader, so that a project's jars can bring their own. */
    public static SqlConnection connect(String url, ClassLoader loader) {
        Properties properties = new Properties();
        if (Vendor.of(url) == Vendor.POSTGRESQL) {
            // The driver would print a value in its own way from a statement's fifth run on.
            properties.setProperty("binaryTransfer", "false");
        }
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
                if (driver.acceptsURL(url)) {
                    return StoppableWork.compute(() -> {
                        try {
                            return new SqlConnection(driver.connect(url, properties), Vendor.of(url));
                        } catch (SQLException failure) {
                            throw error(failure);
                        }
                    });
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

    /** Runs every statement of a text, as one transaction where the database allows it. Counts the rows changed. */
    public long execute(String sql, List<Term> values) {
        return use(() -> script(SqlText.split(sql, vendor), values));
    }

    /** Runs every statement of a text, and gives the rows of the last. */
    public Cursor query(String sql, List<Term> values) {
        Cursor cursor = new Cursor(this, false);
        return cursor.openedBy(() -> {
            List<SqlText> statements = SqlText.split(sql, vendor);
            if (statements.isEmpty() || statements.get(statements.size() - 1).givesNoRows()) {
                throw new SQLException("the statement gives no rows; run it with sql_execute/4", "07005");
            }
            SqlText last = statements.remove(statements.size() - 1);
            int before = Math.min(
                    values.size(),
                    statements.stream().mapToInt(SqlText::questionMarks).sum());
            script(statements, values.subList(0, before));
            cursor.open(last, parameters(last, values.subList(before, values.size())));
            return true;
        });
    }

    public void begin() {
        takeTurn();
        int depth = depth();
        try {
            use(() -> {
                open();
                return true;
            });
        } catch (RuntimeException failure) {
            if (depth() > depth) {
                undo();
            }
            turn.unlock();
            throw failure;
        }
    }

    /** If this fails, the transaction is still open, and must be rolled back. */
    public void commit() {
        use(() -> {
            keep();
            return true;
        });
        turn.unlock();
    }

    /** The number of transactions that are open, one inside the other. */
    public int depth() {
        return inTransaction ? savepoints.size() + 1 : 0;
    }

    /** Ends the transaction that began at a depth. If the database cannot roll back, the connection is closed, which does. */
    public void rollBack(int toDepth) {
        if (depth() > toDepth) {
            undo();
        }
        if (turn.isHeldByCurrentThread()) {
            turn.unlock();
        }
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        waiting.close();
        try {
            jdbc.close();
        } catch (SQLException alreadyBroken) {
            savepoints.clear();
        }
    }

    /** Waits for the connection and does some work on it. Other Prolog threads run meanwhile. */
    <T> T use(Work<T> work) {
        takeTurn();
        try {
            if (closed) {
                throw new SQLException("the connection is closed", "08003");
            }
            tidy();
            return waiting.run(() -> {
                try {
                    return work.run();
                } catch (SQLException failure) {
                    noteFailure();
                    throw failure;
                }
            });
        } catch (SQLException failure) {
            throw error(failure);
        } finally {
            tidy();
            turn.unlock();
        }
    }

    /** Has a cursor released, without waiting: now, or else by the thread that is using the connection. */
    void abandon(Cursor cursor) {
        abandoned.add(cursor);
        if (turn.tryLock()) {
            try {
                tidy();
            } finally {
                turn.unlock();
            }
        }
    }

    private void tidy() {
        for (Cursor cursor = abandoned.poll(); cursor != null; cursor = abandoned.poll()) {
            cursor.release();
        }
    }

    private void takeTurn() {
        try {
            if (!turn.tryLock()) {
                Blocking.during(() -> {
                    turn.lockInterruptibly();
                    return true;
                });
            }
        } catch (InterruptedException interrupted) {
            throw error(new SQLException("the wait for the connection was cancelled", "57014", interrupted));
        }
    }

    /** Does work that Stop can cancel. */
    <T> T watch(Statement statement, Work<T> work) throws SQLException {
        waiting.setRunning(statement);
        try {
            return work.run();
        } finally {
            waiting.setRunning(null);
        }
    }

    /** Does work whose failure must not abort PostgreSQL's transaction, and returns that failure. */
    @Nullable
    SQLException attempt(Work<?> work) throws SQLException {
        boolean shielded = vendor == Vendor.POSTGRESQL && (inTransaction || reading || begunByHand);
        if (shielded) {
            command("SAVEPOINT hornbook_attempt");
        }
        try {
            work.run();
        } catch (SQLException failure) {
            if (shielded) {
                command("ROLLBACK TO hornbook_attempt; RELEASE hornbook_attempt");
            }
            return failure;
        }
        if (shielded) {
            command("RELEASE hornbook_attempt");
        }
        return null;
    }

    /** Gets ready for a statement. Before one that may change something, open queries settle what their rows are. */
    void admit(SqlText statement) throws SQLException {
        requireNotLost();
        if (inTransaction && statement.controlsTransaction() && vendor != Vendor.OTHER) {
            throw new SQLException(
                    statement.verb().toUpperCase(Locale.ROOT) + " cannot run inside sql_transaction/2", "25001");
        } else if (!statement.onlyReads()) {
            settle();
        }
    }

    /** Returns the start of a statement that declares a cursor of PostgreSQL's, having begun to read if need be. */
    String declaration(String name) throws SQLException {
        if (!inTransaction && !begunByHand && !reading) {
            command("BEGIN");
            reading = true;
        }
        return "DECLARE " + name + " NO SCROLL CURSOR " + (inTransaction ? "" : "WITH HOLD ") + "FOR ";
    }

    /** Does a cursor's work so that its failure leaves the other cursors of a reading transaction alone. */
    void read(Work<?> work) throws SQLException {
        if (reading && cursors.size() > 1) {
            SQLException failure = attempt(work);
            if (failure != null) {
                throw failure;
            }
        } else {
            work.run();
        }
    }

    void endReadingIfDone() throws SQLException {
        if (cursors.isEmpty()) {
            endReading();
        }
    }

    String newName() {
        return "hornbook_" + names++;
    }

    int moneyScale() {
        return moneyScale;
    }

    void command(String sql) throws SQLException {
        try (Statement statement = jdbc.createStatement()) {
            statement.execute(sql);
        }
    }

    PreparedStatement prepare(String sql, List<Parameter> parameters) throws SQLException {
        PreparedStatement statement = jdbc.prepareStatement(sql);
        try {
            if (vendor != Vendor.POSTGRESQL) {
                requireCount(statement.getParameterMetaData().getParameterCount(), parameters.size());
            }
            for (int i = 0; i < parameters.size(); i++) {
                parameters.get(i).bind(statement, i + 1);
            }
            return statement;
        } catch (SQLException failure) {
            statement.close();
            throw failure;
        }
    }

    static PrologError error(SQLException failure) {
        return PrologError.of(new Compound(
                "sql_error",
                new Atom(Objects.requireNonNullElse(failure.getSQLState(), Integer.toString(failure.getErrorCode()))),
                new Atom(Objects.requireNonNullElse(failure.getMessage(), ""))));
    }

    private long script(List<SqlText> statements, List<Term> values) throws SQLException {
        if (statements.size() == 1) {
            return update(statements.get(0), values);
        }
        requireCount(statements.stream().mapToInt(SqlText::questionMarks).sum(), values.size());
        boolean atomic =
                !statements.isEmpty() && !begunByHand && statements.stream().allMatch(SqlText::fitsInTransaction);
        if (atomic) {
            open();
        }
        try {
            long count = 0;
            int next = 0;
            for (SqlText statement : statements) {
                count += update(statement, values.subList(next, next + statement.questionMarks()));
                next += statement.questionMarks();
            }
            if (atomic) {
                keep();
            }
            return count;
        } catch (SQLException | RuntimeException failure) {
            if (atomic) {
                noteFailure();
                undo();
            }
            throw failure;
        }
    }

    private long update(SqlText sql, List<Term> values) throws SQLException {
        List<Parameter> parameters = parameters(sql, values);
        admit(sql);
        endReading();
        if (!sql.changesRows() && !sql.onlyReads()) {
            parameterTypes.forget();
        }
        try (PreparedStatement statement = prepare(sql.text(), parameters)) {
            long count = watch(statement, () -> {
                if (!statement.execute()) {
                    return (long) Math.max(0, statement.getUpdateCount());
                }
                long returned = 0;
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    returned++;
                }
                return returned;
            });
            if (sql.controlsTransaction() && vendor != Vendor.OTHER) {
                begunByHand = sql.verb().equals("begin") || sql.verb().equals("start");
            }
            return sql.changesRows() ? count : 0;
        }
    }

    private List<Parameter> parameters(SqlText sql, List<Term> values) throws SQLException {
        List<Parameter> plain =
                values.stream().map(value -> SqlValues.parameter(value, vendor)).toList();
        if (vendor != Vendor.POSTGRESQL) {
            return plain;
        }
        requireCount(sql.questionMarks(), values.size());
        return values.isEmpty() ? plain : parameterTypes.fit(sql.text(), values, plain);
    }

    private void open() throws SQLException {
        requireNotLost();
        if (inTransaction) {
            savepoints.push(jdbc.setSavepoint());
        } else if (begunByHand) {
            throw new SQLException("a transaction that was begun with BEGIN is still open", "25001");
        } else {
            settle();
            jdbc.setAutoCommit(false);
            inTransaction = true;
        }
    }

    private void keep() throws SQLException {
        requireNotLost();
        if (!savepoints.isEmpty()) {
            jdbc.releaseSavepoint(savepoints.element());
            savepoints.pop();
            return;
        } else if (failed && vendor == Vendor.POSTGRESQL) {
            // This is refused if the transaction is aborted, whereas COMMIT would quietly roll back.
            command("SELECT 1");
        }
        jdbc.commit();
        ended();
    }

    private void undo() {
        try {
            if (savepoints.isEmpty()) {
                jdbc.rollback();
                ended();
            } else if (lost) {
                savepoints.pop();
            } else {
                jdbc.rollback(savepoints.pop());
            }
            parameterTypes.forget();
        } catch (SQLException failure) {
            close();
        }
    }

    private void ended() throws SQLException {
        inTransaction = false;
        failed = false;
        lost = false;
        jdbc.setAutoCommit(true);
    }

    private void settle() throws SQLException {
        for (Cursor cursor : List.copyOf(cursors)) {
            cursor.settle();
        }
        endReading();
    }

    /** The server now computes and keeps the remaining rows of the open cursors. */
    private void endReading() throws SQLException {
        if (reading) {
            reading = false;
            try (Statement statement = jdbc.createStatement()) {
                watch(statement, () -> statement.execute("COMMIT"));
            }
        }
    }

    /** SQLite tells of its own rollback only by allowing BEGIN. The new transaction stays empty until the old one ends. */
    private void noteFailure() {
        failed = inTransaction;
        if (vendor == Vendor.SQLITE && (inTransaction || begunByHand) && !lost) {
            try {
                command("BEGIN");
                lost = inTransaction;
                if (begunByHand) {
                    command("ROLLBACK");
                    begunByHand = false;
                }
            } catch (SQLException stillOpen) {
                lost = false;
            }
        }
    }

    private void requireNotLost() throws SQLException {
        if (lost) {
            throw new SQLException("the database has rolled this transaction back after an error", "40000");
        }
    }

    private static void requireCount(int wanted, int given) throws SQLException {
        if (wanted != given) {
            throw new SQLException("the statement has " + wanted + " parameters, but " + given + " are given", "07001");
        }
    }
}
