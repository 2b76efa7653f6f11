package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.StoppableWork;
import dev.hornbook.engine.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The digits of numbers as {@code format/2} shows them. Floats are rounded from their exact binary value. */
final class NumberLayout {
    /** A float holds ten to this power exactly. */
    private static final int EXACT_DIGITS = 15;

    private NumberLayout() {}

    /** An integer with a point before its last {@code places} digits. */
    static String fixedPoint(BigInteger value, int places) {
        String digits = StoppableWork.digits(value.abs(), 10);
        StringBuilder text = new StringBuilder(value.signum() < 0 ? "-" : "")
                .append("0".repeat(Math.max(0, places + 1 - digits.length())))
                .append(digits);
        int point = text.length() - places;
        String whole = text.substring(0, point);
        return whole + (places == 0 ? "" : "." + text.substring(point));
    }

    static String grouped(String integer, int size, char separator) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < integer.length(); i++) {
            if (i > 0 && integer.charAt(i - 1) != '-' && (integer.length() - i) % size == 0) {
                text.append(separator);
            }
            text.append(integer.charAt(i));
        }
        return text.toString();
    }

    /** In the style {@code e}, {@code f} or {@code g} of C's printf. */
    static String real(Term number, int style, int digits) {
        if (number instanceof Rational ratio && style == 'f') {
            return (ratio.numerator().signum() < 0 ? "-" : "")
                    + new BigDecimal(ratio.numerator().abs())
                            .divide(new BigDecimal(ratio.denominator()), digits, RoundingMode.HALF_UP)
                            .toPlainString();
        } else if (number instanceof Int integer) {
            return (integer.bigValue().signum() < 0 ? "-" : "")
                    + unsigned(new BigDecimal(integer.bigValue().abs()), style, digits);
        }
        double value = Numbers.toDouble(number);
        if (Double.isNaN(value)) {
            return "nan";
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        String quick = style == 'f' ? quickFixed(Math.abs(value), digits) : null;
        if (quick != null) {
            return sign.concat(quick);
        }
        return sign + (Double.isInfinite(value) ? "inf" : unsigned(new BigDecimal(Math.abs(value)), style, digits));
    }

    /** The style {@code f} without big numbers; null if the float is large, or so near to a tie that scaling it could tip it. */
    private static @Nullable String quickFixed(double value, int digits) {
        if (digits > EXACT_DIGITS) {
            return null;
        }
        long scale = 1;
        for (int i = 0; i < digits; i++) {
            scale *= 10;
        }
        double scaled = value * scale;
        long whole = (long) scaled;
        if (scaled > 1L << 50 || Math.abs(scaled - whole - 0.5) <= Math.ulp(scaled)) {
            return null;
        }
        whole += scaled - whole > 0.5 ? 1 : 0;
        StringBuilder text = new StringBuilder().append(whole / scale);
        int point = text.length();
        if (digits > 0) {
            // The leading 1 keeps the zeros, and makes way for the point.
            text.append(whole % scale + scale).setCharAt(point, '.');
        }
        return text.toString();
    }

    private static String unsigned(BigDecimal value, int style, int digits) {
        if (style == 'f') {
            return value.setScale(digits, RoundingMode.HALF_EVEN).toPlainString();
        }
        int significant = style == 'e' ? digits + 1 : Math.max(digits, 1);
        BigDecimal rounded = value.round(new MathContext(significant, RoundingMode.HALF_EVEN));
        int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        if (style == 'g' && exponent >= -4 && exponent < significant) {
            return rounded.stripTrailingZeros().toPlainString();
        }
        BigDecimal mantissa = rounded.movePointLeft(exponent);
        mantissa = style == 'e' ? mantissa.setScale(digits, RoundingMode.HALF_EVEN) : mantissa.stripTrailingZeros();
        return mantissa.toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }
}
