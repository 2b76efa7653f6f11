package dev.hornbook.engine.arith;

import java.math.BigInteger;

/** Greatest common divisors. {@code BigInteger} finds them a bit at a time, which would be most of the work on fractions. */
final class CommonDivisors {
    /** So many leading bits leave room in a {@code long} for the sums of Lehmer's method. */
    private static final int LEADING_BITS = 61;

    private CommonDivisors() {}

    /** Neither may be the least {@code long}. */
    static long of(long first, long second) {
        long a = Math.abs(first);
        long b = Math.abs(second);
        while (b != 0 && (a | b) > Integer.MAX_VALUE) {
            long rest = a % b;
            a = b;
            b = rest;
        }
        if (b == 0) {
            return a;
        }
        // HotSpot's quick compiler divides an int in place, and a long by a call.
        int x = (int) a;
        int y = (int) b;
        while (y != 0) {
            int rest = x % y;
            x = y;
            y = rest;
        }
        return x;
    }

    /**
     * Lehmer's method. Euclid's steps are taken on the leading bits alone for as long as the other bits cannot change a quotient,
     * and are then applied to the whole numbers at once.
     */
    static BigInteger of(BigInteger first, BigInteger second) {
        BigInteger larger = first.abs().max(second.abs());
        BigInteger smaller = first.abs().min(second.abs());
        while (smaller.bitLength() > LEADING_BITS) {
            int dropped = larger.bitLength() - LEADING_BITS;
            long x = larger.shiftRight(dropped).longValue();
            long y = smaller.shiftRight(dropped).longValue();
            // The steps so far lead to a * larger + b * smaller and c * larger + d * smaller.
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            while (y + c != 0 && y + d != 0) {
                long quotient = (x + a) / (y + c);
                if (quotient != (x + b) / (y + d)) {
                    break;
                }
                long nextC = a - quotient * c;
                long nextD = b - quotient * d;
                long nextY = x - quotient * y;
                a = c;
                b = d;
                x = y;
                c = nextC;
                d = nextD;
                y = nextY;
            }
            BigInteger rest = b == 0 ? larger.remainder(smaller) : combination(c, larger, d, smaller);
            larger = b == 0 ? smaller : combination(a, larger, b, smaller);
            smaller = rest;
        }
        if (smaller.signum() == 0) {
            return larger;
        }
        if (smaller.bitLength() == 1) {
            return BigInteger.ONE;
        }
        BigInteger rest = larger.bitLength() > LEADING_BITS ? larger.remainder(smaller) : larger;
        return BigInteger.valueOf(of(rest.longValue(), smaller.longValue()));
    }

    private static BigInteger combination(long a, BigInteger x, long b, BigInteger y) {
        return x.multiply(BigInteger.valueOf(a)).add(y.multiply(BigInteger.valueOf(b)));
    }
}
