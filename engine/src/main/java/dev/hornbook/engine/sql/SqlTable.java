package dev.hornbook.engine.sql;

import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** A table or view, queried by the values that a call has for its columns. */
public final class SqlTable {
    private static final Set<Integer> NUMERIC = Set.of(
            Types.TINYINT,
            Types.SMALLINT,
            Types.INTEGER,
            Types.BIGINT,
            Types.REAL,
            Types.FLOAT,
            Types.DOUBLE,
            Types.NUMERIC,
            Types.DECIMAL);

    private final Database database;
    private final String select;
    private final List<String> columns = new ArrayList<>();
    private final List<Boolean> numeric = new ArrayList<>();

    public SqlTable(Database database, String name) {
        this.database = database;
        try {
            String quote = database.connection.getMetaData().getIdentifierQuoteString();
            select = "SELECT * FROM " + quoted(name, quote);
            try (PreparedStatement statement = database.prepare(select + " WHERE 1 = 0", List.of());
                    ResultSet none = statement.executeQuery()) {
                ResultSetMetaData shape = none.getMetaData();
                for (int i = 1; i <= shape.getColumnCount(); i++) {
                    columns.add(quoted(shape.getColumnName(i), quote));
                    numeric.add(NUMERIC.contains(shape.getColumnType(i)));
                }
            }
        } catch (SQLException failure) {
            throw Database.error(failure);
        }
    }

    public int width() {
        return columns.size();
    }

    /** The rows that may match; the caller still unifies them. */
    public Cursor select(List<Term> arguments) {
        StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
        List<Term> parameters = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Term value = arguments.get(i);
            if (value.equals(JavaValues.NULL)) {
                where.add(columns.get(i) + " IS NULL");
            } else if (SqlValues.isValue(value) && Terms.variables(value).isEmpty()) {
                // To compare a number with a text is an error in PostgreSQL, and plain failure in Prolog.
                boolean clash = database.postgres && numeric.get(i) != value.isNumber();
                where.add(clash ? "1 = 0" : columns.get(i) + " = ?");
                parameters.addAll(clash ? List.of() : List.of(value));
            }
        }
        return database.query(select + where, parameters);
    }

    private static String quoted(String name, String quote) {
        return quote + name.replace(quote, quote + quote) + quote;
    }
}
