package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The two power operators, which stay exact where they can. */
final class Powers {
    /** Below this size, a root found with floats is off by less than a half. */
    private static final int NEAR_ROOT_BITS = 48;

    private Powers() {}

    /** {@code X ** Y}. */
    static Term power(NumberRules rules, Term x, Term y) {
        return rules.strict() ? floatPower(rules, x, y) : lenientPower(rules, x, y);
    }

    /** {@code X ^ Y}. */
    static Term caret(NumberRules rules, Term x, Term y) {
        if (!rules.strict()) {
            return lenientPower(rules, x, y);
        }
        if (!(x instanceof Int base && y instanceof Int exponent)) {
            return floatPower(rules, x, y);
        }
        if (Numbers.signum(y) < 0 && Numbers.signum(x) == 0) {
            throw PrologError.evaluation("undefined");
        }
        if (Numbers.signum(y) < 0 && !isUnit(x)) {
            throw PrologError.type("float", x);
        }
        return exactPower(rules, base, exponent.bigValue());
    }

    private static Term lenientPower(NumberRules rules, Term x, Term y) {
        if (!(x instanceof Real) && Numbers.signum(x) > 0 && isUnit(x)) {
            return x;
        }
        if (Numbers.signum(y) == 0 && !Numbers.isNan(y)) {
            return new Int(1);
        }
        if (x instanceof Int && Numbers.signum(x) == 0 && !Numbers.isNan(y)) {
            return Numbers.signum(y) > 0 ? x : rules.dividedByZero(Double.POSITIVE_INFINITY);
        }
        if (y instanceof Rational fraction) {
            return fractionalPower(rules, x, fraction);
        }
        if (y instanceof Int exponent && !(x instanceof Real)) {
            if (Numbers.signum(y) > 0 || isUnit(x) || x instanceof Rational || rules.preferRationals()) {
                return exactPower(rules, x, exponent.bigValue());
            }
        }
        return floatPower(rules, x, y);
    }

    private static boolean isUnit(Term x) {
        return x instanceof Int n && n.fitsLong() && (n.longValue() == 1 || n.longValue() == -1);
    }

    private static Term floatPower(NumberRules rules, Term x, Term y) {
        double base = Numbers.operand(rules, x);
        double exponent = Numbers.operand(rules, y);
        if (base == 0 && exponent < 0) {
            return rules.strict() ? rules.checked(Double.NaN) : rules.dividedByZero(Math.pow(base, exponent));
        }
        return rules.checked(base == 1 ? 1 : Math.pow(base, exponent));
    }

    private static Term exactPower(NumberRules rules, Term x, BigInteger exponent) {
        if (x instanceof Int base && base.fitsLong() && exponent.signum() >= 0 && exponent.bitLength() < Byte.SIZE) {
            int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.abs(base.longValue()));
            if (bits * exponent.intValue() < Long.SIZE) {
                long result = 1;
                for (int left = exponent.intValue(); left > 0; left--) {
                    result *= base.longValue();
                }
                return new Int(result);
            }
        }
        BigInteger top = raise(rules, Numbers.numerator(x), exponent.abs());
        BigInteger bottom = raise(rules, Numbers.denominator(x), exponent.abs());
        return exponent.signum() < 0 ? Numbers.reduced(bottom, top) : Numbers.reduced(top, bottom);
    }

    private static BigInteger raise(NumberRules rules, BigInteger base, BigInteger exponent) {
        if (base.abs().bitLength() <= 1) {
            return base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2);
        }
        double bits =
                base.bitLength() < Long.SIZE ? Math.log(base.abs().doubleValue()) / Math.log(2) : base.bitLength();
        rules.requireRoom(bits * exponent.doubleValue());
        return base.pow(exponent.intValue());
    }

    private static Term fractionalPower(NumberRules rules, Term x, Rational y) {
        boolean negative = Numbers.signum(x) < 0;
        if (negative && !y.denominator().testBit(0)) {
            return rules.checked(Double.NaN);
        }
        Term size = Arithmetic.abs(x);
        BigInteger top = x instanceof Real ? null : exactRoot(Numbers.numerator(size), y.denominator());
        BigInteger bottom = top == null ? null : exactRoot(Numbers.denominator(size), y.denominator());
        Term result = top == null || bottom == null
                ? floatPower(rules, size, y)
                : exactPower(rules, Numbers.reduced(top, bottom), y.numerator());
        return negative && y.numerator().testBit(0) ? Arithmetic.negate(result) : result;
    }

    /** Newton's method from above; null if the positive value is not a perfect power. */
    private static @Nullable BigInteger exactRoot(BigInteger value, BigInteger degree) {
        if (degree.compareTo(BigInteger.valueOf(value.bitLength())) >= 0) {
            return value.equals(BigInteger.ONE) ? value : null;
        }
        int n = degree.intValue();
        if (value.bitLength() < NEAR_ROOT_BITS && n == 2) {
            long root = Math.round(Math.sqrt((double) value.longValue()));
            return root * root == value.longValue() ? BigInteger.valueOf(root) : null;
        } else if (value.bitLength() < NEAR_ROOT_BITS) {
            BigInteger nearest = BigInteger.valueOf(Math.round(Math.pow(value.doubleValue(), 1.0 / n)));
            return nearest.pow(n).equals(value) ? nearest : null;
        }
        BigInteger root = BigInteger.ONE.shiftLeft(value.bitLength() / n + 1);
        while (true) {
            BigInteger next = root.multiply(BigInteger.valueOf(n - 1L))
                    .add(value.divide(root.pow(n - 1)))
                    .divide(degree);
            if (next.compareTo(root) >= 0) {
                return root.pow(n).equals(value) ? root : null;
            }
            root = next;
        }
    }
}
