package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Scans a number without its sign. */
final class NumberScanner {
    private static final int LONG_DIGITS = 18;

    private final Text text;
    private final QuotedScanner escapes;
    private final boolean iso;
    /** The offset after the number. */
    int position;
    /** The value, when {@link #scan} gives null. */
    long small;

    /** Whether a slash may stand for the {@code r} of a fraction. */
    boolean slashDivides;

    NumberScanner(Text text, QuotedScanner escapes, boolean iso) {
        this.text = text;
        this.escapes = escapes;
        this.iso = iso;
    }

    /** Gives a number term, a {@link Fault}, or null for an integer that is left in {@link #small}. */
    @Nullable
    Object scan(int start) {
        position = start;
        small = 0;
        int c = text.at(position);
        while (Characters.isDigit(c)) {
            small = small * 10 + (c - '0');
            c = text.at(++position);
        }
        int length = position - start;
        if (length <= LONG_DIGITS && (c == ',' || c == ')' || c == ']')) {
            return null;
        }
        if (length == 1 && small == 0) {
            int base = c == 'x' ? 16 : c == 'o' ? 8 : c == 'b' ? 2 : 0;
            if (base > 0 && Characters.digit(text.at(position + 1)) < base) {
                return new Int(digits(position + 1, base));
            }
            if (c == '\'') {
                return character();
            }
        }
        if (c == '\''
                && !iso
                && length <= 2
                && small >= 2
                && small <= 36
                && Characters.digit(text.at(position + 1)) < small) {
            return new Int(digits(position + 1, (int) small));
        }
        if (c == '.' && Characters.isDigit(text.at(position + 1))) {
            position++;
            skipDigits();
            return real(start);
        }
        if (!iso && exponentDigits() > 0) {
            return real(start);
        }
        if (length <= LONG_DIGITS && !isFractionLine(c) && nextGroup(10) < 0) {
            return null;
        }
        BigInteger whole = digits(start, 10);
        if (iso || !isFractionLine(text.at(position)) || !Characters.isDigit(text.at(position + 1))) {
            return new Int(whole);
        }
        BigInteger below = digits(position + 1, 10);
        if (below.signum() == 0) {
            return new Fault("illegal_number", "A fraction cannot have 0 below the line.", start, position);
        }
        BigInteger common = whole.gcd(below);
        return common.equals(below)
                ? new Int(whole.divide(common))
                : new Rational(whole.divide(common), below.divide(common));
    }

    private boolean isFractionLine(int c) {
        return c == 'r' || (c == '/' && slashDivides);
    }

    /** Scans what follows {@code 0'}. Where that is no character, the number is 0 and the quote opens an atom. */
    private @Nullable Object character() {
        int first = position + 1;
        int c = text.rawCodePoint(first);
        if (c == '\\') {
            escapes.fault = null;
            int code = escapes.escape(first);
            if (code != QuotedScanner.NOTHING || escapes.fault != null) {
                position = escapes.position;
                small = code;
            }
            return escapes.fault;
        }
        if (c == '\'' && text.raw(first + 1) == '\'') {
            position = first + 2;
            small = c;
        } else if (c >= 0 && !(iso && (c == '\'' || c < ' '))) {
            position = first + Character.charCount(c);
            small = c;
        }
        return null;
    }

    private Object real(int start) {
        if (!iso && (text.startsWith("Inf", position) || text.startsWith("NaN", position))) {
            boolean infinite = text.at(position) == 'I';
            double mantissa = Double.parseDouble(text.name(start, position));
            position += 3;
            if (infinite ? mantissa != 1 : mantissa <= 1 || mantissa >= 2) {
                return new Fault(
                        "illegal_number", "The special floats are written 1.0Inf and 1.5NaN.", start, position);
            }
            return new Real(infinite ? Double.POSITIVE_INFINITY : Double.NaN);
        }
        int exponent = exponentDigits();
        if (exponent > 0) {
            position = exponent;
            skipDigits();
        }
        double value = Double.parseDouble(text.name(start, position));
        return Double.isInfinite(value)
                ? new Fault("illegal_number", "This number is too large for a float.", start, position)
                : new Real(value);
    }

    /** Where the digits of an exponent begin, or -1 if no exponent follows. */
    private int exponentDigits() {
        if (text.at(position) != 'e' && text.at(position) != 'E') {
            return -1;
        }
        int sign = text.at(position + 1);
        int first = position + (sign == '+' || sign == '-' ? 2 : 1);
        return Characters.isDigit(text.at(first)) ? first : -1;
    }

    private void skipDigits() {
        while (Characters.isDigit(text.at(position))) {
            position++;
        }
    }

    private BigInteger digits(int start, int base) {
        StringBuilder digits = new StringBuilder();
        for (int group = start; group >= 0; group = nextGroup(base)) {
            position = group;
            while (Characters.digit(text.at(position)) < base) {
                digits.append((char) text.at(position++));
            }
        }
        return value(digits.toString(), base);
    }

    // BigInteger's own conversion is quadratic, which a number of a million digits would feel.
    private static BigInteger value(String digits, int base) {
        if (digits.length() < 2000) {
            return new BigInteger(digits, base);
        }
        int half = digits.length() / 2;
        return value(digits.substring(0, half), base)
                .multiply(BigInteger.valueOf(base).pow(digits.length() - half))
                .add(value(digits.substring(half), base));
    }

    /** Where the next group of digits begins, as in {@code 1_000} and {@code 1 000}, or -1. */
    private int nextGroup(int base) {
        int separator = text.at(position);
        if (iso || (separator != '_' && (separator != ' ' || base > 10))) {
            return -1;
        }
        int next = position + 1;
        while (separator == '_' && Characters.isLayout(text.at(next))) {
            next++;
        }
        return Characters.digit(text.at(next)) < base ? next : -1;
    }
}
