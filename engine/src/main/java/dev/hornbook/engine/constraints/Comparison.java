package dev.hornbook.engine.constraints;

/** The comparisons to which all six come down, once the sides are swapped. */
public enum Comparison {
    EQUAL("#="),
    UNEQUAL("#\\="),
    LESS("#<"),
    AT_MOST("#=<");

    final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    boolean holds(long left, long right) {
        return switch (this) {
            case EQUAL -> left == right;
            case UNEQUAL -> left != right;
            case LESS -> left < right;
            case AT_MOST -> left <= right;
        };
    }
}
