package dev.hornbook.engine.arith;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The short ways agree with plain {@code BigInteger} arithmetic, on numbers around the sizes at which they change. */
class FractionsTest {
    private static final int[] BITS = {0, 1, 5, 30, 31, 32, 61, 62, 63, 64, 65, 130, 400};
    private final NumberRules rules = new NumberRules(Dialect.SWI);
    private final Random random = new Random(3);

    @Test
    void onFractions() {
        for (int i = Integer.getInteger("problems", 2000); i > 0; i--) {
            BigInteger a = any();
            BigInteger b = positive();
            BigInteger c = any();
            BigInteger d = positive();
            Term x = fraction(a, b);
            Term y = fraction(c, d);
            assertEquals(fraction(a.multiply(d).add(c.multiply(b)), b.multiply(d)), apply(Operation.ADD, x, y));
            assertEquals(
                    fraction(a.multiply(d).subtract(c.multiply(b)), b.multiply(d)), apply(Operation.SUBTRACT, x, y));
            assertEquals(fraction(a.multiply(c), b.multiply(d)), apply(Operation.MULTIPLY, x, y));
            assertEquals(a.multiply(d).compareTo(c.multiply(b)), Numbers.compare(x, y));
            if (c.signum() != 0) {
                assertEquals(fraction(a.multiply(d), b.multiply(c)), apply(Operation.RDIV, x, y));
            }
        }
    }

    @Test
    void onIntegers() {
        for (int i = Integer.getInteger("problems", 2000); i > 0; i--) {
            BigInteger a = any();
            BigInteger b = any();
            BigInteger factor = positive();
            Term x = new Int(a);
            Term y = new Int(b);
            assertEquals(new Int(a.add(b)), apply(Operation.ADD, x, y));
            assertEquals(new Int(a.multiply(b)), apply(Operation.MULTIPLY, x, y));
            assertEquals(new Int(a.and(b)), apply(Operation.AND, x, y));
            assertEquals(new Int(a.or(b)), apply(Operation.OR, x, y));
            assertEquals(new Int(a.xor(b)), apply(Operation.XOR, x, y));
            assertEquals(new Int(a.mod(factor)), apply(Operation.MOD, x, new Int(factor)));
            assertEquals(new Int(a.negate().mod(factor).negate()), apply(Operation.MOD, x, new Int(factor.negate())));
            assertEquals(
                    new Int(a.gcd(b).multiply(factor)),
                    apply(Operation.GCD, new Int(a.multiply(factor)), new Int(b.multiply(factor))));
        }
    }

    @Test
    void rationalizeFindsTheFractionOfAQuotient() {
        for (int i = 0; i < 500; i++) {
            long top = random.nextInt(20_000) - 10_000L;
            long bottom = 1 + random.nextInt(1 << random.nextInt(24));
            assertEquals(
                    fraction(BigInteger.valueOf(top), BigInteger.valueOf(bottom)),
                    apply(Operation.RATIONALIZE, new Real((double) top / (double) bottom)));
        }
    }

    private Term apply(Operation operation, Term... args) {
        return operation.apply(rules, args);
    }

    private static Term fraction(BigInteger top, BigInteger bottom) {
        BigInteger common = top.gcd(bottom);
        return Numbers.reduced(top.divide(common), bottom.divide(common));
    }

    private BigInteger positive() {
        int bits = BITS[random.nextInt(BITS.length)];
        return random.nextInt(4) == 0
                ? BigInteger.ONE.shiftLeft(bits)
                : new BigInteger(bits, random).add(BigInteger.ONE);
    }

    private BigInteger any() {
        return random.nextBoolean() ? positive().negate() : positive().subtract(BigInteger.ONE);
    }
}
