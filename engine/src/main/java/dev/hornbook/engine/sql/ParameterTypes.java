package dev.hornbook.engine.sql;

import dev.hornbook.engine.sql.SqlValues.Parameter;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigDecimal;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the types of a statement's parameters for PostgreSQL, by asking the server before the statement first runs. A
 * text has whatever type is wanted, such as a date, and is plain text where nothing says. A number keeps its own type
 * unless converting it to the wanted one would fail or lose digits.
 */
final class ParameterTypes {
    private static final int MOST_REMEMBERED = 1000;
    private static final Pattern NUMBERED = Pattern.compile("\\$(\\d{1,5})");

    private record Use(String sql, List<Integer> types) {}

    private final SqlConnection connection;

    /** For each parameter the name of the type that is wanted: empty if unknown, and {@code ?} if it must be given. */
    private final Map<Use, String[]> known = new HashMap<>();

    ParameterTypes(SqlConnection connection) {
        this.connection = connection;
    }

    void forget() {
        known.clear();
    }

    List<Parameter> fit(String sql, List<Term> values, List<Parameter> plain) throws SQLException {
        Use use = new Use(sql, plain.stream().map(Parameter::type).toList());
        String[] wanted = known.get(use);
        if (wanted == null) {
            wanted = ask(sql, plain);
            if (known.size() >= MOST_REMEMBERED) {
                forget();
            }
            known.put(use, wanted);
        }
        List<Parameter> fitted = new ArrayList<>();
        for (int i = 0; i < plain.size(); i++) {
            fitted.add(fit(values.get(i), plain.get(i), wanted[i]));
        }
        return fitted;
    }

    private static Parameter fit(Term value, Parameter plain, String wanted) {
        BigDecimal decimal = wanted.equals("numeric") || wanted.equals("money") ? SqlValues.decimal(value) : null;
        if (decimal != null) {
            return wanted.equals("money")
                    ? Parameter.untyped(decimal.toPlainString())
                    : new Parameter(
                            value instanceof Real && decimal.scale() < 1 ? decimal.setScale(1) : decimal,
                            Types.NUMERIC);
        } else if (value instanceof Real real && wanted.equals("float4")) {
            return Parameter.untyped(Double.toString(real.value()));
        }
        return wanted.equals("?") && isUntyped(plain) ? new Parameter(plain.value(), Types.VARCHAR) : plain;
    }

    private String[] ask(String sql, List<Parameter> plain) throws SQLException {
        String[] wanted = new String[plain.size()];
        Arrays.fill(wanted, "");
        if (describe(sql, Collections.nCopies(plain.size(), Parameter.untyped(null)), wanted) == null) {
            return wanted;
        }
        List<Parameter> tried = new ArrayList<>(plain);
        for (boolean changed = true; changed; ) {
            SQLException failure = describe(sql, tried, new String[wanted.length]);
            String state = failure == null ? "" : String.valueOf(failure.getSQLState());
            Matcher number = NUMBERED.matcher(failure == null ? "" : String.valueOf(failure.getMessage()));
            int culprit = number.find() ? Integer.parseInt(number.group(1)) - 1 : -1;
            changed = false;
            // The type of a parameter, of a polymorphic argument or of an operator cannot be determined.
            for (int i = 0;
                    i < wanted.length && List.of("42P18", "42804", "42725").contains(state);
                    i++) {
                if (isUntyped(tried.get(i)) && (culprit < 0 || culprit == i)) {
                    tried.set(i, new Parameter(tried.get(i).value(), Types.VARCHAR));
                    wanted[i] = "?";
                    changed = true;
                }
            }
            if (failure != null && !changed) {
                // It is wrong for another reason, which running it will show.
                Arrays.fill(wanted, "");
            }
        }
        return wanted;
    }

    /** Fills in the names of the types, or returns the server's complaint. */
    private @Nullable SQLException describe(String sql, List<Parameter> parameters, String[] names)
            throws SQLException {
        return connection.attempt(() -> {
            try (PreparedStatement statement = connection.prepare(sql, parameters)) {
                ParameterMetaData described = statement.getParameterMetaData();
                for (int i = 0; i < names.length; i++) {
                    names[i] = described.getParameterTypeName(i + 1);
                }
            }
            return true;
        });
    }

    private static boolean isUntyped(Parameter parameter) {
        return parameter.type() == Types.OTHER || parameter.type() == Types.NULL;
    }
}
