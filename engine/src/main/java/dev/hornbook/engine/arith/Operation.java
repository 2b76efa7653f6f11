package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.StoppableWork;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;

/** The table of evaluables. One switch serves them all, so that start-up links no class or lambda for each. */
enum Operation implements Evaluable {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    QUOTIENT("//", 2),
    MOD("mod", 2),
    REM("rem", 2),
    DIV("div", 2),
    RDIV("rdiv", 2),
    NEGATE("-", 1),
    IDENTITY("+", 1),
    EVAL("eval", 1),
    /** The caller evaluates the first argument under {@link NumberRules#setRounding}; the second is not a number. */
    ROUNDTOWARD("roundtoward", 2),
    ABS("abs", 1),
    SIGN("sign", 1),
    COPYSIGN("copysign", 2),
    MAX("max", 2),
    MIN("min", 2),
    MAXR("maxr", 2),
    MINR("minr", 2),
    CMPR("cmpr", 2),
    POWER("**", 2),
    CARET("^", 2),
    POWM("powm", 3),
    SQRT("sqrt", 1),
    SUCC("succ", 1),
    PLUS("plus", 2),
    GCD("gcd", 2),
    LCM("lcm", 2),
    SHIFT_LEFT("<<", 2),
    SHIFT_RIGHT(">>", 2),
    AND("/\\", 2),
    OR("\\/", 2),
    XOR("xor", 2),
    NOT("\\", 1),
    MSB("msb", 1),
    LSB("lsb", 1),
    POPCOUNT("popcount", 1),
    GETBIT("getbit", 2),
    FLOAT("float", 1),
    INTEGER("integer", 1),
    ROUND("round", 1),
    TRUNCATE("truncate", 1),
    TRUNC("trunc", 1),
    FLOOR("floor", 1),
    CEILING("ceiling", 1),
    CEIL("ceil", 1),
    FLOAT_INTEGER_PART("float_integer_part", 1),
    FLOAT_FRACTIONAL_PART("float_fractional_part", 1),
    RATIONAL("rational", 1),
    RATIONALIZE("rationalize", 1),
    NUMERATOR("numerator", 1),
    DENOMINATOR("denominator", 1),
    NEXTTOWARD("nexttoward", 2),
    EXP("exp", 1),
    LOG("log", 1),
    LOG_BASE("log", 2),
    LOG2("log2", 1),
    LOG10("log10", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ATAN2("atan2", 2),
    ATAN_OF_TWO("atan", 2),
    COT("cot", 1),
    ACOT("acot", 1),
    ACOTH("acoth", 1),
    ASINH("asinh", 1),
    ACOSH("acosh", 1),
    ATANH("atanh", 1),
    ERF("erf", 1),
    ERFC("erfc", 1),
    LGAMMA("lgamma", 1),
    PI("pi", 0),
    E("e", 0),
    INF("inf", 0),
    NAN("nan", 0),
    EPSILON("epsilon", 0),
    MAX_INTEGER("max_integer", 0),
    MIN_INTEGER("min_integer", 0),
    RANDOM("random", 1),
    RANDOM_FLOAT("random_float", 0),
    CPUTIME("cputime", 0),
    REALTIME("realtime", 0);

    private final String symbol;
    private final int arity;

    Operation(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    String symbol() {
        return symbol;
    }

    int arity() {
        return arity;
    }

    @Override
    public Term apply(NumberRules rules, Term[] args) {
        Rounding direction = rules.rounding();
        if (direction != Rounding.TO_NEAREST && Enclosure.steps(this) > 0) {
            rules.setRounding(Rounding.TO_NEAREST);
            try {
                Term nearest = apply(rules, args);
                return nearest instanceof Real real
                        ? rules.checked(Enclosure.bound(this, args, real.value(), direction))
                        : nearest;
            } finally {
                rules.setRounding(direction);
            }
        }
        Term result =
                Effort.isLengthy(this, args) ? StoppableWork.compute(() -> compute(rules, args)) : compute(rules, args);
        return result instanceof Rational fraction && this != RATIONAL ? rules.limited(fraction) : result;
    }

    @Override
    public double onFloat(double x) {
        return switch (this) {
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case TAN -> Math.tan(x);
            case ASIN -> Angles.asin(x);
            case ACOS -> Angles.acos(x);
            case ATAN -> Angles.atan2(x, 1);
            default -> Double.NaN;
        };
    }

    private Term compute(NumberRules rules, Term[] args) {
        return switch (this) {
            case ADD, PLUS -> Arithmetic.add(rules, args[0], args[1]);
            case SUBTRACT -> Arithmetic.subtract(rules, args[0], args[1]);
            case MULTIPLY -> Arithmetic.multiply(rules, args[0], args[1]);
            case DIVIDE -> Arithmetic.divide(rules, args[0], args[1]);
            case QUOTIENT -> Integers.quotient(args[0], args[1]);
            case MOD -> Integers.modulo(args[0], args[1]);
            case REM -> Integers.remainder(args[0], args[1]);
            case DIV -> new Int(Integers.floorDivide(Numbers.integer(args[0]), Integers.divisor(args[1])));
            case RDIV -> Fractions.divide(rules, args[0], args[1]);
            case NEGATE -> Arithmetic.negate(args[0]);
            case IDENTITY, EVAL, ROUNDTOWARD -> args[0];
            case ABS -> Arithmetic.abs(args[0]);
            case SIGN -> Arithmetic.sign(args[0]);
            case COPYSIGN -> Arithmetic.copySign(args[0], args[1]);
            case MAX -> Arithmetic.extreme(args[0], args[1], 1);
            case MIN -> Arithmetic.extreme(args[0], args[1], -1);
            case MAXR -> Arithmetic.exactExtreme(args[0], args[1], 1);
            case MINR -> Arithmetic.exactExtreme(args[0], args[1], -1);
            case CMPR -> {
                int order = Numbers.compare(args[0], args[1]);
                yield order == Numbers.UNORDERED ? rules.checked(Double.NaN) : new Int(order);
            }
            case POWER -> Powers.power(rules, args[0], args[1]);
            case CARET -> Powers.caret(rules, args[0], args[1]);
            case POWM ->
                new Int(Integers.natural(args[0]).modPow(Integers.natural(args[1]), Integers.positive(args[2])));
            case SQRT -> Arithmetic.squareRoot(rules, args[0]);
            case SUCC -> new Int(Numbers.integer(args[0]).add(BigInteger.ONE));
            case GCD -> Integers.gcd(args[0], args[1]);
            case LCM -> Integers.lcm(rules, args[0], args[1]);
            case SHIFT_LEFT -> Integers.shift(rules, Numbers.integer(args[0]), Numbers.integer(args[1]));
            case SHIFT_RIGHT ->
                Integers.shift(
                        rules,
                        Numbers.integer(args[0]),
                        Numbers.integer(args[1]).negate());
            case AND -> Integers.and(args[0], args[1]);
            case OR -> Integers.or(args[0], args[1]);
            case XOR -> Integers.xor(args[0], args[1]);
            case NOT -> new Int(Numbers.integer(args[0]).not());
            case MSB -> new Int(Integers.positive(args[0]).bitLength() - 1L);
            case LSB -> new Int(Integers.positive(args[0]).getLowestSetBit());
            case POPCOUNT -> new Int(Integers.natural(args[0]).bitCount());
            case GETBIT -> Integers.bit(args[0], args[1]);
            case FLOAT -> new Real(real(rules, args[0]));
            case INTEGER -> Conversions.round(args[0], false);
            case ROUND -> Conversions.round(Conversions.roundable(rules, args[0]), rules.strict());
            case TRUNCATE, TRUNC -> Conversions.truncate(Conversions.roundable(rules, args[0]));
            case FLOOR -> Conversions.floor(Conversions.roundable(rules, args[0]));
            case CEILING, CEIL -> Conversions.ceiling(Conversions.roundable(rules, args[0]));
            case FLOAT_INTEGER_PART -> Conversions.integerPart(Conversions.roundable(rules, args[0]));
            case FLOAT_FRACTIONAL_PART -> Conversions.fractionalPart(rules, Conversions.roundable(rules, args[0]));
            case RATIONAL -> Conversions.rational(args[0]);
            case RATIONALIZE -> Conversions.rationalize(args[0]);
            case NUMERATOR -> new Int(Numbers.numerator(args[0]));
            case DENOMINATOR -> new Int(Numbers.denominator(args[0]));
            case NEXTTOWARD -> rules.checked(Math.nextAfter(real(rules, args[0]), real(rules, args[1])));
            case EXP, SIN, COS, TAN, ASIN, ACOS, ATAN -> rules.checked(onFloat(real(rules, args[0])));
            case LOG -> rules.checked(Math.log(logarithmic(rules, args[0])));
            case LOG_BASE ->
                rules.checked(Math.log(logarithmic(rules, args[1])) / Math.log(logarithmic(rules, args[0])));
            case LOG2 -> rules.checked(SpecialFunctions.log2(logarithmic(rules, args[0])));
            case LOG10 -> rules.checked(Math.log10(logarithmic(rules, args[0])));

            case SINH -> rules.checked(Math.sinh(real(rules, args[0])));
            case COSH -> rules.checked(Math.cosh(real(rules, args[0])));
            case TANH -> rules.checked(Math.tanh(real(rules, args[0])));
            case ATAN2, ATAN_OF_TWO -> angle(rules, args[0], args[1]);
            case COT -> rules.checked(1 / Math.tan(real(rules, args[0])));
            case ACOT -> rules.checked(Angles.atan2(1 / real(rules, args[0]), 1));
            case ACOTH -> rules.checked(SpecialFunctions.atanh(1 / real(rules, args[0])));
            case ASINH -> rules.checked(SpecialFunctions.asinh(real(rules, args[0])));
            case ACOSH -> rules.checked(SpecialFunctions.acosh(real(rules, args[0])));
            case ATANH -> rules.checked(SpecialFunctions.atanh(real(rules, args[0])));
            case ERF -> rules.checked(SpecialFunctions.erf(real(rules, args[0])));
            case ERFC -> rules.checked(SpecialFunctions.erfc(real(rules, args[0])));
            case LGAMMA -> rules.checked(SpecialFunctions.lgamma(real(rules, args[0])));
            case PI -> new Real(Math.PI);
            case E -> new Real(Math.E);
            case INF -> new Real(Double.POSITIVE_INFINITY);
            case NAN -> new Real(Double.NaN);
            case EPSILON -> new Real(Math.ulp(1.0));
            case MAX_INTEGER -> new Int(Long.MAX_VALUE);
            case MIN_INTEGER -> new Int(Long.MIN_VALUE);
            case RANDOM -> Integers.random(rules, args[0]);
            case RANDOM_FLOAT -> new Real(rules.random().fraction());
            case CPUTIME -> new Real(ThreadClock.used() / 1e9);
            case REALTIME -> new Int(System.currentTimeMillis() / 1000);
        };
    }

    private static double real(NumberRules rules, Term x) {
        return Numbers.operand(rules, x);
    }

    private static double logarithmic(NumberRules rules, Term x) {
        double value = real(rules, x);
        return value == 0 && rules.strict() ? Double.NaN : value;
    }

    private static Term angle(NumberRules rules, Term y, Term x) {
        boolean undefined = rules.strict() && Numbers.signum(y) == 0 && Numbers.signum(x) == 0;
        return rules.checked(undefined ? Double.NaN : Angles.atan2(real(rules, y), real(rules, x)));
    }
}
