package dev.hornbook.engine.constraints;

import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Propagates Z = f(X, Y) for the functions that are not linear. */
final class Functions {
    private static final int MAX_DEGREE = 1 << 12;
    private static final Domain POSITIVE = Domain.of(Bound.ONE, Bound.SUP);

    private final Store store;

    Functions(Store store) {
        this.store = store;
    }

    /** The value for two integers, or null where there is none. */
    static @Nullable Bound apply(Kind kind, Bound x, Bound y) {
        return switch (kind) {
            case TIMES -> x.times(y);
            case MIN -> x.min(y);
            case MAX -> x.max(y);
            case ABS -> x.max(x.negate());
            case POWER -> raise(x, y);
            case AND -> Bound.of(x.value().and(y.value()));
            case OR -> Bound.of(x.value().or(y.value()));
            case XOR -> Bound.of(x.value().xor(y.value()));
            case SHIFT_LEFT -> shift(x, y);
            case SHIFT_RIGHT -> shift(x, y.negate());
            case NOT -> Bound.of(x.value().not());
            case MSB -> x.signum() > 0 ? Bound.of(x.value().bitLength() - 1L) : null;
            case LSB -> x.signum() > 0 ? Bound.of(x.value().getLowestSetBit()) : null;
            case POPCOUNT -> x.signum() >= 0 ? Bound.of(x.value().bitCount()) : null;
            case DIV -> y.signum() == 0 ? null : x.floor(y);
            case MOD -> y.signum() == 0 ? null : x.minus(x.floor(y).times(y));
            case REM -> y.signum() == 0 ? null : Bound.of(x.value().remainder(y.value()));
            default -> y.signum() == 0 ? null : Bound.of(x.value().divide(y.value()));
        };
    }

    private static Bound shift(Bound x, Bound left) {
        if (left.signum() > 0 && !Bound.of(2).canRaise(left)) {
            throw PrologError.resource("memory");
        }
        return Bound.of(x.value()
                .shiftLeft(left.max(Bound.of(-Integer.MAX_VALUE)).value().intValue()));
    }

    private static @Nullable Bound raise(Bound x, Bound y) {
        if (x.value().abs().equals(BigInteger.ONE)) {
            return y.value().testBit(0) ? x : Bound.ONE;
        } else if (y.signum() < 0) {
            return null;
        } else if (x.signum() == 0) {
            return y.signum() == 0 ? Bound.ONE : x;
        } else if (!x.canRaise(y)) {
            throw PrologError.resource("memory");
        }
        return x.power(y.value().intValue());
    }

    boolean propagate(int p, Kind kind) {
        long x = store.at(p + Agenda.A);
        long y = store.at(p + Agenda.B);
        long z = store.at(p + Agenda.C);
        if (!Word.isVar(x) && !Word.isVar(y)) {
            Bound value = apply(kind, store.low(x), store.low(y));
            return value != null && store.retire(p) && store.clip(z, value, value);
        }
        return switch (kind) {
            case TIMES -> x == y ? power(p, x, 2, z) : times(p, x, y, z);
            case ABS ->
                store.restrict(z, store.domain(x).absolute())
                        && store.restrict(x, store.domain(z).mirrored())
                        && (Word.isVar(z) || store.retire(p));
            case MIN, MAX -> extreme(kind == Kind.MAX, x, y, z);
            case POWER -> power(p, x, y, z);
            case AND, OR, XOR, SHIFT_LEFT, SHIFT_RIGHT, NOT, MSB, LSB, POPCOUNT -> true;
            case MOD, REM -> store.remove(y, 0) && remainder(kind, x, y, z);
            default ->
                store.remove(y, 0) && quotient(kind, x, y, z) && (Word.isVar(y) || Word.isVar(z) || store.retire(p));
        };
    }

    private static Domain products(Domain x, Domain y) {
        Bound a = x.min().times(y.min());
        Bound b = x.min().times(y.max());
        Bound c = x.max().times(y.min());
        Bound d = x.max().times(y.max());
        return Domain.of(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
    }

    /** A range for the quotients by divisors other than 0: the exact ones, or else all, however they are rounded. */
    private static Domain quotients(Domain dividend, Domain divisor, boolean exact) {
        Domain result = Domain.EMPTY;
        for (int side = 0; side < 2; side++) {
            Domain by = (side == 0 ? divisor : divisor.negate()).intersect(POSITIVE);
            Domain of = side == 0 ? dividend : dividend.negate();
            if (!by.isEmpty()) {
                Bound forLow = of.min().signum() < 0 ? by.min() : by.max();
                Bound forHigh = of.max().signum() < 0 ? by.max() : by.min();
                result = result.union(
                        exact
                                ? Domain.of(of.min().ceiling(forLow), of.max().floor(forHigh))
                                : Domain.of(
                                        of.min().floor(forLow),
                                        of.max().signum() < 0
                                                ? of.max().ceiling(forHigh)
                                                : of.max().floor(forHigh)));
            }
        }
        return result;
    }

    private boolean times(int p, long x, long y, long z) {
        if (x == 0 || y == 0) {
            return store.retire(p) && store.fix(z, 0);
        } else if (x == Agenda.YES || y == Agenda.YES) {
            return store.retire(p) && store.equate(z, x == Agenda.YES ? y : x);
        } else if (isModest(x) && isModest(y)) {
            return store.clip(z, store.min(x) * store.min(y), store.max(x) * store.max(y))
                    && modestFactor(x, y, z)
                    && modestFactor(y, x, z);
        }
        return store.restrict(z, products(store.domain(x), store.domain(y))) && factor(x, y, z) && factor(y, x, z);
    }

    private boolean isModest(long x) {
        return store.min(x) > 0 && store.max(x) < 1 << 17;
    }

    private boolean modestFactor(long x, long y, long z) {
        return store.clip(x, -Math.floorDiv(-store.min(z), store.max(y)), store.max(z) / store.min(y));
    }

    private boolean factor(long x, long y, long z) {
        boolean zero = store.contains(z, 0);
        return (zero && store.contains(y, 0))
                || ((zero || store.remove(x, 0))
                        && store.restrict(x, quotients(store.domain(z), store.domain(y), true)));
    }

    private boolean extreme(boolean greatest, long x, long y, long z) {
        Domain a = greatest ? store.domain(x) : store.domain(x).negate();
        Domain b = greatest ? store.domain(y) : store.domain(y).negate();
        Domain c = (greatest ? store.domain(z) : store.domain(z).negate())
                .intersect(Domain.of(a.min().max(b.min()), a.max().max(b.max())));
        if (!store.restrict(z, greatest ? c : c.negate())) {
            return false;
        } else if (a.max().isBelow(c.min()) || b.max().isBelow(c.min())) {
            return store.equate(z, a.max().isBelow(c.min()) ? y : x);
        }
        Domain below = Domain.of(Bound.INF, c.max());
        return store.restrict(x, greatest ? below : below.negate())
                && store.restrict(y, greatest ? below : below.negate());
    }

    private boolean quotient(Kind kind, long x, long y, long z) {
        Domain dividend = store.domain(x);
        Domain divisor = store.domain(y);
        if (!store.restrict(z, quotients(dividend, divisor, false))) {
            return false;
        }
        Domain whole = products(store.domain(z), divisor);
        Domain rest = remainders(
                kind == Kind.DIV ? Kind.MOD : Kind.REM,
                whole.min().signum() > 0 || whole.max().signum() < 0 ? whole : dividend,
                divisor,
                false);
        return store.clip(x, whole.min().plus(rest.min()), whole.max().plus(rest.max()));
    }

    private static Domain remainders(Kind kind, Domain x, Domain y, boolean bySize) {
        if (kind == Kind.MOD) {
            Bound high = y.max().plus(-1).max(Bound.ZERO);
            return Domain.of(
                    y.min().plus(1).min(Bound.ZERO), bySize && x.min().signum() >= 0 ? high.min(x.max()) : high);
        }
        Bound limit = y.absolute().max().plus(-1);
        Domain range = Domain.of(
                x.min().signum() < 0 ? limit.negate() : Bound.ZERO, x.max().signum() > 0 ? limit : Bound.ZERO);
        return bySize
                ? range.intersect(Domain.of(x.min().min(Bound.ZERO), x.max().max(Bound.ZERO)))
                : range;
    }

    private boolean remainder(Kind kind, long x, long y, long z) {
        if (!store.restrict(z, remainders(kind, store.domain(x), store.domain(y), true))) {
            return false;
        }
        Domain divisor = store.domain(y);
        Domain rest = store.domain(z);
        if (!divisor.isSingle() || !rest.isSingle()) {
            return true;
        }
        Bound step = divisor.absolute().min();
        Bound offset = rest.min();
        return store.clip(
                x,
                store.low(x).minus(offset).ceiling(step).times(step).plus(offset),
                store.high(x).minus(offset).floor(step).times(step).plus(offset));
    }

    private boolean power(int p, long x, long y, long z) {
        if (x == Agenda.YES || y == 0) {
            return store.retire(p) && store.fix(z, 1);
        } else if (y == Agenda.YES) {
            return store.retire(p) && store.equate(x, z);
        }
        if (!store.contains(x, Agenda.YES) && !store.contains(x, -Agenda.YES) && !store.restrict(y, Domain.NATURAL)) {
            return false;
        }
        if (Word.isInt(y) && y > 0 && Word.intValue(y) < MAX_DEGREE) {
            return power(p, x, (int) Word.intValue(y), z);
        } else if (store.high(y).signum() < 0) {
            Domain units = Domain.of(Bound.ONE, Bound.ONE).mirrored();
            return store.restrict(x, units) && store.restrict(z, units);
        }
        Domain base = store.domain(x);
        Bound size = base.absolute().max().max(Bound.ONE);
        Bound degree = store.high(y);
        Bound top = degree.isBelow(Bound.of(MAX_DEGREE)) && size.canRaise(degree)
                ? size.power(degree.value().intValue())
                : Bound.SUP;
        if (!Bound.ONE.isBelow(base.min())) {
            return store.clip(z, base.min().signum() < 0 ? top.negate() : base.min(), top);
        }
        return store.clip(
                        z,
                        base.min()
                                .power(store.low(y)
                                        .min(Bound.of(MAX_DEGREE))
                                        .value()
                                        .intValue()),
                        top)
                && store.clip(
                        y, logarithm(store.low(z).plus(-1), base.max()).plus(1), logarithm(store.high(z), base.min()));
    }

    /** The greatest exponent that keeps a base above 1 within a limit, or -1. */
    private static Bound logarithm(Bound limit, Bound base) {
        if (!limit.isFinite()) {
            return limit;
        }
        long exponent = -1;
        for (Bound power = Bound.ONE; !limit.isBelow(power); power = power.times(base)) {
            exponent++;
        }
        return Bound.of(exponent);
    }

    private boolean power(int p, long x, int degree, long z) {
        boolean even = degree % 2 == 0;
        Domain base = even ? store.domain(x).absolute() : store.domain(x);
        if (!store.clip(z, base.min().power(degree), base.max().power(degree))) {
            return false;
        }
        Domain roots = Domain.of(store.low(z).ceilingRoot(degree), store.high(z).floorRoot(degree));
        return (Word.isVar(store.m.deref(z)) || store.retire(p)) && store.restrict(x, even ? roots.mirrored() : roots);
    }
}
