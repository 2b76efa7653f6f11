package dev.hornbook.engine.arith;

import java.util.List;

/**
 * The inverse trigonometric functions, rounded to the nearest float. Java's own are off in the last digit for several
 * arguments in a hundred, and programs print that digit. One Newton step at twice the precision mends it.
 */
final class Angles {
    private static final double NEGLIGIBLE = 0x1p-100;

    /** Beyond these sizes the products below could overflow or lose bits, and Java's result stands. */
    private static final double LEAST = 1e-100;

    private static final double MOST = 1e100;

    /** A number as the sum of two floats, which has twice the precision. */
    private record Wide(double high, double low) {
        static Wide sum(double a, double b) {
            double high = a + b;
            double taken = high - a;
            return new Wide(high, (a - (high - taken)) + (b - taken));
        }

        Wide plus(Wide other) {
            Wide highs = sum(high, other.high);
            return sum(highs.high, highs.low + low + other.low);
        }

        Wide times(double factor) {
            double product = high * factor;
            return sum(product, Math.fma(high, factor, -product) + low * factor);
        }

        Wide over(double divisor) {
            double quotient = high / divisor;
            return sum(quotient, (Math.fma(-quotient, divisor, high) + low) / divisor);
        }
    }

    /** Nearer to 1 than this, a correction divides by so little that it needs all the precision of the series. */
private static final double STEEP = 1 - 0x1p-12;

private static final int STEPS_IN_ONE = 16;

/** The cosines and the sines of the whole steps up to pi. */
private static final List<List<Wide>> KNOWN = List.of(steps(0), steps(1));

private Angles() {}

    static double atan2(double y, double x) {
        double angle = Math.atan2(y, x);
        if (!isOrdinary(x) || !isOrdinary(y)) {
            return angle;
        }
        double miss = fromStep(angle, 0).times(y).plus(fromStep(angle, 1).times(-x)).high; return angle + miss / Math.sqrt(x * x + y * y);
    }

    static double asin(double x) {
        double angle = Math.asin(x);
        return isInside(x) ? angle - miss(angle, 1, x) / Math.cos(angle) : angle;
    }

    static double acos(double x) {
        double angle = Math.acos(x);
        return isInside(x) ? angle + miss(angle, 0, x) / Math.sin(angle) : angle;
    }

    private static boolean isOrdinary(double x) {
        return Math.abs(x) > LEAST && Math.abs(x) < MOST;
    }

    private static boolean isInside(double x) {
        return Math.abs(x) > LEAST && Math.abs(x) < 1;
    }

    /** The cosine (from the power 0) or the sine (from the power 1) of an angle of at most pi. */
    private static Wide series(double angle, int firstPower) {
        Wide term = new Wide(firstPower == 0 ? 1 : angle, 0);
        Wide total = term;
        for (int power = firstPower + 2; Math.abs(term.high) > NEGLIGIBLE; power += 2) {
            term = term.times(angle).times(-angle).over(power * (power - 1.0));
            total = total.plus(term);
        }
        return total;
    }

private static double miss(double angle, int firstPower, double x) { return (Math.abs(x) < STEEP ? fromStep(angle, firstPower) : series(angle, firstPower)).plus(new Wide(-x, 0)).high; }

private static List<Wide> steps(int firstPower) {
Wide[] values = new Wide[(int) Math.rint(Math.PI * STEPS_IN_ONE) + 1];
for (int i = 0; i < values.length; i++) { values[i] = series((double) i / STEPS_IN_ONE, firstPower); }
return List.of(values); }

/** As {@link #series} to about 70 bits, by the rules for the sum of the nearest step and a small rest. */
private static Wide fromStep(double angle, int firstPower) {
int step = (int) Math.rint(Math.abs(angle) * STEPS_IN_ONE);
double rest = Math.abs(angle) - (double) step / STEPS_IN_ONE;
Wide value = KNOWN.get(firstPower).get(step);
Wide other = KNOWN.get(1 - firstPower).get(step);
double along = firstPower == 0 ? -rest : rest;
double z = rest * rest;
double cosineTail = z * z / 24 * (1 - z / 30 * (1 - z / 56 * (1 - z / 90))) - Math.fma(rest, rest, -z) / 2;
double sineTail = -along * z / 6 * (1 - z / 20 * (1 - z / 42 * (1 - z / 72 * (1 - z / 110))));
Wide sum = value.plus(other.times(along)).plus(value.times(-z / 2)).plus(new Wide(value.high * cosineTail + other.high * sineTail, 0));
return firstPower == 1 && angle < 0 ? new Wide(-sum.high, -sum.low) : sum; }
}
