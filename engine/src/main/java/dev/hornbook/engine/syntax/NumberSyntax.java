package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** Numbers as text. */
public final class NumberSyntax {

    private NumberSyntax() {}

    /** The number that a whole text spells, after optional layout and a sign; null if it spells none. */
    public static @Nullable Term parse(String given, Dialect dialect) {
        String text = dialect == Dialect.ISO ? given : withAsciiDigits(given);
        Lexer lexer = new Lexer(text, dialect);
        TokenKind kind = dialect == Dialect.ISO ? skipComments(lexer) : lexer.scan();
        boolean negative = kind == TokenKind.NAME && "-".equals(lexer.value);
        if (negative || (kind == TokenKind.NAME && dialect != Dialect.ISO && "+".equals(lexer.value))) {
            int afterSign = lexer.end;
            kind = skipComments(lexer);
            if (dialect != Dialect.ISO && lexer.start != afterSign) {
                return null;
            }
        }
        if (kind != TokenKind.NUMBER || lexer.end != text.length()) {
            return null;
        }
        Term number = lexer.value instanceof Term term ? term : new Int(lexer.small);
        return negative ? negate(number) : number;
    }

    /** A number may be written in the digits of any one script. */
    private static String withAsciiDigits(String text) {
        char[] plain = null;
        int zero = -1;
        for (int i = 0; i < text.length(); i++) {
            int digit = Character.isDigit(text.charAt(i)) ? Character.digit(text.charAt(i), 10) : -1;
            if (digit >= 0) {
                zero = zero < 0 ? text.charAt(i) - digit : zero;
                if (zero == '0' || zero != text.charAt(i) - digit) {
                    return text;
                }
                plain = plain == null ? text.toCharArray() : plain;
                plain[i] = (char) ('0' + digit);
            }
        }
        return plain == null ? text : new String(plain);
    }

    private static TokenKind skipComments(Lexer lexer) {
        TokenKind kind = lexer.scan();
        while (kind == TokenKind.COMMENT) {
            kind = lexer.scan();
        }
        return kind;
    }

    static Term negate(Term number) {
        if (number instanceof Int integer) {
            return integer.fitsLong()
                    ? new Int(-integer.longValue())
                    : new Int(integer.bigValue().negate());
        }
        if (number instanceof Rational fraction) {
            return new Rational(fraction.numerator().negate(), fraction.denominator());
        }
        return new Real(-((Real) number).value());
    }

    /** The shortest text that reads back as the same float. */
    public static String format(double value, Dialect dialect) {
        if (Double.isNaN(value)) {
            return dialect == Dialect.ISO ? "nan" : "1.5NaN";
        }
        String sign = Math.copySign(1, value) < 0 ? "-" : "";
        double size = Math.abs(value);
        if (Double.isInfinite(size)) {
            return sign + (dialect == Dialect.ISO ? "inf" : "1.0Inf");
        }
        return sign.concat(ShortestDecimal.of(size).toString());
    }
}
