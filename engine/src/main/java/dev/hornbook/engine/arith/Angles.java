package dev.hornbook.engine.arith;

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

    private Angles() {}

    static double atan2(double y, double x) {
        double angle = Math.atan2(y, x);
        if (!isOrdinary(x) || !isOrdinary(y)) {
            return angle;
        }
        double miss = series(angle, 0).times(y).plus(series(angle, 1).times(-x)).high;
        return angle + miss / Math.hypot(x, y);
    }

    static double asin(double x) {
        double angle = Math.asin(x);
        return isInside(x) ? angle - series(angle, 1).plus(new Wide(-x, 0)).high / Math.cos(angle) : angle;
    }

    static double acos(double x) {
        double angle = Math.acos(x);
        return isInside(x) ? angle + series(angle, 0).plus(new Wide(-x, 0)).high / Math.sin(angle) : angle;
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
}
