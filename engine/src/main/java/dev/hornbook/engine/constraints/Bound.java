package dev.hornbook.engine.constraints;

import java.math.BigInteger;

/** An integer of any size or, where {@code infinity} is -1 or 1, an end of the number line. */
record Bound(BigInteger value, int infinity) implements Comparable<Bound> {
    static final Bound INF = new Bound(BigInteger.ZERO, -1);
    static final Bound SUP = new Bound(BigInteger.ZERO, 1);
    static final Bound ZERO = of(0);
    static final Bound ONE = of(1);
    private static final int MAX_POWER_BITS = 1 << 26;

    static Bound of(long value) {
        return of(BigInteger.valueOf(value));
    }

    static Bound of(BigInteger value) {
        return new Bound(value, 0);
    }

    boolean isFinite() {
        return infinity == 0;
    }

    int signum() {
        return isFinite() ? value.signum() : infinity;
    }

    @Override
    public int compareTo(Bound other) {
        return isFinite() && other.isFinite() ? value.compareTo(other.value) : infinity - other.infinity;
    }

    boolean isBelow(Bound other) {
        return compareTo(other) < 0;
    }

    Bound min(Bound other) {
        return isBelow(other) ? this : other;
    }

    Bound max(Bound other) {
        return isBelow(other) ? other : this;
    }

    Bound negate() {
        return new Bound(value.negate(), -infinity);
    }

    /** The two must not be opposite infinities. */
    Bound plus(Bound other) {
        return !isFinite() ? this : other.isFinite() ? of(value.add(other.value)) : other;
    }

    Bound plus(int step) {
        return plus(of(step));
    }

    Bound minus(Bound other) {
        return plus(other.negate());
    }

    Bound times(Bound other) {
        return isFinite() && other.isFinite()
                ? of(value.multiply(other.value))
                : new Bound(BigInteger.ZERO, signum() * other.signum());
    }

    /** The quotient by a divisor other than 0, rounded down; that by an infinity is 0. */
    Bound floor(Bound divisor) {
        if (!isFinite()) {
            return times(divisor);
        } else if (!divisor.isFinite()) {
            return ZERO;
        }
        BigInteger[] parts = value.divideAndRemainder(divisor.value);
        return of(parts[1].signum() * divisor.signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0]);
    }

    Bound ceiling(Bound divisor) {
        return negate().floor(divisor).negate();
    }

    /** Whether this number to a power that is not negative is finite and small enough to compute. */
    boolean canRaise(Bound exponent) {
        return isFinite()
                && exponent.isFinite()
                && (value.abs().bitLength() <= 1
                        || (exponent.value.bitLength() < Integer.SIZE
                                && exponent.value.longValue() * value.bitLength() < MAX_POWER_BITS));
    }

    Bound power(int exponent) {
        return isFinite() ? of(value.pow(exponent)) : exponent % 2 == 0 ? SUP : this;
    }

    /** The root, rounded down; that of a negative number must be odd. */
    Bound floorRoot(int degree) {
        if (!isFinite()) {
            return this;
        } else if (signum() < 0) {
            return negate().ceilingRoot(degree).negate();
        } else if (degree == 2) {
            return of(value.sqrt());
        }
        BigInteger root = BigInteger.ZERO;
        for (int bit = value.bitLength() / degree; bit >= 0; bit--) {
            if (root.setBit(bit).pow(degree).compareTo(value) <= 0) {
                root = root.setBit(bit);
            }
        }
        return of(root);
    }

    Bound ceilingRoot(int degree) {
        Bound root = floorRoot(degree);
        return root.power(degree).equals(this) ? root : root.plus(1);
    }
}
