package dev.hornbook.engine.arith;

/** The float functions that {@link Math} lacks. */
final class SpecialFunctions {
    private static final double LN2 = 0.6931471805599453;
    private static final double ROOT_PI = 1.772453850905516;
    /** Beyond this, {@code x * x + 1} is {@code x * x}. */
    private static final double LARGE = 0x1p28;

    private SpecialFunctions() {}

    static double asinh(double x) {
        double a = Math.abs(x);
        return Math.copySign(a > LARGE ? Math.log(a) + LN2 : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a))), x);
    }

    static double acosh(double x) {
        double t = x - 1;
        return x < 1 ? Double.NaN : x > LARGE ? Math.log(x) + LN2 : Math.log1p(t + Math.sqrt(2 * t + t * t));
    }

    static double atanh(double x) {
        double a = Math.abs(x);
        return Math.copySign(0.5 * Math.log1p(2 * a / (1 - a)), x);
    }

    /** Exact for powers of two. */
    static double log2(double x) {
        int exponent = Math.getExponent(x);
        return x == Math.scalb(1.0, exponent) && Double.isFinite(x) ? exponent : Math.log(x) / LN2;
    }

    static double erf(double x) {
        if (Math.abs(x) >= 1) {
            return Math.copySign(1 - erfc(Math.abs(x)), x);
        }
        // The Maclaurin series, summed from its small end.
        double sum = 0;
        for (int n = 24; n > 0; n--) {
            sum = -x * x / n * (1.0 / (2 * n + 1) + sum);
        }
        return 2 / ROOT_PI * (x * (1 + sum));
    }

    static double erfc(double x) {
        if (x < 1) {
            return 1 - erf(x);
        }
        // Laplace's continued fraction.
        double tail = x;
        for (int n = 300; n > 0; n--) {
            tail = x + n / 2.0 / tail;
        }
        return Math.exp(-x * x) / ROOT_PI / tail;
    }

    static double lgamma(double x) {
        if (Double.isInfinite(x) || (x <= 0 && x == Math.rint(x))) {
            return Double.POSITIVE_INFINITY;
        }
        if (x < 0) {
            return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 1)))) - lgamma(1 - x);
        }
        if (x < 100 && 2 * x == Math.rint(2 * x)) {
            double gamma = x == Math.rint(x) ? 1 : ROOT_PI;
            for (double factor = x - 1; factor > 0; factor--) {
                gamma *= factor;
            }
            return Math.log(gamma);
        }
        // Stirling's series, after moving the argument up to where it is accurate.
        double z = x;
        double product = 1;
        for (; z < 15; z++) {
            product *= z;
        }
        double w = 1 / (z * z);
        double series = (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * (1.0 / 1680 - w / 1188)))) / z;
        return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
    }
}
