package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;

/** Compares and converts integers, rationals and floats. */
public final class Numbers {
    /** The result of comparing with NaN. */
    public static final int UNORDERED = 2;

    private static final int PRECISION = 53;
    private static final int LEAST_EXPONENT = -1074;

    private Numbers() {}

    /** Compares exact values: -1, 0, 1 or {@link #UNORDERED}. */
    public static int compare(Term x, Term y) {
        if (x instanceof Int a && y instanceof Int b) {
            return a.fitsLong() && b.fitsLong()
                    ? Long.compare(a.longValue(), b.longValue())
                    : a.bigValue().compareTo(b.bigValue());
        }
        if (x instanceof Real a) {
            return compareFloat(a.value(), y);
        }
        if (y instanceof Real b) {
            int order = compareFloat(b.value(), x);
            return order == UNORDERED ? order : -order;
        }
        return Fractions.compare(x, y);
    }

    private static int compareFloat(double a, Term y) {
        if (y instanceof Real || (y instanceof Int n && n.fitsLong() && isExactFloat(n.longValue()))) {
            double b = toDouble(y);
            return a < b ? -1 : a > b ? 1 : a == b ? 0 : UNORDERED;
        }
        if (Double.isFinite(a)) {
            // Rounding keeps the order, so only the float nearest to y needs a closer look.
            double nearest = toDouble(y);
            if (a != nearest) {
                return a < nearest ? -1 : 1;
            } else if (numerator(y).bitLength() < PRECISION && denominator(y).bitLength() < PRECISION) {
                return (int) Math.signum(Math.fma(a, (double) denominator(y).longValue(), (double)
                        -numerator(y).longValue()));
            }
            return compare(exact(a), y);
        }
        return Double.isNaN(a) ? UNORDERED : a > 0 ? 1 : -1;
    }

    static boolean isExactFloat(long value) {
        return value >= -(1L << PRECISION) && value <= 1L << PRECISION;
    }

    /** The nearest float, which is infinite if the number is too large. */
    public static double toDouble(Term number) {
        if (number instanceof Real real) {
            return real.value();
        }
        if (number instanceof Int n) {
            return n.fitsLong() ? (double) n.longValue() : n.bigValue().doubleValue();
        }
        return quotient(numerator(number), denominator(number));
    }

    /** The float nearest to a fraction with a positive denominator, rounded once only. */
    static double quotient(BigInteger numerator, BigInteger denominator) {
        if (numerator.bitLength() < PRECISION && denominator.bitLength() < PRECISION) {
            return (double) numerator.longValue() / (double) denominator.longValue();
        }
        BigInteger size = numerator.abs();
        int scale = Math.max(size.bitLength() - denominator.bitLength() - PRECISION, LEAST_EXPONENT) - 2;
        BigInteger[] parts = scale < 0
                ? size.shiftLeft(-scale).divideAndRemainder(denominator)
                : size.divideAndRemainder(denominator.shiftLeft(scale));
        long bits = parts[0].longValue();
        int spare = Math.max(2, parts[0].bitLength() - PRECISION);
        long kept = bits >> spare;
        long dropped = bits - (kept << spare);
        long half = 1L << (spare - 1);
        if (dropped > half || (dropped == half && (parts[1].signum() != 0 || (kept & 1) == 1))) {
            kept++;
        }
        return numerator.signum() * Math.scalb((double) kept, scale + spare);
    }

    /** A fraction in lowest terms: an integer if it is whole. The denominator must not be zero. */
    public static Term ratio(BigInteger numerator, BigInteger denominator) {
        BigInteger common = CommonDivisors.of(numerator, denominator);
        return reduced(numerator.divide(common), denominator.divide(common));
    }

    /** As {@link #ratio}, for parts that have no common factor. */
    static Term reduced(BigInteger numerator, BigInteger denominator) {
        BigInteger top = denominator.signum() < 0 ? numerator.negate() : numerator;
        BigInteger bottom = denominator.abs();
        return bottom.equals(BigInteger.ONE) ? new Int(top) : new Rational(top, bottom);
    }

    /** The integer or rational that a finite float stands for. */
    static Term exact(double value) {
        int exponent = Math.max(Math.getExponent(value) - (PRECISION - 1), LEAST_EXPONENT);
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        int twos = value == 0 ? -exponent : Math.min(digits.getLowestSetBit(), -exponent);
        return exponent >= 0
                ? new Int(digits.shiftLeft(exponent))
                : reduced(digits.shiftRight(twos), BigInteger.ONE.shiftLeft(-exponent - twos));
    }

    static BigInteger numerator(Term number) {
        if (number instanceof Int n) {
            return n.bigValue();
        }
        if (number instanceof Rational fraction) {
            return fraction.numerator();
        }
        throw PrologError.type("rational", number);
    }

    static BigInteger denominator(Term number) {
        if (number instanceof Int) {
            return BigInteger.ONE;
        }
        if (number instanceof Rational fraction) {
            return fraction.denominator();
        }
        throw PrologError.type("rational", number);
    }

    static BigInteger integer(Term number) {
        if (number instanceof Int n) {
            return n.bigValue();
        }
        throw PrologError.type("integer", number);
    }

    /** -1, 0 or 1; 0 also for NaN. */
    static int signum(Term number) {
        if (number instanceof Real real) {
            return real.value() > 0 ? 1 : real.value() < 0 ? -1 : 0;
        }
        return number instanceof Int n && n.fitsLong()
                ? Long.signum(n.longValue())
                : numerator(number).signum();
    }

    static boolean isNan(Term number) {
        return number instanceof Real real && Double.isNaN(real.value());
    }

    /** The operand of a float operation: an exact number that is too large is an overflow. */
    static double operand(NumberRules rules, Term number) {
        if (number instanceof Real real) {
            return real.value();
        }
        double value = toDouble(number);
        if (rules.rounding() != Rounding.TO_NEAREST) {
            value = rules.rounding().adjust(value, compare(number, new Real(value)));
        }
        return Double.isFinite(value) && !rules.underflows(value)
                ? value
                : rules.checked(value).value();
    }
}
