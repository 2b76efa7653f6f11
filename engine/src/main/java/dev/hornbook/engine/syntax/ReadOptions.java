package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Dialect;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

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
        Map<Integer, Integer> charConversion,
        Set<Switch> switches) {
    /** The flags that change the syntax. */
    public enum Switch {
        /** {@code Name(1)} is {@code 'Name'(1)}. */
        VARIABLE_AS_FUNCTOR,
        /** Only a name that starts with an underscore is a variable. */
        VARIABLE_PREFIX,
        /** A backslash in quotes stands for itself. */
        NO_ESCAPES,
        /** {@code 1/2} without spaces is a number. */
        NATURAL_RATIONALS,
        /** A dot between two letters or digits is part of a name. */
        DOTTED_ATOMS
    }

    public ReadOptions(
            Dialect dialect,
            Operators operators,
            String doubleQuotes,
            String backQuotes,
            Map<Integer, Integer> charConversion) {
        this(dialect, operators, doubleQuotes, backQuotes, charConversion, Set.of());
    }

    public ReadOptions with(Switch which, boolean on) {
        if (switches.contains(which) == on) {
            return this;
        }
        Set<Switch> changed = new HashSet<>(switches);
        if (on) {
            changed.add(which);
        } else {
            changed.remove(which);
        }
        return new ReadOptions(dialect, operators, doubleQuotes, backQuotes, charConversion, Set.copyOf(changed));
    }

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
                && switches.equals(other.switches)
                && doubleQuotes.equals(other.doubleQuotes)
                && backQuotes.equals(other.backQuotes);
    }

    public ReadOptions withDoubleQuotes(String meaning) {
        return new ReadOptions(dialect, operators, meaning, backQuotes, charConversion, switches);
    }

    public ReadOptions withBackQuotes(String meaning) {
        return new ReadOptions(dialect, operators, doubleQuotes, meaning, charConversion, switches);
    }

    /** Replaces characters outside quotes, by code point. */
    public ReadOptions withCharConversion(Map<Integer, Integer> conversion) {
        return new ReadOptions(dialect, operators, doubleQuotes, backQuotes, Map.copyOf(conversion), switches);
    }
}
