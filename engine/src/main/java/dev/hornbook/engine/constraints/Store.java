package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and narrows the domains of variables. An integer counts as a variable with one value.
 *
 * <pre>
 * clpfd(Min, Max, Shape, OnValue, OnBounds, OnDomain)
 *   Min, Max  integers, inf or sup
 *   Shape     bit i stands for Min + i, if the bounds are small and less than 60 apart; otherwise
 *             [] for an interval, or [Low, High, Low, High, ...]
 *   On...     the propagators to run when the variable is bound, a bound moves, or any value goes
 * </pre>
 */
final class Store {
    static final int ON_VALUE = 3;
    static final int ON_BOUNDS = 4;
    static final int ON_DOMAIN = 5;
    static final int BITS = 60;

    /** What {@link #min} (negated) and {@link #max} give for a bound that is not small. */
    static final long HUGE = 1L << 36;

    /** An infinite domain can shrink for ever, so it wakes its propagators only this often in one propagation. */
    private static final int INFINITE_WAKINGS = 8;

    private static final int SHAPE = 2;

    final Machine m;
    final Agenda agenda;
    final long module;
    final long inf;
    final long sup;

    /** The variable whose domain would last have become empty. */
    long emptied = Word.NONE;

    private final Attributes attributes;
    private final long propagatorName;
    private final Map<Integer, Integer> wakings = new HashMap<>();

    Store(Machine machine, Attributes attributes) {
        m = machine;
        this.attributes = attributes;
        agenda = new Agenda(machine);
        module = pin("clpfd");
        propagatorName = pin("$propagator");
        inf = pin("inf");
        sup = pin("sup");
    }

    long pin(String name) {
        return m.symbols.pin(m.symbols.atom(name));
    }

    void reset() {
        agenda.clear();
        if (!wakings.isEmpty()) {
            wakings.clear();
        }
    }

    long at(int cell) {
        return m.deref(m.heap[cell]);
    }

    boolean isInteger(long word) {
        return Word.isInt(word) || m.evaluator.isBigInteger(word);
    }

    long check(long word) {
        if (!Word.isVar(word) && !isInteger(word)) {
            throw PrologError.type("integer", m.transfer.toTerm(word));
        }
        return word;
    }

    Bound bound(long word) {
        if (Word.isInt(word)) {
            return Bound.of(Word.intValue(word));
        }
        return word == inf ? Bound.INF : word == sup ? Bound.SUP : Bound.of(((Int) m.value(word)).bigValue());
    }

    long word(Bound bound) {
        if (!bound.isFinite()) {
            return bound.infinity() < 0 ? inf : sup;
        }
        return bound.value().bitLength() < BITS
                ? Word.ofInt(bound.value().longValue())
                : m.newValue(new Int(bound.value()));
    }

    /** The address of a dereferenced variable's Min, or 0 if it has no domain. */
    int find(long variable) {
        long state = attributes.get(variable, module);
        return state == Word.NONE ? 0 : Word.arguments(state);
    }

    /** As {@link #find}, but gives the variable a domain if need be. */
    int state(long variable) {
        int found = find(variable);
        if (found != 0) {
            return found;
        }
        long state = m.compound(module, inf, sup, Names.NIL, Names.NIL, Names.NIL, Names.NIL);
        attributes.put(variable, module, state);
        return Word.arguments(state);
    }

    long min(long term) {
        return small(end(term, 0), -HUGE);
    }

    long max(long term) {
        return small(end(term, 1), HUGE);
    }

    Bound low(long term) {
        return bound(end(term, 0));
    }

    Bound high(long term) {
        return bound(end(term, 1));
    }

    /** The word of the lower (0) or upper (1) bound. */
    long end(long term, int side) {
        long x = m.deref(term);
        if (!Word.isVar(x)) {
            return check(x);
        }
        int state = find(x);
        return state != 0 ? m.heap[state + side] : side == 0 ? inf : sup;
    }

    static boolean isSmall(long word) {
        return Word.isInt(word) && Math.abs(Word.intValue(word)) < HUGE;
    }

    private static long small(long word, long otherwise) {
        return isSmall(word) ? Word.intValue(word) : otherwise;
    }

    /** The bit set of a dereferenced variable, or 0 if its domain has another form. */
    long bits(long x) {
        int state = find(x);
        return state != 0 && Word.isInt(m.heap[state + SHAPE]) ? Word.intValue(m.heap[state + SHAPE]) : 0;
    }

    boolean hasHoles(long x) {
        long bits = bits(x);
        return bits != 0 ? (bits & (bits + 1)) != 0 : find(x) != 0 && m.heap[find(x) + SHAPE] != Names.NIL;
    }

    /** The number of values, or {@link Long#MAX_VALUE} if that is more. */
    long size(long x) {
        long bits = bits(x);
        if (bits != 0) {
            return Long.bitCount(bits);
        }
        Bound size = domain(x).size();
        return size.isFinite() && size.value().bitLength() < Long.SIZE
                ? size.value().longValue()
                : Long.MAX_VALUE;
    }

    /** Whether an integer is in the domain. */
    boolean contains(long term, long value) {
        long x = m.deref(term);
        if (Word.isInt(x)) {
            return x == value;
        }
        long bits = bits(x);
        if (bits == 0 || !Word.isInt(value)) {
            return domain(x).contains(bound(value));
        }
        long offset = Word.intValue(value) - min(x);
        return offset >= 0 && offset < BITS && (bits >> offset & 1) != 0;
    }

    /** The members of a domain that has few. */
    Words values(long x) {
        Words values = new Words();
        long bits = bits(x);
        if (bits != 0) {
            for (long base = min(x); bits != 0; bits &= bits - 1) {
                values.add(Word.ofInt(base + Long.numberOfTrailingZeros(bits)));
            }
            return values;
        }
        for (Domain.Interval part : domain(x).intervals()) {
            for (Bound value = part.low(); !part.high().isBelow(value); value = value.plus(1)) {
                values.add(word(value));
            }
        }
        return values;
    }

    Domain domain(long term) {
        long x = m.deref(term);
        int state = find(x);
        return state == 0 ? Domain.of(low(x), high(x)) : decode(state);
    }

    Domain decode(int state) {
        long shape = m.heap[state + SHAPE];
        if (shape == Names.NIL) {
            return Domain.of(bound(m.heap[state]), bound(m.heap[state + 1]));
        }
        List<Domain.Interval> parts = new ArrayList<>();
        if (Word.isInt(shape)) {
            long base = Word.intValue(m.heap[state]);
            for (long bits = Word.intValue(shape); bits != 0; ) {
                long carried = bits + Long.lowestOneBit(bits);
                parts.add(new Domain.Interval(
                        Bound.of(base + Long.numberOfTrailingZeros(bits)),
                        Bound.of(base + Long.numberOfTrailingZeros(carried) - 1)));
                bits &= carried;
            }
        }
        for (; Word.isList(shape); shape = m.argument(m.argument(shape, 1), 1)) {
            parts.add(new Domain.Interval(bound(m.argument(shape, 0)), bound(m.argument(m.argument(shape, 1), 0))));
        }
        return new Domain(parts);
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

    private long shape(Domain domain, long low, long high) {
        if (isSmall(low) && isSmall(high) && Word.intValue(high - low) < BITS) {
            long bits = 0;
            for (Domain.Interval part : domain.intervals()) {
                bits |= (2L << (part.high().value().longValue() - Word.intValue(low)))
                        - (1L << (part.low().value().longValue() - Word.intValue(low)));
            }
            return Word.ofInt(bits);
        } else if (domain.intervals().size() == 1) {
            return Names.NIL;
        }
        Words ends = new Words();
        for (Domain.Interval part : domain.intervals()) {
            ends.add(word(part.low()));
            ends.add(word(part.high()));
        }
        return m.list(ends, Names.NIL);
    }

    private boolean update(long x, int state, long low, long high, long shape) {
        if (low == high) {
            replace(x, low);
            wakeAll(state);
            return true;
        }
        attributes.noteChange(x);
        boolean moved = low != m.heap[state] || high != m.heap[state + 1];
        change(state, low);
        change(state + 1, high);
        change(state + SHAPE, shape);
        if ((low != inf && high != sup) || wakings.merge(state, 1, Integer::sum) <= INFINITE_WAKINGS) {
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

    Words elements(int cell) {
        Words elements = new Words();
        m.walk.elements(at(cell), elements);
        return elements;
    }
}
