package dev.hornbook.engine.arith;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class EvaluablesTest {
    private final NumberRules rules = new NumberRules(Dialect.SWI);

    @ParameterizedTest(name = "{0}: {1}")
    @CsvFileSource(resources = "/arith/evaluations.txt", delimiter = '|')
    void evaluates(Dialect dialect, String expression, String expected) {
        assertEquals(parse(expected), outcome(new NumberRules(dialect), expression));
    }

    @Test
    void floatFlagsTurnErrorsIntoValues() {
        rules.setFloatOverflowIsError(false);
        rules.setFloatZeroDivIsError(false);
        rules.setFloatUndefinedIsError(false);
        assertEquals(new Real(Double.POSITIVE_INFINITY), outcome(rules, "1.0e308*10"));
        assertEquals(new Real(Double.NEGATIVE_INFINITY), outcome(rules, "-1/0.0"));
        assertEquals(new Real(Double.NaN), outcome(rules, "sqrt(-1)"));
        assertEquals(new Real(Double.POSITIVE_INFINITY), outcome(rules, "1/0"));
    }

    @Test
    void flagsChooseTheTypeOfAQuotient() {
        rules.setPreferRationals(true);
        assertEquals(parse("1r3"), outcome(rules, "2/6"));
        assertEquals(parse("1r4"), outcome(rules, "2^(-2)"));
        rules.setIso(true);
        assertEquals(new Real(2), outcome(rules, "4/2"));
    }

    @Test
    void directedRoundingEnclosesTheExactValue() {
        for (String expression : List.of("1/3.0", "0.1+0.2", "0.1*3", "sqrt(2)", "float(1r3)")) {
            rules.setRounding(Rounding.TO_NEGATIVE);
            double low = Numbers.toDouble(outcome(rules, expression));
            rules.setRounding(Rounding.TO_POSITIVE);
            assertEquals(new Real(Math.nextUp(low)), outcome(rules, expression), expression);
        }
    }

    @Test
    void refusesIntegersBeyondTheLimit() {
        rules.setMaxIntegerBits(1000);
        assertEquals(new Int(900), outcome(rules, "msb(2**900)"));
        for (String expression : List.of("2**1001", "1<<1001", "2**600*2**600", "1r3**700")) {
            assertEquals(parse("resource_error(memory)"), outcome(rules, expression), expression);
        }
    }

    @Test
    void aSeedRepeatsTheDraws() {
        rules.random().seed(BigInteger.valueOf(7));
        Term first = outcome(rules, "random(10**30)+random(6)");
        rules.random().seed(BigInteger.valueOf(7));
        assertEquals(first, outcome(rules, "random(10**30)+random(6)"));
    }

    @Test
    void comparesExactlyAcrossTypes() {
        assertEquals(1, Numbers.compare(new Int((1L << 53) + 1), new Real(0x1p53)));
        assertEquals(-1, Numbers.compare(new Real(1.0 / 3), parse("1r3")));
        assertEquals(0, Numbers.compare(new Int(0), new Real(-0.0)));
        assertEquals(-1, Numbers.compare(outcome(rules, "10**400"), new Real(Double.POSITIVE_INFINITY)));
        assertEquals(Numbers.UNORDERED, Numbers.compare(parse("1r3"), new Real(Double.NaN)));
    }

    @Test
    void floatsSurviveTheWayThroughFractions() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = Double.longBitsToDouble(random.nextLong() >>> random.nextInt(20));
            if (Double.isFinite(value)) {
                assertEquals(value, Numbers.toDouble(Numbers.exact(value)));
                assertEquals(value, Numbers.toDouble(Conversions.rationalize(new Real(value))));
            }
            BigInteger top = new BigInteger(100, random);
            BigInteger bottom = new BigInteger(80, random).add(BigInteger.ONE);
            BigDecimal quotient = new BigDecimal(top).divide(new BigDecimal(bottom), new MathContext(80));
            assertEquals(quotient.doubleValue(), Numbers.quotient(top, bottom));
        }
    }

    private static Term parse(String text) {
        return Parser.parseTerm(text, ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI)));
    }

    private static Term outcome(NumberRules rules, String expression) {
        try {
            return evaluate(rules, parse(expression));
        } catch (PrologError e) {
            return e.ball().arg(0);
        }
    }

    private static Term evaluate(NumberRules rules, Term expression) {
        if (expression.isNumber()) {
            return expression;
        }
        Term[] args = new Term[expression.arity()];
        Arrays.setAll(args, i -> evaluate(rules, expression.arg(i)));
        return Evaluables.find(Terms.name(expression), args.length).apply(rules, args);
    }
}
