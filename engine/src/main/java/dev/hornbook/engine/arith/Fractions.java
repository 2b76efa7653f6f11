package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;

/** Exact operations of which an operand or the result is a fraction. Most have parts so small that a {@code long} holds their products. */
final class Fractions {
    private Fractions() {}

    static Term add(NumberRules rules, Term x, Term y) {
        if (isSmall(x) && isSmall(y)) {
            long left = bottom(x);
            long right = bottom(y);
            return of(top(x) * right + top(y) * left, left * right);
        }
        BigInteger left = Numbers.denominator(x);
        BigInteger right = Numbers.denominator(y);
        BigInteger common = CommonDivisors.of(left, right);
        BigInteger leftRest = without(left, common);
        BigInteger top = Arithmetic.product(rules, Numbers.numerator(x), without(right, common))
                .add(Arithmetic.product(rules, Numbers.numerator(y), leftRest));
        // Only a factor that both denominators share can cancel, which keeps the second gcd small.
        BigInteger cancelled = CommonDivisors.of(top, common);
        return Numbers.reduced(without(top, cancelled), Arithmetic.product(rules, leftRest, without(right, cancelled)));
    }

    static Term multiply(NumberRules rules, Term x, Term y) {
        if (isSmall(x) && isSmall(y)) {
            return of(top(x) * top(y), bottom(x) * bottom(y));
        }
        return product(
                rules, Numbers.numerator(x), Numbers.denominator(x), Numbers.numerator(y), Numbers.denominator(y));
    }

    static Term divide(NumberRules rules, Term x, Term y) {
        if (isSmall(x) && isSmall(y) && top(y) != 0) {
            return of(top(x) * bottom(y), bottom(x) * top(y));
        }
        BigInteger top = Numbers.numerator(x);
        BigInteger inverted = Numbers.denominator(y);
        if (Numbers.signum(y) == 0) {
            throw PrologError.evaluation("zero_divisor");
        }
        return product(rules, top, Numbers.denominator(x), inverted, Numbers.numerator(y));
    }

    static int compare(Term x, Term y) {
        if (isSmall(x) && isSmall(y)) {
            return Long.compare(top(x) * bottom(y), top(y) * bottom(x));
        }
        return Numbers.numerator(x)
                .multiply(Numbers.denominator(y))
                .compareTo(Numbers.numerator(y).multiply(Numbers.denominator(x)));
    }

    /** Of a/b and c/d, which are in lowest terms. Cancelling comes first, while the numbers are smaller. */
    private static Term product(NumberRules rules, BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
        BigInteger outer = CommonDivisors.of(a, d);
        BigInteger inner = CommonDivisors.of(b, c);
        return Numbers.reduced(
                Arithmetic.product(rules, without(a, outer), without(c, inner)),
                Arithmetic.product(rules, without(b, inner), without(d, outer)));
    }

    private static BigInteger without(BigInteger value, BigInteger factor) {
        return factor.bitLength() == 1 ? value : value.divide(factor);
    }

    private static Term of(long top, long bottom) {
        long common = bottom < 0 ? -CommonDivisors.of(top, bottom) : CommonDivisors.of(top, bottom);
        return common == bottom
                ? new Int(top / common)
                : new Rational(BigInteger.valueOf(top / common), BigInteger.valueOf(bottom / common));
    }

    /** Whether it is exact, and each of its parts fits an {@code int}. */
    private static boolean isSmall(Term number) {
        if (number instanceof Rational fraction) {
            return fraction.numerator().bitLength() < Integer.SIZE
                    && fraction.denominator().bitLength() < Integer.SIZE;
        }
        return number instanceof Int n && n.fitsLong() && n.longValue() == (int) n.longValue();
    }

    private static long top(Term small) {
        return small instanceof Rational fraction ? fraction.numerator().intValue() : ((Int) small).longValue();
    }

    private static long bottom(Term small) {
        return small instanceof Rational fraction ? fraction.denominator().intValue() : 1;
    }
}
