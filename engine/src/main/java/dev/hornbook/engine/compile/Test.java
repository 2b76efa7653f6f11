package dev.hornbook.engine.compile;

import dev.hornbook.engine.term.Indicator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-ins that bind nothing and have an instruction of their own. */
public enum Test {
    VAR("var", 1),
    NONVAR("nonvar", 1),
    ATOM("atom", 1),
    INTEGER("integer", 1),
    FLOAT("float", 1),
    NUMBER("number", 1),
    ATOMIC("atomic", 1),
    COMPOUND("compound", 1),
    CALLABLE("callable", 1),
    IDENTICAL("==", 2),
    NOT_IDENTICAL("\\==", 2),
    BEFORE("@<", 2),
    AFTER("@>", 2),
    NOT_AFTER("@=<", 2),
    NOT_BEFORE("@>=", 2),
    EQUAL("=:=", 2),
    NOT_EQUAL("=\\=", 2),
    LESS("<", 2),
    GREATER(">", 2),
    AT_MOST("=<", 2),
    AT_LEAST(">=", 2);

    private static final Map<Indicator, Test> BY_INDICATOR = index();

    public final String symbol;
    private final int arity;

    Test(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    public static @Nullable Test find(Indicator indicator) {
        return BY_INDICATOR.get(indicator);
    }

    private static Map<Indicator, Test> index() {
        Map<Indicator, Test> tests = new HashMap<>();
        for (Test test : values()) {
            tests.put(new Indicator(test.symbol, test.arity), test);
        }
        return Map.copyOf(tests);
    }

    public boolean isArithmetic() {
        return compareTo(EQUAL) >= 0;
    }

    /** Whether a comparison holds for operands whose order is negative, zero or positive. */
    public boolean holds(int order) {
        return switch (this) {
            case IDENTICAL, EQUAL -> order == 0;
            case NOT_IDENTICAL, NOT_EQUAL -> order != 0;
            case BEFORE, LESS -> order < 0;
            case AFTER, GREATER -> order > 0;
            case NOT_AFTER, AT_MOST -> order <= 0;
            case NOT_BEFORE, AT_LEAST -> order >= 0;
            default -> throw new IllegalStateException(symbol + " compares nothing");
        };
    }
}
