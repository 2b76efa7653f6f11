package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** A string object, as distinct from an atom or a list of codes. */
public record Str(String text, @Nullable Span span) implements Term {

    public Str(String text) {
        this(text, null);
    }

    @Override
    public Str at(@Nullable Span place) {
        return new Str(text, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Str that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return '"' + text + '"';
    }
}
