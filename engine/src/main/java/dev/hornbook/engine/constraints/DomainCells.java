package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.List;

/**
 * How the domain of a variable lies on the heap, and its readers. An integer counts as a variable with one value.
 *
 * <pre>
 * clpfd(Min, Max, Shape, OnValue, OnBounds, OnDomain)
 *   Min, Max  integers, inf or sup
 *   Shape     bit i stands for Min + i, if the bounds are small and less than 60 apart; otherwise
 *             [] for an interval, or [Low, High, Low, High, ...]
 *   On...     the propagators to run when the variable is bound, a bound moves, or any value goes
 * </pre>
 */
class DomainCells {
    static final int ON_VALUE = 3;
    static final int ON_BOUNDS = 4;
    static final int ON_DOMAIN = 5;
    static final int BITS = 60;

    /** What {@link #min} (negated) and {@link #max} give for a bound that is not small. */
    static final long HUGE = 1L << 36;

    static final int SHAPE = 2;

    final Machine m;
    final Attributes attributes;
    final long module;
    final long inf;
    final long sup;

    DomainCells(Machine machine, Attributes attributes) {
        m = machine;
        this.attributes = attributes;
        module = pin("clpfd");
        inf = pin("inf");
        sup = pin("sup");
    }

    final long pin(String name) {
        return m.symbols.pin(m.symbols.atom(name));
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

    long shape(Domain domain, long low, long high) {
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

    Words elements(int cell) {
        Words elements = new Words();
        m.walk.elements(at(cell), elements);
        return elements;
    }
}
