package dev.hornbook.engine.sql;

import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between terms and SQL values, or refuses where that would alter them; docs/sql.md has the table. */
final class SqlValues {
    /** A value as it goes to the driver, with its type in {@link Types}. */
    record Parameter(@Nullable Object value, int type) {
        void bind(PreparedStatement statement, int index) throws SQLException {
            if (value == null) {
                statement.setNull(index, type);
            } else if (type == Types.OTHER) {
                statement.setObject(index, value, type);
            } else {
                statement.setObject(index, value);
            }
        }

        /** A text whose type PostgreSQL is to infer. */
        static Parameter untyped(@Nullable String text) {
            return new Parameter(text, Types.OTHER);
        }
    }

    private SqlValues() {}

    static Parameter parameter(Term value, Vendor vendor) {
        if (value.equals(JavaValues.NULL)) {
            return new Parameter(null, Types.NULL);
        } else if (vendor != Vendor.POSTGRESQL && (value.isAtom("true") || value.isAtom("false"))) {
            return new Parameter(value.isAtom("true"), Types.BOOLEAN);
        } else if (value instanceof Atom || value instanceof Str) {
            String text = value instanceof Atom atom ? atom.name() : ((Str) value).text();
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
                throw refused(value, "it holds half of a surrogate pair");
            }
            return new Parameter(text, vendor == Vendor.POSTGRESQL ? Types.OTHER : Types.VARCHAR);
        } else if (value instanceof Int integer && integer.fitsLong()) {
            return new Parameter(JavaValues.toJava(value, Object.class), Types.BIGINT);
        } else if (value instanceof Real real) {
            if (vendor == Vendor.SQLITE && Double.isNaN(real.value())) {
                throw refused(value, "SQLite would store it as NULL");
            }
            return new Parameter(real.value(), Types.DOUBLE);
        } else if (value.isNumber()) {
            BigDecimal exact = vendor == Vendor.SQLITE ? null : decimal(value);
            if (exact == null) {
                throw refused(value, "the database has no number that holds it exactly");
            }
            return new Parameter(exact, Types.NUMERIC);
        } else if (value.is("bytes", 1)) {
            return new Parameter(bytes(value.arg(0)), Types.BINARY);
        }
        throw value instanceof Var ? PrologError.instantiation() : PrologError.type("sql_value", value);
    }

    /** A number as a decimal, a float as it is printed; null if there is none. */
    static @Nullable BigDecimal decimal(Term number) {
        if (number instanceof Real real) {
            return Double.isFinite(real.value()) ? shortest(real.value()) : null;
        } else if (number instanceof Rational ratio) {
            try {
                return new BigDecimal(ratio.numerator()).divide(new BigDecimal(ratio.denominator()));
            } catch (ArithmeticException endless) {
                return null;
            }
        }
        return number instanceof Int integer ? new BigDecimal(integer.bigValue()) : null;
    }

    /** {@code type} is the database's name for the type of the column. */
    static Term read(ResultSet rows, int column, String type, SqlConnection connection) throws SQLException {
        if (connection.vendor == Vendor.POSTGRESQL && !type.equals("bytea") && !type.equals("bool")) {
            String text = rows.getString(column);
            return text == null ? JavaValues.NULL : fromPostgres(text, type, connection);
        }
        Object value = rows.getObject(column);
        if (value instanceof byte[] bytes) {
            return binary(bytes);
        } else if (value instanceof BigDecimal decimal) {
            return number(decimal);
        } else if (value instanceof Float single) {
            return new Real(Double.parseDouble(single.toString()));
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            return JavaValues.toTerm(value);
        }
        String text = value instanceof String own ? own : rows.getString(column);
        if (connection.vendor == Vendor.SQLITE
                && text.indexOf('\uFFFD') >= 0
                && !Arrays.equals(rows.getBytes(column), text.getBytes(StandardCharsets.UTF_8))) {
            throw new SQLException(
                    "a text in column " + column + " is not UTF-8; read it with CAST(... AS BLOB)", "22021");
        }
        return new Atom(text);
    }

    private static Term fromPostgres(String text, String type, SqlConnection connection) {
        return switch (type) {
            case "int2", "int4", "int8", "oid", "smallserial", "serial", "bigserial" -> new Int(Long.parseLong(text));
            case "float4", "float8" -> new Real(Double.parseDouble(text));
            case "numeric" ->
                Character.isDigit(text.charAt(text.length() - 1))
                        ? number(new BigDecimal(text))
                        : new Real(Double.parseDouble(text));
            case "money" -> {
                // The symbol, the separators and the place of the sign follow the server's locale.
                BigDecimal amount = new BigDecimal(new BigInteger(text.replaceAll("\\D", "")), connection.moneyScale());
                yield number(text.contains("-") || text.contains("(") ? amount.negate() : amount);
            }
            default -> new Atom(text);
        };
    }

    /** A decimal is a float if that prints as the same number, and else an exact rational. */
    private static Term number(BigDecimal decimal) {
        if (decimal.scale() <= 0) {
            return new Int(decimal.toBigInteger());
        }
        double real = decimal.doubleValue();
        if (Double.isFinite(real) && shortest(real).compareTo(decimal) == 0) {
            return new Real(real);
        }
        return ratio(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    private static Term ratio(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator);
        return common.equals(denominator)
                ? new Int(numerator.divide(common))
                : new Rational(numerator.divide(common), denominator.divide(common));
    }

    private static BigDecimal shortest(double real) {
        BigDecimal digits = BigDecimal.valueOf(real);
        for (int count = 15; count < digits.precision(); count++) {
            BigDecimal rounded = new BigDecimal(real).round(new MathContext(count));
            if (rounded.doubleValue() == real) {
                return rounded;
            }
        }
        return digits;
    }

    private static PrologError refused(Term value, String reason) {
        return PrologError.of(new Compound("domain_error", new Atom("sql_value"), value), reason);
    }

    static Term binary(byte[] bytes) {
        List<Term> codes = new ArrayList<>();
        for (byte each : bytes) {
            codes.add(new Int(Byte.toUnsignedInt(each)));
        }
        return new Compound("bytes", Terms.list(codes));
    }

    static byte[] bytes(Term list) {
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
