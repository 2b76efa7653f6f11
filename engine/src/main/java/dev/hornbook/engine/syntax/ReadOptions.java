package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Dialect;
import java.util.Map;

/**
 * What reading depends on. The operator table is shared, so a later definition applies to the next clause.
 *
 * @param doubleQuotes {@code codes}, {@code chars}, {@code atom} or {@code string}
 * @param backQuotes the same, or {@code symbol_char}, or {@code error} to refuse such text
 */
public record ReadOptions(
        Dialect dialect,
        Operators operators,
        String doubleQuotes,
        String backQuotes,
        Map<Integer, Integer> charConversion) {
    public static ReadOptions of(Dialect dialect, Operators operators) {
        return new ReadOptions(
                dialect,
                operators,
                dialect == Dialect.SWI ? "string" : "codes",
                dialect == Dialect.ISO ? "error" : "codes",
                Map.of());
    }

    /** Tables are compared by identity, since a parser reads them as they change. */
    @SuppressWarnings("ReferenceEquality")
    boolean isSame(ReadOptions other) {
        return dialect == other.dialect
                && operators == other.operators
                && charConversion == other.charConversion
                && doubleQuotes.equals(other.doubleQuotes)
                && backQuotes.equals(other.backQuotes);
    }

    public ReadOptions withDoubleQuotes(String meaning) {
        return new ReadOptions(dialect, operators, meaning, backQuotes, charConversion);
    }

    public ReadOptions withBackQuotes(String meaning) {
        return new ReadOptions(dialect, operators, doubleQuotes, meaning, charConversion);
    }

    /** Replaces characters outside quotes, by code point. */
    public ReadOptions withCharConversion(Map<Integer, Integer> conversion) {
        return new ReadOptions(dialect, operators, doubleQuotes, backQuotes, Map.copyOf(conversion));
    }
}
