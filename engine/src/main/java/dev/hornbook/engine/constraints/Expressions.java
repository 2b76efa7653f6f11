package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.PrologError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns expressions into sums, with a new variable and a propagator for each part that is not linear. */
final class Expressions {
    /** No small value is this. */
    static final long UNKNOWN = Long.MIN_VALUE;

    private static final int QUICK_DEPTH = 12;

    /** A constant plus multiples of variables. */
    static final class Sum {
        final Map<Long, Bound> factors = new LinkedHashMap<>();
        Bound constant = Bound.ZERO;

        Sum add(Sum other, Bound scale) {
            constant = constant.plus(other.constant.times(scale));
            for (Map.Entry<Long, Bound> term : other.factors.entrySet()) {
                if (factors.merge(term.getKey(), term.getValue().times(scale), Bound::plus)
                                .signum()
                        == 0) {
                    factors.remove(term.getKey());
                }
            }
            return this;
        }
    }

    private final Store store;
    private final Machine m;
    private final Map<Long, Kind> functions = new HashMap<>();
    private final long plus = Word.functor(Names.PLUS, 2);
    private final long times = Word.functor(Names.STAR, 2);
    private final long negation = Word.functor(Names.MINUS, 1);
    private final long mark;
    private final long otherMark;

    Expressions(Store store) {
        this.store = store;
        m = store.m;
        mark = Word.functor(store.pin("?"), 1);
        otherMark = Word.functor(store.pin("#"), 1);
        for (Kind kind : Kind.values()) {
            if (kind.compareTo(Kind.TIMES) >= 0) {
                functions.put(Word.functor(store.pin(kind.symbol), kind.isUnary() ? 1 : 2), kind);
            }
        }
    }

    @Nullable
    Kind function(long term) {
        return Word.isCompound(term) ? functions.get(m.functorOf(term)) : null;
    }

    /** The value of a shallow expression of small integers, or {@link #UNKNOWN}. */
    long quickValue(long term) {
        return quickValue(term, QUICK_DEPTH);
    }

    private long quickValue(long term, int depth) {
        if (Word.isInt(term)) {
            return Word.intValue(term);
        } else if (Word.tag(term) != Word.STRUCT || depth == 0) {
            return UNKNOWN;
        }
        long functor = m.functorOf(term);
        long a = Word.arity(functor) == 2 ? quickValue(m.argument(term, 0), depth - 1) : UNKNOWN;
        long b = a == UNKNOWN ? UNKNOWN : quickValue(m.argument(term, 1), depth - 1);
        if (b == UNKNOWN) {
            return UNKNOWN;
        }
        long value = functor == plus
                ? a + b
                : functor == Names.PAIR ? a - b : quickValue(functor == times ? Kind.TIMES : function(term), a, b);
        return Word.fitsInt(value) ? value : UNKNOWN;
    }

    private static long quickValue(@Nullable Kind kind, long a, long b) {
        return kind == null
                ? UNKNOWN
                : switch (kind) {
                    case TIMES -> Math.multiplyHigh(a, b) == (a * b) >> (Long.SIZE - 1) ? a * b : UNKNOWN;
                    case MIN -> Math.min(a, b);
                    case MAX -> Math.max(a, b);
                    case QUOTIENT -> b == 0 ? UNKNOWN : a / b;
                    case DIV -> b == 0 ? UNKNOWN : Math.floorDiv(a, b);
                    case MOD -> b == 0 ? UNKNOWN : Math.floorMod(a, b);
                    case REM -> b == 0 ? UNKNOWN : a % b;
                    default -> UNKNOWN;
                };
    }

    /** Propagators are only put on the agenda, so no variable is bound while a sum is in hand. */
    Sum parse(long expression) {
        Words pending = new Words();
        Words order = new Words();
        pending.add(expression);
        while (!pending.isEmpty()) {
            m.checkStop();
            long term = m.deref(pending.pop());
            order.add(term);
            if (order.size() == m.h && !m.walk.cycleEntries(expression).isEmpty()) {
                throw PrologError.representation("acyclic_term");
            }
            for (int i = 0, count = operands(term); i < count; i++) {
                pending.add(m.argument(term, i));
            }
        }
        List<Sum> results = new ArrayList<>();
        while (!order.isEmpty()) {
            long term = m.deref(order.pop());
            if (Word.isCompound(term)) {
                Sum right = results.remove(results.size() - 1);
                results.add(combine(
                        term,
                        Word.arity(m.functorOf(term)) == 2 ? results.remove(results.size() - 1) : new Sum(),
                        right));
            } else {
                results.add(leaf(term));
            }
        }
        return results.get(0);
    }

    private int operands(long term) {
        if (Word.isVar(term) || store.isInteger(term)) {
            return 0;
        }
        long functor = Word.isCompound(term) ? m.functorOf(term) : Word.NONE;
        if (functor == mark || functor == otherMark) {
            store.check(m.argument(term, 0));
        } else if (functor != plus && functor != Names.PAIR && functor != negation && function(term) == null) {
            throw PrologError.domain("clpfd_expression", m.transfer.toTerm(term));
        }
        return Word.arity(functor);
    }

    private Sum leaf(long term) {
        Sum sum = new Sum();
        if (Word.isVar(term)) {
            store.state(term);
            sum.factors.put(m.deref(term), Bound.ONE);
        } else {
            sum.constant = store.bound(term);
        }
        return sum;
    }

    private Sum combine(long term, Sum left, Sum right) {
        Kind kind = function(term);
        if (kind == null) {
            return left.add(right, Word.name(m.functorOf(term)) == Names.MINUS ? Bound.of(-1) : Bound.ONE);
        }
        boolean shift = kind == Kind.SHIFT_LEFT || kind == Kind.SHIFT_RIGHT;
        if (shift
                && right.factors.isEmpty()
                && right.constant.signum() >= 0
                && Bound.of(2).canRaise(right.constant)) {
            // As a product or quotient, a shift prunes.
            right.constant = Bound.of(2).power(right.constant.value().intValue());
            return apply(kind == Kind.SHIFT_LEFT ? Kind.TIMES : Kind.DIV, left, right);
        }
        return apply(kind, left, right);
    }

    private Sum apply(Kind kind, Sum left, Sum right) {
        if (kind == Kind.TIMES && (left.factors.isEmpty() || right.factors.isEmpty())) {
            return left.factors.isEmpty() ? new Sum().add(right, left.constant) : new Sum().add(left, right.constant);
        }
        Sum first = kind.isUnary() ? right : left;
        Bound value = left.factors.isEmpty() && right.factors.isEmpty()
                ? Functions.apply(kind, first.constant, right.constant)
                : null;
        if (value != null) {
            return leaf(store.word(value));
        }
        long x = name(first);
        long y = kind.isUnary() ? 0 : name(right);
        long z = m.newVariable();
        store.watch(store.propagator(kind, x, y, z, 0), Store.ON_DOMAIN, x, y, z);
        return leaf(m.deref(z));
    }

    /** An integer or variable that equals a sum. */
    private long name(Sum sum) {
        if (sum.factors.isEmpty()) {
            return store.word(sum.constant);
        } else if (sum.factors.size() == 1 && sum.constant.signum() == 0 && sum.factors.containsValue(Bound.ONE)) {
            return sum.factors.keySet().iterator().next();
        }
        long name = m.newVariable();
        post(Kind.EQUAL, sum.add(leaf(name), Bound.of(-1)), Agenda.YES);
        return name;
    }

    /** Makes {@code truth} say whether a sum is equal to, unequal to or at most 0. */
    boolean post(Kind kind, Sum sum, long truth) {
        BigInteger common = BigInteger.ZERO;
        for (Bound factor : sum.factors.values()) {
            common = common.equals(BigInteger.ONE) ? common : common.gcd(factor.value());
        }
        if (common.signum() == 0) {
            int sign = sum.constant.signum();
            return store.fix(truth, (kind == Kind.AT_MOST ? sign <= 0 : (sign == 0) == (kind == Kind.EQUAL)) ? 1 : 0);
        } else if (kind != Kind.AT_MOST && sum.constant.value().mod(common).signum() != 0) {
            return store.fix(truth, kind == Kind.EQUAL ? 0 : 1);
        }
        long[] cells = new long[2 * sum.factors.size()];
        int size = 0;
        for (Map.Entry<Long, Bound> term : sum.factors.entrySet()) {
            cells[size++] = store.word(term.getValue());
            cells[size++] = term.getKey();
        }
        long constant = store.word(sum.constant.negate());
        boolean plain = truth == Agenda.YES;
        if (plain
                && kind == Kind.UNEQUAL
                && size == 4
                && Math.abs(cells[0]) == Agenda.YES
                && cells[0] == -cells[2]
                && Store.isSmall(constant)) {
            int x = cells[0] > 0 ? 1 : 3;
            store.watch(
                    store.propagator(Kind.OFFSET, cells[x], cells[4 - x], constant, 0),
                    Store.ON_VALUE,
                    cells[1],
                    cells[3]);
            return true;
        }
        long propagator = store.propagator(
                plain ? kind : Kind.REIFIED,
                m.compound(Names.PLUS, cells),
                constant,
                Word.ofInt(kind.ordinal()),
                truth);
        int event = plain && kind == Kind.UNEQUAL
                ? Store.ON_VALUE
                : kind != Kind.AT_MOST && size <= 6 ? Store.ON_DOMAIN : Store.ON_BOUNDS;
        for (int i = 1; i < size; i += 2) {
            store.watch(propagator, event, cells[i]);
        }
        store.watch(propagator, Store.ON_VALUE, truth);
        return true;
    }
}
