package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** From floats and rationals to integers, and from floats to rationals. */
final class Conversions {
    private static final double LONG_RANGE = 0x1p63;

    private Conversions() {}

    /** The standard defines the rounding functions on floats only. */
    static Term roundable(NumberRules rules, Term x) {
        if (rules.strict() && !(x instanceof Real)) {
            throw PrologError.type("float", x);
        }
        return x;
    }

    static Term floor(Term x) {
        if (x instanceof Real real) {
            return whole(Math.floor(real.value()));
        }
        return x instanceof Rational r ? new Int(Integers.floorDivide(r.numerator(), r.denominator())) : x;
    }

    static Term ceiling(Term x) {
        return x instanceof Real real ? whole(Math.ceil(real.value())) : Arithmetic.negate(floor(Arithmetic.negate(x)));
    }

    static Term truncate(Term x) {
        return Numbers.signum(x) < 0 ? ceiling(x) : floor(x);
    }

    /** A half goes away from zero, or upwards as the standard's {@code floor(x + 1/2)}. */
    static Term round(Term x, boolean halfUpwards) {
        boolean up = halfUpwards || Numbers.signum(x) > 0;
        if (x instanceof Real real) {
            double nearest = Math.rint(real.value());
            boolean tie = Math.abs(real.value() - nearest) == 0.5;
            return whole(tie ? real.value() + (up ? 0.5 : -0.5) : nearest);
        }
        if (x instanceof Rational r) {
            BigInteger half = up ? r.denominator() : r.denominator().negate();
            Term moved = Numbers.ratio(
                    r.numerator().shiftLeft(1).add(half), r.denominator().shiftLeft(1));
            return up ? floor(moved) : ceiling(moved);
        }
        return x;
    }

    /** Infinity and NaN have no integer and stay as they are. */
    private static Term whole(double value) {
        if (Math.abs(value) < LONG_RANGE) {
            return new Int((long) value);
        }
        return Double.isFinite(value) ? Numbers.exact(value) : new Real(value);
    }

    static Term integerPart(Term x) {
        if (x instanceof Real real) {
            return new Real(real.value() < 0 ? Math.ceil(real.value()) : Math.floor(real.value()));
        }
        return truncate(x);
    }

    static Term fractionalPart(NumberRules rules, Term x) {
        if (x instanceof Real real) {
            return rules.checked(Double.isInfinite(real.value()) ? Math.copySign(0, real.value()) : real.value() % 1);
        }
        return Arithmetic.subtract(rules, x, truncate(x));
    }

    static Term rational(Term x) {
        if (!(x instanceof Real real)) {
            return x;
        }
        if (!Double.isFinite(real.value())) {
            throw PrologError.evaluation(Double.isNaN(real.value()) ? "undefined" : "rational_overflow");
        }
        return Numbers.exact(real.value());
    }

    /** The first convergent of the continued fraction that reads back as the same float. */
    static Term rationalize(Term x) {
        Term exact = rational(x);
        if (!(x instanceof Real real && exact instanceof Rational fraction)) {
            return exact;
        }
        BigInteger dividend = fraction.numerator().abs();
        BigInteger divisor = fraction.denominator();
        Term small = divisor.bitLength() < Long.SIZE
                ? smallConvergent(dividend.longValue(), divisor.longValue(), Math.abs(real.value()))
                : null;
        if (small != null) {
            return Arithmetic.copySign(small, x);
        }
        BigInteger[] older = {BigInteger.ZERO, BigInteger.ONE};
        BigInteger[] latest = {BigInteger.ONE, BigInteger.ZERO};
        do {
            BigInteger[] parts = dividend.divideAndRemainder(divisor);
            BigInteger[] next = {
                parts[0].multiply(latest[0]).add(older[0]),
                parts[0].multiply(latest[1]).add(older[1])
            };
            older = latest;
            latest = next;
            dividend = divisor;
            divisor = parts[1];
        } while (Numbers.quotient(latest[0], latest[1]) != Math.abs(real.value()));
        return Arithmetic.copySign(Numbers.reduced(latest[0], latest[1]), x);
    }

    /** The same search for a fraction whose parts fit a {@code long}; null once a convergent's parts are no floats. */
    private static @Nullable Term smallConvergent(long numerator, long denominator, double value) {
        long dividend = numerator;
        long divisor = denominator;
        long olderTop = 0;
        long olderBottom = 1;
        long top = 1;
        long bottom = 0;
        do {
            long quotient = dividend / divisor;
            long rest = dividend - quotient * divisor;
            long nextTop = quotient * top + olderTop;
            long nextBottom = quotient * bottom + olderBottom;
            if (!Numbers.isExactFloat(nextBottom)) {
                return null;
            }
            olderTop = top;
            olderBottom = bottom;
            top = nextTop;
            bottom = nextBottom;
            dividend = divisor;
            divisor = rest;
        } while ((double) top / (double) bottom != value);
        return Numbers.reduced(BigInteger.valueOf(top), BigInteger.valueOf(bottom));
    }
}
