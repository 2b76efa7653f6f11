package dev.hornbook.engine.arith;

/**
 * The inverse trigonometric functions, rounded to the nearest float. Java's own are off in the last digit for several
 * arguments in a hundred, and programs print that digit.
 *
 * <p>Each is the angle of a point. Numbers are carried as a float and its <em>error</em>, which together have about 64 bits. The
 * point is mirrored into the first eighth of the circle and turned back by a known angle, and what is left has a short series.
 */
final class Angles {
    /** Beyond these sizes the products below could overflow or lose bits, and Java's result stands. */
    private static final double LEAST = 1e-100;

    private static final double MOST = 1e100;

    private static final int STEPS = 16;

    /** The arc tangents of 0/16 to 16/16, and their errors. */
    private static final double[] KNOWN = {
        0.0,
        0.06241880999595735,
        0.12435499454676144,
        0.18534794999569476,
        0.24497866312686414,
        0.3028848683749714,
        0.35877067027057225,
        0.4124104415973873,
        0.4636476090008061,
        0.5123894603107377,
        0.5585993153435624,
        0.6022873461349642,
        0.6435011087932844,
        0.6823165548747481,
        0.7188299996216245,
        0.7531512809621944,
        0.7853981633974483
    };

    private static final double[] KNOWN_ERRORS = {
        0.0,
        -1.5490756308295046e-18,
        -3.1253241424539383e-18,
        4.180692268843079e-18,
        1.0698755618734451e-17,
        -1.1010827903001369e-17,
        -2.4623815582638635e-17,
        -1.587652227770689e-17,
        2.2698777452961687e-17,
        -2.5462781472855804e-17,
        -5.4556305485916264e-18,
        2.950430737228402e-17,
        1.5834785051444286e-17,
        6.943223671560008e-18,
        -2.1478388444456983e-17,
        -2.4256934659182068e-17,
        3.061616997868383e-17
    };

    private Angles() {}

    static double atan2(double y, double x) {
        return isOrdinary(x) && isOrdinary(y)
                ? Math.copySign(angle(Math.abs(y), 0, Math.abs(x), 0, x < 0), y)
                : Math.atan2(y, x);
    }

    static double asin(double x) {
        if (!isInside(x)) {
            return Math.asin(x);
        }
        double side = Math.sqrt(Math.fma(-x, x, 1));
        return Math.copySign(angle(Math.abs(x), 0, side, errorOfSide(x, side), false), x);
    }

    static double acos(double x) {
        if (!isInside(x)) {
            return Math.acos(x);
        }
        double side = Math.sqrt(Math.fma(-x, x, 1));
        return angle(side, errorOfSide(x, side), Math.abs(x), 0, x < 0);
    }

    private static boolean isOrdinary(double x) {
        return Math.abs(x) > LEAST && Math.abs(x) < MOST;
    }

    private static boolean isInside(double x) {
        return Math.abs(x) > LEAST && Math.abs(x) < 1;
    }

    /** What a float lacks of the root of 1 - x * x. */
    private static double errorOfSide(double x, double side) {
        double square = x * x;
        double rest = 1 - square;
        return (Math.fma(-side, side, rest) + (((1 - rest) - square) - Math.fma(x, x, -square))) / (2 * side);
    }

    /** For a point with positive coordinates, or its mirror image to the left. */
    private static double angle(double y, double yError, double x, double xError, boolean left) {
        return y > x
                ? turned(2, left ? 1 : -1, x, xError, y, yError)
                : turned(left ? 4 : 0, left ? -1 : 1, y, yError, x, xError);
    }

    /** So many eighths of a turn, and with a sign the angle of a point whose y is at most its x. */
    private static double turned(int eighths, int sign, double y, double yError, double x, double xError) {
        int step = (int) (STEPS * y / x + 0.5);
        double slope = (double) step / STEPS;
        double drop = slope * x;
        double up = y - drop;
        double upError = yError - Math.fma(slope, x, -drop) - slope * xError;
        double gain = slope * y;
        double across = x + gain;
        double acrossError = ((x - across) + gain) + Math.fma(slope, y, -gain) + xError + slope * yError;
        double t = (up + upError) / across;
        double tError = (Math.fma(-t, across, up) + upError - t * acrossError) / across;
        double z = t * t;
        double series = -t * z * (1.0 / 3 - z * (1.0 / 5 - z * (1.0 / 7 - z * (1.0 / 9 - z * (1.0 / 11 - z / 13)))));
        double angle = KNOWN[step] + t;
        double error = ((KNOWN[step] - angle) + t) + KNOWN_ERRORS[step] + tError + series;
        double base = eighths * KNOWN[STEPS];
        double sum = base + sign * angle;
        return sum + (((base - sum) + sign * angle) + eighths * KNOWN_ERRORS[STEPS] + sign * error);
    }
}
