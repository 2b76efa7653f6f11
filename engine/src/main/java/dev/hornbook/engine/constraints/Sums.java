package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;

/** Propagates linear constraints, plain and reified. */
final class Sums {
    /** Within these limits, and those on small bounds, no sum overflows. */
    private static final long MAX_FACTOR = 1L << 17;

    private static final int MAX_CELLS = 512;

    private final Store store;
    private final Machine m;
    private final long[] lows = new long[MAX_CELLS];
    private final long[] highs = new long[MAX_CELLS];

    // The constraint in hand, as measure() leaves it.
    private int first;
    private int cells;
    private long constant;
    private long least;
    private long most;
    private int open;
    private int lastOpen;
    private int otherOpen;
    private boolean small;

    Sums(Store store) {
        this.store = store;
        m = store.m;
    }

    private void measure(int p) {
        long terms = store.at(p + Agenda.A);
        first = Word.arguments(terms);
        cells = Word.arity(m.functorOf(terms));
        constant = store.at(p + Agenda.B);
        small = cells <= MAX_CELLS && Word.isInt(constant);
        least = -Word.intValue(constant);
        most = least;
        open = 0;
        for (int i = 0; i < cells; i += 2) {
            long x = store.at(first + i + 1);
            if (Word.isVar(x)) {
                open++;
                otherOpen = lastOpen;
                lastOpen = i;
            }
            long factor = Word.intValue(m.heap[first + i]);
            long min = store.min(x);
            long max = store.max(x);
            small &= Word.isInt(m.heap[first + i])
                    && Math.abs(factor) < MAX_FACTOR
                    && min != -Store.HUGE
                    && max != Store.HUGE;
            if (small) {
                lows[i] = factor * (factor > 0 ? min : max);
                highs[i] = factor * (factor > 0 ? max : min);
                least += lows[i];
                most += highs[i];
            }
        }
    }

    private Bound factor(int i) {
        return store.bound(m.heap[first + i]);
    }

    private long variable(int i) {
        return store.at(first + i + 1);
    }

    /** The least (side -1) or greatest (side 1) value of a term. */
    private Bound extreme(int i, int side) {
        Bound factor = factor(i);
        return factor.times(factor.signum() == side ? store.high(variable(i)) : store.low(variable(i)));
    }

    /** The sign of the least or greatest value of the sum less the constant. */
    private int sign(int side) {
        if (small) {
            return Long.signum(side < 0 ? least : most);
        }
        Bound total = store.bound(constant).negate();
        for (int i = 0; i < cells; i += 2) {
            total = total.plus(extreme(i, side));
        }
        return total.signum();
    }

    /** What the terms with unbound variables must add up to. */
    private Bound remainder() {
        Bound rest = store.bound(constant);
        for (int i = 0; i < cells; i += 2) {
            rest = Word.isVar(variable(i)) ? rest : rest.minus(extreme(i, 1));
        }
        return rest;
    }

    /** The value of the only unbound variable that solves the equation, or {@link Word#NONE}. */
    private long root() {
        if (small) {
            long rest = lows[lastOpen] - least;
            long factor = Word.intValue(m.heap[first + lastOpen]);
            return rest % factor == 0 ? m.newInteger(rest / factor) : Word.NONE;
        }
        Bound rest = remainder();
        Bound root = rest.floor(factor(lastOpen));
        return root.times(factor(lastOpen)).equals(rest) ? store.word(root) : Word.NONE;
    }

    private boolean cancels() {
        return open == 2
                && variable(lastOpen) == variable(otherOpen)
                && factor(lastOpen).negate().equals(factor(otherOpen));
    }

    boolean propagate(int p, Kind kind) {
        measure(p);
        if (cancels()) {
            int sign = remainder().signum();
            return (kind == Kind.AT_MOST ? sign >= 0 : (sign == 0) == (kind == Kind.EQUAL)) && store.retire(p);
        }
        return switch (kind) {
            case EQUAL -> equal(p);
            case UNEQUAL -> unequal(p);
            default -> atMost(p);
        };
    }

    private boolean atMost(int p) {
        return ((open > 1 && sign(1) > 0) || store.retire(p)) && narrow(-1, 0);
    }

    private boolean equal(int p) {
        if (open == 0) {
            return sign(1) == 0;
        } else if (open == 1) {
            long root = root();
            return root != Word.NONE
                    && store.retire(p)
                    && (Store.isSmall(root)
                            ? store.fix(variable(lastOpen), Word.intValue(root))
                            : store.equate(variable(lastOpen), root));
        } else if (open == 2 && cells <= 6 && isUnit(lastOpen) && isUnit(otherOpen)) {
            long x = variable(lastOpen);
            long y = variable(otherOpen);
            boolean opposite = m.heap[first + lastOpen] != m.heap[first + otherOpen];
            if (opposite
                    && (small
                            ? least + most == lows[lastOpen] + highs[lastOpen] + lows[otherOpen] + highs[otherOpen]
                            : remainder().signum() == 0)) {
                return store.retire(p) && store.equate(x, y);
            } else if (store.hasHoles(x) || store.hasHoles(y)) {
                Bound rest = remainder();
                return store.restrict(
                                x,
                                (opposite ? store.domain(y) : store.domain(y).negate())
                                        .shift(rest.times(factor(lastOpen))))
                        && store.restrict(
                                y,
                                (opposite ? store.domain(x) : store.domain(x).negate())
                                        .shift(rest.times(factor(otherOpen))));
            }
        }
        return narrow(-1, 0) && narrow(1, 0);
    }

    private boolean isUnit(int i) {
        return Math.abs(m.heap[first + i]) == Agenda.YES;
    }

    private boolean unequal(int p) {
        if (open != 1) {
            return open > 1 || sign(1) != 0;
        }
        long root = root();
        return store.retire(p) && (root == Word.NONE || store.remove(variable(lastOpen), root));
    }

    /** Enforces that the sum is at most (side -1) or at least (side 1) the constant plus {@code extra}. */
    private boolean narrow(int side, int extra) {
        if (!small) {
            return narrowSlowly(side, extra);
        }
        long slack = side < 0 ? extra - least : most - extra;
        if (slack < 0) {
            store.emptied = variable(open > 0 ? lastOpen : 0);
            return false;
        }
        for (int i = 0; i < cells; i += 2) {
            if (highs[i] - lows[i] > slack) {
                long factor = Word.intValue(m.heap[first + i]);
                long from = (side < 0 ? lows[i] : highs[i]) / factor;
                long to = from - side * (slack / factor);
                if (!store.clip(variable(i), Math.min(from, to), Math.max(from, to))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean narrowSlowly(int side, int extra) {
        Bound[] extremes = new Bound[cells];
        Bound rest = store.bound(constant).plus(extra);
        int infinite = 0;
        for (int i = 0; i < cells; i += 2) {
            extremes[i] = extreme(i, side);
            if (extremes[i].isFinite()) {
                rest = rest.minus(extremes[i]);
            } else {
                infinite++;
            }
        }
        for (int i = 0; i < cells; i += 2) {
            if (infinite == (extremes[i].isFinite() ? 0 : 1)) {
                Bound limit = extremes[i].isFinite() ? rest.plus(extremes[i]) : rest;
                Bound factor = factor(i);
                Domain allowed = factor.signum() == side
                        ? Domain.of(limit.ceiling(factor), Bound.SUP)
                        : Domain.of(Bound.INF, limit.floor(factor));
                if (!store.restrict(variable(i), allowed)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean reified(int p) {
        Kind kind = store.agenda.kind(p + Agenda.C);
        long truth = store.at(p + Agenda.D);
        if (truth == Agenda.YES) {
            return propagate(p, kind);
        } else if (!Word.isVar(truth) && kind != Kind.AT_MOST) {
            return propagate(p, kind == Kind.EQUAL ? Kind.UNEQUAL : Kind.EQUAL);
        }
        measure(p);
        int known = kind == Kind.AT_MOST ? decideOrder() : decideEquality();
        if (known >= 0) {
            return store.retire(p) && store.fix(truth, kind == Kind.UNEQUAL ? 1 - known : known);
        }
        return Word.isVar(truth) || narrow(1, 1);
    }

    /** 1 if the constraint must hold, 0 if it cannot, and otherwise -1. */
    private int decideOrder() {
        if (cancels()) {
            return remainder().signum() >= 0 ? 1 : 0;
        }
        return sign(1) <= 0 ? 1 : sign(-1) > 0 ? 0 : -1;
    }

    private int decideEquality() {
        if (cancels()) {
            return remainder().signum() == 0 ? 1 : 0;
        } else if (sign(-1) > 0 || sign(1) < 0) {
            return 0;
        } else if (open == 1) {
            long root = root();
            return root != Word.NONE && store.contains(variable(lastOpen), root) ? -1 : 0;
        } else if (cells == 4
                && open == 2
                && constant == 0
                && m.heap[first] == -m.heap[first + 2]
                && (store.hasHoles(variable(0)) || store.hasHoles(variable(2)))) {
            return store.domain(variable(0))
                            .intersect(store.domain(variable(2)))
                            .isEmpty()
                    ? 0
                    : -1;
        }
        return open == 0 ? 1 : -1;
    }
}
