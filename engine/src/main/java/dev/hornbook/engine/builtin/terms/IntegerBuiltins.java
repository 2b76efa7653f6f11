package dev.hornbook.engine.builtin.terms;

import dev.hornbook.engine.arith.Evaluables;
import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.math.BigInteger;
import java.util.Arrays;

/** Relations between numbers, and the state of arithmetic. */
final class IntegerBuiltins {
    private IntegerBuiltins() {}

    private static BigInteger big(Call call, int index) {
        call.integer(index);
        return ((Int) call.term(index)).bigValue();
    }

    private static BigInteger natural(Call call, int index) {
        if (call.integer(index) < 0) {
            throw PrologError.domain("not_less_than_zero", call.term(index));
        }
        return big(call, index);
    }

    @Builtin("succ(?Number, ?Next)")
    static boolean succ(Call call) {
        long number = call.arg(0);
        long next = call.arg(1);
        if (Word.isInt(number) && number >= 0 && Word.isVar(next)) {
            return call.unifyInteger(1, Word.intValue(number) + 1);
        } else if (Word.isInt(next) && next >= 0 && Word.isVar(number)) {
            return next > 0 && call.unifyInteger(0, Word.intValue(next) - 1);
        } else if (Word.isVar(number)) {
            return call.unify(0, new Int(natural(call, 1).subtract(BigInteger.ONE)));
        }
        BigInteger following = natural(call, 0).add(BigInteger.ONE);
        return Word.isVar(next) ? call.unify(1, new Int(following)) : following.equals(natural(call, 1));
    }

    @Builtin("plus(?Left, ?Right, ?Sum)")
    static boolean plus(Call call) {
        int unknown = call.isVar(0) ? 0 : call.isVar(1) ? 1 : 2;
        int first = unknown == 2 ? 0 : 2;
        int second = unknown == 1 ? 0 : 1;
        if (!call.isVar(unknown)) {
            call.integer(unknown);
        }
        if (Word.isInt(call.arg(first)) && Word.isInt(call.arg(second))) {
            return call.unifyInteger(unknown, call.integer(first) + (unknown == 2 ? 1 : -1) * call.integer(second));
        }
        return call.unify(
                unknown,
                new Int(big(call, first)
                        .add(
                                unknown == 2
                                        ? big(call, second)
                                        : big(call, second).negate())));
    }

    @Builtin("divmod(+Dividend, +Divisor, ?Quotient, ?Remainder)")
    static boolean divmod(Call call) {
        long dividend = call.integer(0);
        long divisor = call.integer(1);
        if (divisor == 0) {
            throw PrologError.evaluation("zero_divisor");
        } else if (Word.fitsInt(dividend) && Word.fitsInt(divisor)) {
            return call.unifyInteger(2, Math.floorDiv(dividend, divisor))
                    && call.unifyInteger(3, Math.floorMod(dividend, divisor));
        }
        BigInteger[] parts = big(call, 0).divideAndRemainder(big(call, 1));
        if (parts[1].signum() == -Long.signum(divisor)) {
            parts[0] = parts[0].subtract(BigInteger.ONE);
            parts[1] = parts[1].add(big(call, 1));
        }
        return call.unify(2, new Int(parts[0])) && call.unify(3, new Int(parts[1]));
    }

    @Builtin("nth_integer_root_and_remainder(+Degree, +Integer, ?Root, ?Remainder)")
    static boolean root(Call call) {
        BigInteger whole = big(call, 1);
        if (call.integer(0) < 1) {
            throw PrologError.type("not_less_than_one", call.term(0));
        } else if (whole.signum() < 0 && !big(call, 0).testBit(0)) {
            throw PrologError.evaluation("undefined");
        }
        int degree = (int) Math.min(call.integer(0), whole.bitLength() + 1L);
        BigInteger size = whole.abs();
        BigInteger root = BigInteger.ZERO;
        for (int bit = size.bitLength() / degree; bit >= 0; bit--) {
            call.m.checkStop();
            root = root.setBit(bit).pow(degree).compareTo(size) <= 0 ? root.setBit(bit) : root;
        }
        BigInteger sign = BigInteger.valueOf(whole.signum());
        return call.unify(2, new Int(root.multiply(sign)))
                && call.unify(3, new Int(size.subtract(root.pow(degree)).multiply(sign)));
    }

    @Builtin("rational(@Term)")
    static boolean rational(Call call) {
        return call.m.evaluator.isNumber(call.arg(0)) && Word.tag(call.arg(0)) != Word.FLOAT;
    }

    @Builtin("rational(@Term, ?Numerator, ?Denominator)")
    static boolean rationalParts(Call call) {
        if (!rational(call)) {
            return false;
        } else if (call.term(0) instanceof Rational ratio) {
            return call.unify(1, new Int(ratio.numerator())) && call.unify(2, new Int(ratio.denominator()));
        }
        return call.unify(1, call.arg(0)) && call.unifyInteger(2, 1);
    }

    @Builtin("float_class(+Float, ?Class)")
    static boolean floatClass(Call call) {
        if (!(call.term(0) instanceof Real real)) {
            throw call.typeError("float", call.arg(0));
        }
        double size = Math.abs(real.value());
        String finite = size == 0 ? "zero" : size < Double.MIN_NORMAL ? "subnormal" : "normal";
        return call.unifyAtom(1, Double.isNaN(size) ? "nan" : Double.isInfinite(size) ? "infinite" : finite);
    }

    @Builtin("set_random(+Option)")
    static void setRandom(Call call) {
        Term option = call.term(0);
        if (!option.is("seed", 1) && !(option.is("state", 1) && option.arg(0) instanceof Int)) {
            throw option.arity() == 1
                    ? PrologError.domain("random_option", option)
                    : call.typeError("random_option", call.arg(0));
        } else if (option.arg(0) instanceof Var) {
            throw PrologError.instantiation();
        }
        Term seed = option.arg(0);
        if (seed instanceof Int number) {
            call.m.evaluator.rules.random().seed(number.bigValue());
        } else if (seed.isAtom("random")) {
            call.m.evaluator.rules.random().scramble();
        } else {
            throw PrologError.type("seed", seed);
        }
    }

    @Builtin("current_arithmetic_function(?Head)")
    static Solutions currentFunction(Call call) {
        if (!call.isVar(0)) {
            Indicator head = call.m.transfer.indicator(call.m.functorOf(call.callable(0)));
            return Solutions.once(Evaluables.find(head.name(), head.arity()) != null);
        }
        return Solutions.of(Evaluables.all(), function -> {
            long[] arguments = new long[function.arity()];
            Arrays.setAll(arguments, i -> call.m.newVariable());
            return arguments.length == 0
                    ? call.unifyAtom(0, function.name())
                    : call.unify(0, call.m.compound(function.name(), arguments));
        });
    }
}
