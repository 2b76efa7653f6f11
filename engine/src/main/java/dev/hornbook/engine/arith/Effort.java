package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Term;

/** Guesses whether an operation takes long, from the bit products of its schoolbook method. */
final class Effort {
    /** A few milliseconds. */
    private static final double LENGTHY = 0x1p35;

    /** How much slower a greatest common divisor is than a product. Fractions need one at every step. */
    private static final int GCD = 32;

    /** On numbers of fewer bits, only a power can take long. */
    private static final int SHORT = 4096;

    private Effort() {}

    static boolean isLengthy(Operation operation, Term[] args) {
        if (args.length < 2 || (isShort(args[0]) && isShort(args[1]) && !isPower(operation))) {
            return false;
        }
        double a = bits(args[0]);
        double b = bits(args[1]);
        double products =
                switch (operation) {
                    case POWER, CARET -> square(a * Numbers.toDouble(args[1]));
                    case POWM -> b * square(bits(args[2]));
                    case GCD, LCM, RDIV -> GCD * a * b;
                    default -> {
                        if (args[0] instanceof Rational || args[1] instanceof Rational) {
                            yield GCD * a * b;
                        }
                        yield isMultiplying(operation) ? a * b : 0;
                    }
                };
        return products > LENGTHY;
    }

    private static boolean isShort(Term number) {
        if (number instanceof Rational fraction) {
            return fraction.numerator().bitLength() < SHORT
                    && fraction.denominator().bitLength() < SHORT;
        }
        return !(number instanceof Int n) || n.fitsLong() || n.bigValue().bitLength() < SHORT;
    }

    private static boolean isPower(Operation operation) {
        return operation == Operation.POWER || operation == Operation.CARET || operation == Operation.POWM;
    }

    private static boolean isMultiplying(Operation operation) {
        return switch (operation) {
            case MULTIPLY, DIVIDE, QUOTIENT, MOD, REM, DIV -> true;
            default -> false;
        };
    }

    private static double square(double x) {
        return x * x;
    }

    /** Nothing for floats, nor for 0, 1 and -1, whose powers do not grow. */
    private static double bits(Term number) {
        if (number instanceof Int n) {
            return n.fitsLong()
                    ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(n.longValue() / 2))
                    : n.bigValue().bitLength();
        }
        return number instanceof Rational fraction
                ? (double) fraction.numerator().bitLength()
                        + fraction.denominator().bitLength()
                : 0;
    }
}
