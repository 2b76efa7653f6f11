package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlValues.Parameter;
import dev.hornbook.engine.term.Term;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table or view, queried by the values that a call has for its columns. A call sees the rows that were there when it began. */
public final class SqlTable {
    private final SqlConnection connection;
    private final List<Column> columns = new ArrayList<>();
    private final String select;

    /** Without a schema, a name with a dot that no table has is taken for {@code schema.table}. */
    public SqlTable(SqlConnection connection, @Nullable String schema, String name) {
        this.connection = connection;
        select = connection.use(() -> {
            int dot = name.indexOf('.');
            String from = " FROM "
                    + (schema != null
                            ? quoted(schema) + "." + quoted(name)
                            : dot > 0 && !exists(name)
                                    ? quoted(name.substring(0, dot)) + "." + quoted(name.substring(dot + 1))
                                    : quoted(name))
                    + " t";
            SQLException failure = connection.attempt(() -> describe("SELECT *" + from + " WHERE " + Column.NEVER));
            if (failure != null) {
                throw failure;
            }
            return columns.stream().map(Column::reference).collect(Collectors.joining(", ", "SELECT ", from));
        });
    }

    public int width() {
        return columns.size();
    }

    /** The rows that may match; the caller still unifies them. */
    public Cursor select(List<Term> arguments) {
        StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String condition = columns.get(i).condition(arguments.get(i), parameters);
            if (!condition.equals(Column.ALWAYS)) {
                where.add(condition);
            }
        }
        Cursor cursor = new Cursor(connection, true);
        return cursor.openedBy(() -> {
            cursor.open(SqlText.query(select + where), parameters);
            return true;
        });
    }

    /** SQLite would take the bare quoted name of a column that has been dropped for a text, so each is qualified. */
    private boolean describe(String sql) throws SQLException {
        try (PreparedStatement statement = connection.prepare(sql, List.of());
                ResultSet none = connection.watch(statement, statement::executeQuery)) {
            ResultSetMetaData shape = none.getMetaData();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                columns.add(new Column(
                        "t." + quoted(shape.getColumnName(i)),
                        connection.vendor,
                        shape.getColumnType(i),
                        shape.getColumnTypeName(i)));
            }
            return true;
        }
    }

    private boolean exists(String name) throws SQLException {
        try (ResultSet tables = connection.jdbc.getMetaData().getTables(null, null, "%", null)) {
            while (tables.next()) {
                if (name.equals(tables.getString("TABLE_NAME"))) {
                    return true;
                }
            }
            return false;
        }
    }

    private String quoted(String name) throws SQLException {
        String quote = connection.jdbc.getMetaData().getIdentifierQuoteString();
        return quote + name.replace(quote, quote + quote) + quote;
    }
}
