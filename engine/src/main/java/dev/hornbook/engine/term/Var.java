package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** One occurrence of a variable. Occurrences with the same id are the same variable; the name is for display. */
public record Var(String name, long id, @Nullable Span span) implements Term {

    public Var(String name, long id) {
        this(name, id, null);
    }

    @Override
    public Var at(@Nullable Span place) {
        return new Var(name, id, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Var that && id == that.id;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    @Override
    public String toString() {
        return name;
    }
}
