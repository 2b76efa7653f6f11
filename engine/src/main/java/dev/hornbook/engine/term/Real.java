package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** A floating-point number. */
public record Real(double value, @Nullable Span span) implements Term {

    public Real(double value) {
        this(value, null);
    }

    @Override
    public Real at(@Nullable Span place) {
        return new Real(value, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Real that && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value);
    }

    @Override
    public String toString() {
        return Double.toString(value);
    }
}
