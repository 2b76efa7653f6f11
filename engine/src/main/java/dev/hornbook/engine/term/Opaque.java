package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** An atomic handle on a Java object, such as a stream. It prints as {@code <kind>(0x...)}. */
public record Opaque(String kind, Object value, @Nullable Span span) implements Term {

    public Opaque(String kind, Object value) {
        this(kind, value, null);
    }

    @Override
    public Opaque at(@Nullable Span place) {
        return new Opaque(kind, value, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Opaque that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return value.hashCode();
    }

    @Override
    public String toString() {
        return "<" + kind + ">(0x" + Integer.toHexString(value.hashCode()) + ")";
    }
}
