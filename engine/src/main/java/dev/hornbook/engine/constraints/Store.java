package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.HashMap;
import java.util.Map;

/** Narrows domains, and wakes the propagators that watch them. */
final class Store extends DomainCells {
    /** An infinite domain can shrink for ever, so it wakes its propagators only this often in one propagation. */
    private static final int INFINITE_WAKINGS = 8;

    /**
     * The same for all infinite domains together. A recursion on an unknown number makes a chain of them, and each
     * level would otherwise move the bounds of all the levels before it.
     */
    private static final int ALL_INFINITE_WAKINGS = 32;

    final Agenda agenda;

    /** The variable whose domain would last have become empty. */
    long emptied = Word.NONE;

    private final long propagatorName;
    private final Map<Integer, Integer> wakings = new HashMap<>();
    private int allWakings;

    Store(Machine machine, Attributes attributes) {
        super(machine, attributes);
        agenda = new Agenda(machine);
        propagatorName = pin("$propagator");
    }

    void reset() {
        agenda.clear();
        allWakings = 0;
        if (!wakings.isEmpty()) {
            wakings.clear();
        }
    }

    /** Keeps the values between two numbers. */
    boolean clip(long term, long low, long high) {
        long x = m.deref(term);
        long min = min(x);
        long max = max(x);
        if (min == -HUGE || max == HUGE) {
            return clip(x, Bound.of(low), Bound.of(high));
        }
        long from = Math.max(low, min);
        long to = Math.min(high, max);
        if (from > to) {
            return empty(x);
        } else if (from == min && to == max) {
            return true;
        }
        int state = find(x);
        long shape = m.heap[state + SHAPE];
        if (Word.isInt(shape)) {
            return keep(x, state, Word.intValue(shape) & (-1L << (from - min)) & ((2L << (to - min)) - 1));
        } else if (shape != Names.NIL) {
            return clip(x, Bound.of(from), Bound.of(to));
        }
        return update(
                x,
                state,
                Word.ofInt(from),
                Word.ofInt(to),
                to - from < BITS ? Word.ofInt((2L << (to - from)) - 1) : Names.NIL);
    }

    boolean clip(long term, Bound low, Bound high) {
        return restrict(term, Domain.of(low, high));
    }

    boolean fix(long term, long value) {
        return clip(term, value, value);
    }

    /** Takes an integer out of the domain. */
    boolean remove(long term, long value) {
        long x = m.deref(term);
        if (Word.isInt(x)) {
            return x != value || empty(x);
        }
        int state = find(x);
        if (state != 0 && Word.isInt(value) && Word.isInt(m.heap[state + SHAPE])) {
            long offset = Word.intValue(value) - Word.intValue(m.heap[state]);
            return offset < 0
                    || offset >= BITS
                    || keep(x, state, Word.intValue(m.heap[state + SHAPE]) & ~(1L << offset));
        }
        return restrict(x, Domain.of(bound(value), bound(value)).complement());
    }

    private boolean keep(long x, int state, long bits) {
        if (bits == 0) {
            return empty(x);
        } else if (Word.ofInt(bits) == m.heap[state + SHAPE]) {
            return true;
        }
        int skipped = Long.numberOfTrailingZeros(bits);
        long base = m.heap[state];
        return update(
                x,
                state,
                base + Word.ofInt(skipped),
                base + Word.ofInt(Long.SIZE - 1L - Long.numberOfLeadingZeros(bits)),
                Word.ofInt(bits >> skipped));
    }

    boolean restrict(long term, Domain allowed) {
        long x = m.deref(term);
        Domain before = domain(x);
        Domain after = before.intersect(allowed);
        if (after.isEmpty()) {
            return empty(x);
        } else if (after.equals(before)) {
            return true;
        }
        int state = state(x);
        long low = after.min().equals(before.min()) ? m.heap[state] : word(after.min());
        long high = after.isSingle() ? low : after.max().equals(before.max()) ? m.heap[state + 1] : word(after.max());
        return update(m.deref(x), state, low, high, shape(after, low, high));
    }

    private boolean update(long x, int state, long low, long high, long shape) {
        if (low == high) {
            replace(x, low);
            wakeAll(state);
            return true;
        }
        attributes.noteChange(x);
        boolean moved = low != m.heap[state] || high != m.heap[state + 1];
        boolean bounded = (low != inf && m.heap[state] == inf) || (high != sup && m.heap[state + 1] == sup);
        change(state, low);
        change(state + 1, high);
        change(state + SHAPE, shape);
        if ((low != inf && high != sup)
                || bounded
                || (wakings.merge(state, 1, Integer::sum) <= INFINITE_WAKINGS
                        && ++allWakings <= ALL_INFINITE_WAKINGS)) {
            if (moved) {
                agenda.addAll(m.heap[state + ON_BOUNDS]);
            }
            agenda.addAll(m.heap[state + ON_DOMAIN]);
        }
        return true;
    }

    private void change(int cell, long value) {
        if (m.heap[cell] != value) {
            m.assign(cell, value);
        }
    }

    /** Binds a variable. The machine need wake nothing if only the solver watches it. */
    private void replace(long x, long value) {
        if (attributes.hasOne(x)) {
            m.assign(Word.address(x), value);
        } else {
            m.bind(x, value);
        }
    }

    private void wakeAll(int state) {
        for (int list = ON_VALUE; list <= ON_DOMAIN; list++) {
            agenda.addAll(m.heap[state + list]);
        }
    }

    private boolean empty(long x) {
        emptied = x;
        return false;
    }

    /** Unifies two variables or integers. */
    boolean equate(long left, long right) {
        long a = m.deref(left);
        long b = m.deref(right);
        if (a == b) {
            return true;
        } else if (!Word.isVar(a) || !Word.isVar(b)) {
            return restrict(a, domain(b)) && restrict(b, domain(a));
        } else if (find(a) == 0 || find(b) == 0) {
            return m.unify(a, b);
        }
        long younger = Math.max(a, b);
        long older = Math.min(a, b);
        if (!attributes.hasOne(younger)) {
            return m.unify(a, b);
        }
        int state = find(younger);
        replace(younger, older);
        return inherit(state, older);
    }

    /** Passes the domain and propagators of a variable on to what it was bound to. */
    boolean inherit(int state, long value) {
        wakeAll(state);
        if (Word.isVar(check(value))) {
            int heir = state(value);
            wakeAll(heir);
            for (int list = ON_VALUE; list <= ON_DOMAIN; list++) {
                Words propagators = new Words();
                m.walk.elements(m.heap[state + list], propagators);
                m.assign(heir + list, m.list(propagators, m.heap[heir + list]));
            }
        }
        return restrict(value, decode(state));
    }

    /** Makes a propagator and puts it on the agenda. */
    long propagator(Kind kind, long a, long b, long c, long d) {
        long propagator = m.compound(propagatorName, Word.ofInt(kind.ordinal()), 0, 0, a, b, c, d);
        agenda.add(Word.arguments(propagator));
        return propagator;
    }

    void watch(long propagator, int list, long... terms) {
        for (long term : terms) {
            long x = check(m.deref(term));
            if (Word.isVar(x)) {
                int cell = state(x) + list;
                m.assign(cell, m.cons(propagator, m.heap[cell]));
                attributes.noteChange(m.deref(x));
            }
        }
    }

    /** Ends a propagator that has nothing more to do. Always true. */
    boolean retire(int propagator) {
        m.assign(propagator + Agenda.DEAD, Agenda.YES);
        return true;
    }
}
