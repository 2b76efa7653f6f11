package dev.hornbook.engine.arith;

import java.math.BigInteger;
import java.util.SplittableRandom;

/**
 * The Mersenne Twister MT19937. It is seeded and drawn from as SWI-Prolog's is, so that a program that sets a seed
 * prints the same numbers.
 */
public final class Twister {
    private static final int WORDS = 624;
    private static final int MIDDLE = 397;
    private static final int STATE_BITS = 19937;
    private static final int WARM_UP = 2000;
    private static final int FRACTION_BITS = 53;

    private final int[] state = new int[WORDS];
    private int next;

    Twister() {
        scramble();
    }

    /** Makes what follows unpredictable. */
    public void scramble() {
        SplittableRandom source = new SplittableRandom();
        for (int i = 0; i < WORDS; i++) {
            state[i] = source.nextInt();
        }
        next = WORDS;
    }

    /** A seed is spread over the whole state by raising it to a power. */
    public void seed(BigInteger seed) {
        BigInteger range = BigInteger.ONE.shiftLeft(STATE_BITS);
        boolean unsigned = seed.signum() < 0 && seed.bitLength() < Long.SIZE;
        BigInteger spread = (unsigned ? seed.add(BigInteger.ONE.shiftLeft(Long.SIZE)) : seed)
                .mod(range.subtract(BigInteger.valueOf(20027)))
                .add(BigInteger.TWO)
                .modPow(BigInteger.valueOf(0x40118124), range.subtract(BigInteger.valueOf(20023)));
        state[0] = spread.testBit(STATE_BITS - 1) ? Integer.MIN_VALUE : 0;
        for (int i = 1; i < WORDS; i++) {
            state[i] = spread.shiftRight(Integer.SIZE * (i - 1)).intValue();
        }
        next = WORDS;
        for (int i = WORDS; i < WARM_UP; i++) {
            word();
        }
    }

    /** A number from 0 up to, but without, a positive bound. */
    long below(long bound) {
        int count = Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
        long drawn;
        do {
            drawn = count == 0 ? 0 : (count > Integer.SIZE ? doubleWord() : word()) & (-1L >>> -count);
        } while (drawn >= bound);
        return drawn;
    }

    BigInteger below(BigInteger bound) {
        int count = bound.subtract(BigInteger.ONE).bitLength();
        byte[] bytes = new byte[(count + Byte.SIZE - 1) / Byte.SIZE];
        BigInteger drawn;
        do {
            long bits = 0;
            for (int i = 0; i < bytes.length; i++) {
                bits = i % Integer.BYTES == 0 ? word() : bits >> Byte.SIZE;
                bytes[bytes.length - 1 - i] = (byte) bits;
            }
            bytes[0] = (byte) (bytes[0] & (0xFF >> (-count & (Byte.SIZE - 1))));
            drawn = new BigInteger(1, bytes);
        } while (drawn.compareTo(bound) >= 0);
        return drawn;
    }

    /** A float between 0 and 1, both left out: 64 bits, cut to the precision of a float. */
    double fraction() {
        long bits = doubleWord();
        while (bits == 0) {
            bits = doubleWord();
        }
        int excess = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(bits) - FRACTION_BITS);
        return Math.scalb((double) (bits >>> excess), excess - Long.SIZE);
    }

    private long doubleWord() {
        long low = word();
        return low | word() << Integer.SIZE;
    }

    private long word() {
        if (next == WORDS) {
            twist();
        }
        int y = state[next++];
        y ^= y >>> 11;
        y ^= y << 7 & 0x9D2C5680;
        y ^= y << 15 & 0xEFC60000;
        return Integer.toUnsignedLong(y ^ y >>> 18);
    }

    private void twist() {
        for (int i = 0; i < WORDS; i++) {
            int y = (state[i] & Integer.MIN_VALUE) | (state[(i + 1) % WORDS] & Integer.MAX_VALUE);
            state[i] = state[(i + MIDDLE) % WORDS] ^ y >>> 1 ^ (-(y & 1) & 0x9908B0DF);
        }
        next = 0;
    }

    public Twister copy() {
        Twister copy = new Twister();
        copy.become(this);
        return copy;
    }

    /** Goes on as another would. */
    public void become(Twister other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        next = other.next;
    }
}
