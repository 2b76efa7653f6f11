package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlValues.Parameter;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.math.BigDecimal;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column of a table that is called as a predicate. The condition that it makes of an argument is never an error,
 * and holds for every row whose value unifies with the argument. It may hold for others too.
 */
record Column(String reference, Vendor vendor, int type, String typeName) {
    static final String NEVER = "1 = 0";
    static final String ALWAYS = "1 = 1";

    private static final Set<Integer> NUMBERS = Set.of(
            Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL);
    private static final Pattern UUID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern MOMENT = Pattern.compile(
            "([1-9]\\d{3}-\\d\\d-\\d\\d)(?: (\\d\\d:\\d\\d:\\d\\d)(?:\\.\\d{1,6})?(?:[+-](?:0\\d|1[0-4])(?::[0-5]\\d)?)?)?");

    /** Adds the parameters that the condition needs. */
    String condition(Term argument, List<Parameter> parameters) {
        if (argument instanceof Var) {
            return ALWAYS;
        } else if (argument.is("@", 1)) {
            return reference + " IS NULL";
        } else if (argument.is("bytes", 1) && !Terms.variables(argument).isEmpty()) {
            return ALWAYS;
        } else if (argument instanceof Str) {
            return NEVER;
        }
        Parameter value;
        try {
            value = SqlValues.parameter(argument instanceof Atom atom ? new Str(atom.name()) : argument, vendor);
        } catch (PrologError noSuchValue) {
            return NEVER;
        }
        return switch (vendor) {
            case SQLITE -> equal(reference, value, parameters);
            case POSTGRESQL -> forPostgres(argument, value, parameters);
            case OTHER ->
                (argument instanceof Int && NUMBERS.contains(type))
                                || (argument instanceof Atom && type == Types.VARCHAR)
                        ? equal(reference, value, parameters)
                        : ALWAYS;
        };
    }

    private String forPostgres(Term argument, Parameter value, List<Parameter> parameters) {
        if (typeName.equals("numeric") || typeName.equals("money")) {
            BigDecimal decimal = SqlValues.decimal(argument);
            return decimal == null || decimal.precision() > 1000
                    ? (argument.isNumber() ? ALWAYS : NEVER)
                    : equal(reference + "::numeric", new Parameter(decimal, Types.NUMERIC), parameters);
        } else if (typeName.equals("float4")) {
            return argument instanceof Real real
                    ? equal(
                            reference,
                            Parameter.untyped(Float.toString(Float.parseFloat(Double.toString(real.value())))),
                            parameters)
                    : NEVER;
        } else if (typeName.equals("oid")) {
            return value.type() == Types.BIGINT ? equal(reference + "::int8", value, parameters) : NEVER;
        } else if (NUMBERS.contains(type) || typeName.equals("bytea")) {
            int wanted = type == Types.DOUBLE || type == Types.BINARY ? type : Types.BIGINT;
            return value.type() == wanted ? equal(reference, value, parameters) : NEVER;
        }
        if (!(argument instanceof Atom atom) || atom.name().indexOf(0) >= 0) {
            return NEVER;
        }
        // A value of any other type is read as it is printed. To use an index, the text must be known to be valid.
        boolean valid =
                switch (typeName) {
                    case "text", "varchar", "bpchar" -> true;
                    case "bool" -> atom.isAtom("true") || atom.isAtom("false");
                    case "uuid" -> UUID.matcher(atom.name()).matches();
                    case "date", "timestamp", "timestamptz" -> isMoment(atom.name());
                    default -> false;
                };
        return equal(valid ? reference : "concat(" + reference + ")", value, parameters);
    }

    private static String equal(String left, Parameter value, List<Parameter> parameters) {
        parameters.add(value);
        return left + " = ?";
    }

    private static boolean isMoment(String text) {
        Matcher parts = MOMENT.matcher(text);
        try {
            return parts.matches()
                    && LocalDate.parse(parts.group(1)).getYear() > 0
                    && (parts.group(2) == null
                            || LocalTime.parse(parts.group(2)).getHour() < 24);
        } catch (DateTimeParseException noSuchMoment) {
            return false;
        }
    }
}
