package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** An atom. The empty list is the atom {@code []}. */
public record Atom(String name, @Nullable Span span) implements Term {
    public static final Atom NIL = new Atom("[]");
    public static final Atom TRUE = new Atom("true");

    public Atom(String name) {
        this(name, null);
    }

    @Override
    public Atom at(@Nullable Span place) {
        return new Atom(name, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Atom that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
