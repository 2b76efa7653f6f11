package dev.hornbook.engine.term;

import org.jspecify.annotations.Nullable;

/** A Prolog term outside the machine. Terms are immutable, and equality ignores spans. */
public sealed interface Term permits Atom, Compound, Int, Opaque, Rational, Real, Str, Var {
    /** Where this term was written, or null if it was not read from text. */
    @Nullable
    Span span();

    /** The same term at another place. */
    Term at(@Nullable Span span);

    /** Whether this is the atom {@code name}. */
    default boolean isAtom(String name) {
        return this instanceof Atom atom && atom.name().equals(name);
    }

    /** Whether this is a compound term with the given name and arity. */
    default boolean is(String name, int arity) {
        return this instanceof Compound compound
                && compound.arity() == arity
                && compound.name().equals(name);
    }

    /** Whether this is an atom or a compound term. */
    default boolean isCallable() {
        return this instanceof Atom || this instanceof Compound;
    }

    /** Whether this is an integer, a rational or a float. */
    default boolean isNumber() {
        return this instanceof Int || this instanceof Real || this instanceof Rational;
    }

    /** The number of arguments; 0 unless this is a compound term. */
    default int arity() {
        return 0;
    }

    /** The argument at {@code index}, counted from 0. */
    default Term arg(int index) {
        throw new IndexOutOfBoundsException(index);
    }
}
