package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;

/** The four basic operations, signs and extremes, on numbers of every type. */
final class Arithmetic {
    private static final int MODERATE_EXPONENT = 400;

    private Arithmetic() {}

    static Term add(NumberRules rules, Term x, Term y) {
        if (x instanceof Int a && y instanceof Int b) {
            long sum = a.longValue() + b.longValue();
            boolean fits = a.fitsLong() && b.fitsLong() && ((a.longValue() ^ sum) & (b.longValue() ^ sum)) >= 0;
            return fits ? new Int(sum) : new Int(a.bigValue().add(b.bigValue()));
        }
        if (x instanceof Real || y instanceof Real) {
            double a = Numbers.operand(rules, x);
            double b = Numbers.operand(rules, y);
            // Downwards, a sum of zero is negative unless both parts are the positive zero.
            double sum = rules.rounding() == Rounding.TO_NEGATIVE ? -(-a - b) : a + b;
            if (isDirected(rules, a, b) && isModerate(a) && isModerate(b)) {
                // Knuth's two-sum gives the error of the addition exactly.
                double part = sum - a;
                return corrected(rules, sum, (a - (sum - part)) + (b - part));
            }
            return isDirected(rules, a, b)
                    ? directed(rules, sum, add(rules, Numbers.exact(a), Numbers.exact(b)))
                    : rules.checked(sum);
        }
        return Fractions.add(rules, x, y);
    }

    static Term subtract(NumberRules rules, Term x, Term y) {
        if (x instanceof Int a && y instanceof Int b) {
            return new Int(a.bigValue().subtract(b.bigValue()));
        }
        return add(rules, x, negate(y instanceof Int && x instanceof Real ? new Real(Numbers.operand(rules, y)) : y));
    }

    static Term multiply(NumberRules rules, Term x, Term y) {
        if (x instanceof Int a && y instanceof Int b) {
            long low = a.longValue() * b.longValue();
            boolean fits = a.fitsLong()
                    && b.fitsLong()
                    && Math.multiplyHigh(a.longValue(), b.longValue()) == low >> (Long.SIZE - 1);
            return fits ? new Int(low) : new Int(product(rules, a.bigValue(), b.bigValue()));
        }
        if (x instanceof Real || y instanceof Real) {
            double a = Numbers.operand(rules, x);
            double b = Numbers.operand(rules, y);
            if (isDirected(rules, a, b) && isModerate(a) && isModerate(b)) {
                return corrected(rules, a * b, Math.fma(a, b, -(a * b)));
            }
            return isDirected(rules, a, b)
                    ? directed(rules, a * b, multiply(rules, Numbers.exact(a), Numbers.exact(b)))
                    : rules.checked(a * b);
        }
        return Fractions.multiply(rules, x, y);
    }

    static BigInteger product(NumberRules rules, BigInteger a, BigInteger b) {
        rules.requireRoom((double) a.bitLength() + b.bitLength() - 1);
        return a.multiply(b);
    }

    static Term divide(NumberRules rules, Term x, Term y) {
        if (x instanceof Real || y instanceof Real || (!rules.floatZeroDivIsError() && Numbers.signum(y) == 0)) {
            return divideFloats(rules, Numbers.operand(rules, x), Numbers.operand(rules, y));
        }
        if (!(x instanceof Int a && y instanceof Int b) || (rules.preferRationals() && !rules.iso())) {
            return Fractions.divide(rules, x, y);
        }
        if (rules.dialect() == Dialect.EDINBURGH) {
            return Integers.quotient(x, y);
        }
        if (a.fitsLong() && b.fitsLong() && b.longValue() > 0) {
            return !rules.iso() && a.longValue() % b.longValue() == 0
                    ? new Int(a.longValue() / b.longValue())
                    : divideFloats(rules, Numbers.operand(rules, x), Numbers.operand(rules, y));
        }
        BigInteger divisor = Integers.divisor(b);
        if (!rules.iso()) {
            BigInteger[] parts = a.bigValue().divideAndRemainder(divisor);
            if (parts[1].signum() == 0) {
                return new Int(parts[0]);
            }
        }
        return divideFloats(rules, Numbers.operand(rules, x), Numbers.operand(rules, y));
    }

    private static Term divideFloats(NumberRules rules, double a, double b) {
        if (b == 0) {
            boolean byZero = Double.isFinite(a) && (a != 0 || rules.strict());
            return byZero ? rules.dividedByZero(a / b) : rules.checked(a / b);
        }
        if (isDirected(rules, a, b) && isModerate(a) && isModerate(b)) {
            return corrected(rules, a / b, Math.fma(-(a / b), b, a) * Math.signum(b));
        }
        return isDirected(rules, a, b)
                ? directed(rules, a / b, Fractions.divide(rules, Numbers.exact(a), Numbers.exact(b)))
                : rules.checked(a / b);
    }

    static Term squareRoot(NumberRules rules, Term x) {
        double a = Numbers.operand(rules, x);
        double root = Math.sqrt(a);
        if (isDirected(rules, a, root) && isModerate(a)) {
            return corrected(rules, root, Math.fma(-root, root, a));
        } else if (isDirected(rules, a, root)) {
            Term square = multiply(rules, Numbers.exact(root), Numbers.exact(root));
            return new Real(rules.rounding().adjust(root, Numbers.compare(new Real(a), square)));
        }
        return rules.checked(root);
    }

    private static boolean isDirected(NumberRules rules, double a, double b) {
        return rules.rounding() != Rounding.TO_NEAREST && Double.isFinite(a) && Double.isFinite(b);
    }

    /** Whether the error of an operation on such floats is a float too, since nothing overflows or underflows. */
    private static boolean isModerate(double value) {
        return value == 0 || Math.abs(Math.getExponent(value)) < MODERATE_EXPONENT;
    }

    /** Of the excess, which is the exact value minus the nearest float, only the sign counts. */
    private static Term corrected(NumberRules rules, double nearest, double excess) {
        return rules.checked(rules.rounding().adjust(nearest, (int) Math.signum(excess)));
    }

    private static Term directed(NumberRules rules, double nearest, Term exact) {
        return rules.checked(rules.rounding().adjust(nearest, Numbers.compare(exact, new Real(nearest))));
    }

    static Term negate(Term x) {
        if (x instanceof Real real) {
            return new Real(-real.value());
        }
        return x instanceof Rational fraction
                ? new Rational(fraction.numerator().negate(), fraction.denominator())
                : new Int(Numbers.integer(x).negate());
    }

    static Term abs(Term x) {
        return hasMinusSign(x) ? negate(x) : x;
    }

    static Term sign(Term x) {
        if (x instanceof Real) {
            return Numbers.isNan(x) ? x : new Real(Numbers.signum(x));
        }
        return new Int(Numbers.signum(x));
    }

    static Term copySign(Term x, Term y) {
        return hasMinusSign(x) == hasMinusSign(y) ? x : negate(x);
    }

    private static boolean hasMinusSign(Term x) {
        return x instanceof Real real ? Double.compare(real.value(), 0.0) < 0 : Numbers.signum(x) < 0;
    }

    /** The greater number if {@code direction} is 1 and the lesser if it is -1. Of two equals a float wins. */
    static Term extreme(Term x, Term y, int direction) {
        int order = Numbers.compare(x, y);
        if (order == Numbers.UNORDERED) {
            return Numbers.isNan(x) ? y : x;
        }
        if (order == 0) {
            order = Boolean.compare(hasMinusSign(y), hasMinusSign(x));
        }
        if (order == 0) {
            return x instanceof Real ? x : y;
        }
        return order == direction ? x : y;
    }

    /** As {@link #extreme}, but of two equals an exact number wins. */
    static Term exactExtreme(Term x, Term y, int direction) {
        if (Numbers.compare(x, y) == 0 && (x instanceof Real) != (y instanceof Real)) {
            return x instanceof Real ? y : x;
        }
        return extreme(x, y, direction);
    }
}
