package dev.hornbook.engine.sql;

import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Converts between terms and SQL values; docs/sql.md has the table. */
final class SqlValues {
    private SqlValues() {}

    static boolean isValue(Term term) {
        return term.isNumber() || isText(term) || term.equals(JavaValues.NULL) || term.is("bytes", 1);
    }

    static boolean isText(Term term) {
        return term instanceof Atom || term instanceof Str;
    }

    /** With {@code inferText}, the server decides what type a text is, so that it can stand for a date. */
    static void bind(PreparedStatement statement, int index, Term value, boolean inferText) throws SQLException {
        if (value.equals(JavaValues.NULL)) {
            statement.setNull(index, Types.NULL);
        } else if (isText(value)) {
            statement.setObject(index, JavaValues.toJava(value, String.class), inferText ? Types.OTHER : Types.VARCHAR);
        } else if (value instanceof Int integer && !integer.fitsLong()) {
            statement.setBigDecimal(index, new BigDecimal(integer.bigValue()));
        } else if (value.isNumber()) {
            statement.setObject(index, JavaValues.toJava(value, Object.class));
        } else if (value.is("bytes", 1)) {
            statement.setBytes(index, bytes(value.arg(0)));
        } else {
            throw value instanceof Var ? PrologError.instantiation() : PrologError.type("sql_value", value);
        }
    }

    static Term read(ResultSet rows, int column) throws SQLException {
        Object value = rows.getObject(column);
        if (value instanceof byte[] bytes) {
            List<Term> codes = new ArrayList<>();
            for (byte each : bytes) {
                codes.add(new Int(Byte.toUnsignedInt(each)));
            }
            return new Compound("bytes", Terms.list(codes));
        }
        boolean plain = value == null || value instanceof Number || value instanceof Boolean;
        return plain ? JavaValues.toTerm(value) : new Atom(rows.getString(column));
    }

    private static byte[] bytes(Term list) {
        int[] codes = (int[]) Objects.requireNonNullElse(JavaValues.toJava(list, int[].class), new int[0]);
        byte[] bytes = new byte[codes.length];
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] >>> Byte.SIZE != 0) {
                throw PrologError.type("byte", new Int(codes[i]));
            }
            bytes[i] = (byte) codes[i];
        }
        return bytes;
    }
}
