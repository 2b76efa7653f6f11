package dev.hornbook.engine.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * The fewest digits that read back as a given float. Java 17's own are sometimes more, and slow to find.
 *
 * @param digits without zeros at the end
 * @param exponent the power of ten for which the first digit stands
 */
record ShortestDecimal(String digits, int exponent) {
    /** Any decimal of this many digits survives the trip through a float. */
    private static final int SAFE_DIGITS = 15;

    /** Any float survives the trip through a decimal of this many digits. */
    private static final int MOST_DIGITS = 17;

    private static final int FRACTION_BITS = 52;
    private static final long LEAST_SCALED = 10_000_000_000_000_000L;

    /** For a finite float that is not negative. */
    static ShortestDecimal of(double value) {
        if (value == 0) {
            return new ShortestDecimal("0", 0);
        }
        return value >= 1e-7 && value < 1e15 ? ofModerate(value) : ofAny(value);
    }

    /**
     * The float is an integer times a power of two. Times a power of ten it has 17 digits before the point, and that product
     * is exact in 128 bits. It is rounded to 15, 16 and 17 digits, until it is nearer to this float than to a neighbour.
     */
    private static ShortestDecimal ofModerate(double value) {
        int exponent = (int) Math.floor(Math.log10(value));
        int tens = MOST_DIGITS - 1 - exponent;
        long fives = 1;
        for (int i = 0; i < tens; i++) {
            fives *= 5;
        }
        long fraction = Double.doubleToRawLongBits(value) & ((1L << FRACTION_BITS) - 1);
        long integer = fraction | 1L << FRACTION_BITS;
        int point = FRACTION_BITS - Math.getExponent(value) - tens;
        long low = integer * fives;
        long scaled = Math.multiplyHigh(integer, fives) << (Long.SIZE - point) | low >>> point;
        if (scaled < LEAST_SCALED || scaled >= 10 * LEAST_SCALED) {
            // Just below a power of ten, the logarithm was rounded up.
            return ofAny(value);
        }
        // Distances count in the product's lowest bit. The neighbours are `fives` away, or half that below a power of
        // two.
        for (long unit = 100; ; unit /= 10) {
            long kept = scaled / unit;
            long down = (scaled - kept * unit) << point | (low & ((1L << point) - 1));
            long up = (unit << point) - down;
            boolean rounds = up < down || (up == down && (kept & 1) == 1);
            if (unit == 1 || (rounds ? up <= fives / 2 : down <= fives / (fraction == 0 ? 4 : 2))) {
                String digits = Long.toString((rounds ? kept + 1 : kept) * unit);
                int end = digits.length();
                while (digits.charAt(end - 1) == '0') {
                    end--;
                }
                return new ShortestDecimal(digits.substring(0, end), exponent + digits.length() - MOST_DIGITS);
            }
        }
    }

    static ShortestDecimal ofAny(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = value >= Double.MIN_NORMAL ? SAFE_DIGITS : 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (Double.parseDouble(rounded.toString()) == value) {
                BigDecimal bare = rounded.stripTrailingZeros();
                return new ShortestDecimal(bare.unscaledValue().toString(), bare.precision() - bare.scale() - 1);
            }
        }
    }

    /** As Prolog writes a float. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(32);
        int whole = exponent + 1;
        if (exponent >= 0 && digits.length() > whole) {
            text.append(digits).insert(whole, '.');
        } else if (exponent >= 0 && exponent < SAFE_DIGITS) {
            text.append(digits).append("0".repeat(whole - digits.length())).append(".0");
        } else if (exponent < 0 && exponent >= -4) {
            text.append("0.").append("0".repeat(-whole)).append(digits);
        } else {
            text.append(digits)
                    .insert(1, digits.length() > 1 ? "." : ".0")
                    .append(exponent < 0 ? "e" : "e+")
                    .append(exponent);
        }
        return text.toString();
    }
}
