package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;

/** The functions that take integers only. */
final class Integers {
    private Integers() {}

    static BigInteger divisor(Term y) {
        BigInteger value = Numbers.integer(y);
        if (value.signum() == 0) {
            throw PrologError.evaluation("zero_divisor");
        }
        return value;
    }

    static Term quotient(Term x, Term y) {
        return new Int(Numbers.integer(x).divide(divisor(y)));
    }

    static Term remainder(Term x, Term y) {
        return new Int(Numbers.integer(x).remainder(divisor(y)));
    }

    static Term modulo(Term x, Term y) {
        if (x instanceof Int a && y instanceof Int b) {
            if (b.fitsLong() && b.longValue() > 0 && (b.longValue() & (b.longValue() - 1)) == 0) {
                return new Int(a.longValue() & (b.longValue() - 1));
            } else if (a.fitsLong() && b.fitsLong() && b.longValue() != 0) {
                return new Int(Math.floorMod(a.longValue(), b.longValue()));
            }
            BigInteger modulus = b.bigValue();
            // Hashes and random generators keep the low bits in this way.
            if (modulus.signum() > 0 && modulus.getLowestSetBit() == modulus.bitLength() - 1) {
                return new Int(a.bigValue().and(modulus.subtract(BigInteger.ONE)));
            }
        }
        BigInteger rest = Numbers.integer(x).remainder(divisor(y));
        return new Int(rest.signum() * Numbers.signum(y) < 0 ? rest.add(Numbers.integer(y)) : rest);
    }

    static BigInteger floorDivide(BigInteger a, BigInteger b) {
        BigInteger[] parts = a.divideAndRemainder(b);
        return parts[1].signum() * b.signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
    }

    static Term gcd(Term x, Term y) {
        if (x instanceof Int a
                && y instanceof Int b
                && a.fitsLong()
                && b.fitsLong()
                && Math.min(a.longValue(), b.longValue()) > Long.MIN_VALUE) {
            return new Int(CommonDivisors.of(a.longValue(), b.longValue()));
        }
        return new Int(CommonDivisors.of(Numbers.integer(x), Numbers.integer(y)));
    }

    static Term lcm(NumberRules rules, Term x, Term y) {
        BigInteger common = Numbers.integer(gcd(x, y));
        if (common.signum() == 0) {
            return new Int(0);
        }
        return new Int(Arithmetic.product(rules, Numbers.integer(x).divide(common), Numbers.integer(y))
                .abs());
    }

    static Term and(Term x, Term y) {
        // A mask that fits and has no sign keeps only low bits, however large the other is.
        if (x instanceof Int a && y instanceof Int b && b.fitsLong() && (a.fitsLong() || b.longValue() >= 0)) {
            return new Int(a.longValue() & b.longValue());
        }
        return new Int(Numbers.integer(x).and(Numbers.integer(y)));
    }

    static Term or(Term x, Term y) {
        return x instanceof Int a && y instanceof Int b && a.fitsLong() && b.fitsLong()
                ? new Int(a.longValue() | b.longValue())
                : new Int(Numbers.integer(x).or(Numbers.integer(y)));
    }

    static Term xor(Term x, Term y) {
        return x instanceof Int a && y instanceof Int b && a.fitsLong() && b.fitsLong()
                ? new Int(a.longValue() ^ b.longValue())
                : new Int(Numbers.integer(x).xor(Numbers.integer(y)));
    }

    /** Shifts left by a positive distance and right by a negative one. */
    static Term shift(NumberRules rules, BigInteger value, BigInteger distance) {
        double bits = value.bitLength() + distance.doubleValue();
        if (value.signum() == 0 || bits < 0) {
            return new Int(value.signum() < 0 ? -1 : 0);
        }
        rules.requireRoom(bits);
        return new Int(value.shiftLeft(distance.intValue()));
    }

    static Term bit(Term x, Term index) {
        BigInteger value = natural(x);
        BigInteger place = natural(index);
        return new Int(place.bitLength() < Integer.SIZE && value.testBit(place.intValue()) ? 1 : 0);
    }

    static Term random(NumberRules rules, Term limit) {
        BigInteger bound =
                positive(limit instanceof Real real && real.value() % 1 == 0 ? Numbers.exact(real.value()) : limit);
        return bound.bitLength() < Long.SIZE
                ? new Int(rules.random().below(bound.longValue()))
                : new Int(rules.random().below(bound));
    }

    static BigInteger natural(Term x) {
        BigInteger value = Numbers.integer(x);
        if (value.signum() < 0) {
            throw PrologError.domain("not_less_than_zero", x);
        }
        return value;
    }

    static BigInteger positive(Term x) {
        BigInteger value = Numbers.integer(x);
        if (value.signum() <= 0) {
            throw PrologError.domain("not_less_than_one", x);
        }
        return value;
    }
}
