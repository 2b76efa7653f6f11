package dev.hornbook.engine.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A fraction in lowest terms, whose denominator is above 1. */
public record Rational(BigInteger numerator, BigInteger denominator, @Nullable Span span) implements Term {

    public Rational(BigInteger numerator, BigInteger denominator) {
        this(numerator, denominator, null);
    }

    @Override
    public Rational at(@Nullable Span place) {
        return new Rational(numerator, denominator, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return numerator + "r" + denominator;
    }
}
