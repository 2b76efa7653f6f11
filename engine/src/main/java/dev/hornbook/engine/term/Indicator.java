package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** The name and arity of a predicate or evaluable. */
public record Indicator(String name, int arity) {
    /** The indicator of a goal or head, or null if the term is not callable. */
    public static @Nullable Indicator of(Term callable) {
        String name = Terms.name(callable);
        return name == null ? null : new Indicator(name, callable.arity());
    }

    /** Reads {@code Name/Arity} or {@code Name//Arity}; null for any other term. */
    public static @Nullable Indicator parse(Term term) {
        boolean grammar = term.is("//", 2);
        if ((grammar || term.is("/", 2)) && term.arg(0) instanceof Atom atom && term.arg(1) instanceof Int count) {
            long arity = count.longValue();
            if (count.fitsLong() && arity >= 0 && arity < Integer.MAX_VALUE - 2) {
                return new Indicator(atom.name(), (int) arity + (grammar ? 2 : 0));
            }
        }
        return null;
    }

    public Term toTerm() {
        return new Compound("/", new Atom(name), new Int(arity));
    }

    // Written out because a record's own equals and hashCode link slowly, and start-up uses these.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Indicator that && arity == that.arity && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + arity;
    }

    @Override
    public String toString() {
        return name + "/" + arity;
    }
}
