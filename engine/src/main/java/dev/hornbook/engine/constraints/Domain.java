package dev.hornbook.engine.constraints;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Any set of integers, as ascending intervals with gaps between them. This is the slow, general form. */
record Domain(List<Domain.Interval> intervals) {
    record Interval(Bound low, Bound high) {}

    static final Domain EMPTY = new Domain(List.of());
    static final Domain ALL = of(Bound.INF, Bound.SUP);
    static final Domain NATURAL = of(Bound.ZERO, Bound.SUP);

    static Domain of(Bound low, Bound high) {
        return high.isBelow(low) || low.infinity() > 0 || high.infinity() < 0
                ? EMPTY
                : new Domain(List.of(new Interval(low, high)));
    }

    /** The union of intervals, which this sorts. */
    static Domain covering(List<Interval> parts) {
        parts.sort(Comparator.comparing(Interval::low));
        List<Interval> joined = new ArrayList<>();
        for (Interval part : parts) {
            int last = joined.size() - 1;
            if (last < 0 || joined.get(last).high.plus(1).isBelow(part.low)) {
                joined.add(part);
            } else {
                joined.set(
                        last,
                        new Interval(joined.get(last).low, joined.get(last).high.max(part.high)));
            }
        }
        return new Domain(joined);
    }

    boolean isEmpty() {
        return intervals.isEmpty();
    }

    Bound min() {
        return intervals.get(0).low;
    }

    Bound max() {
        return intervals.get(intervals.size() - 1).high;
    }

    boolean isSingle() {
        return min().equals(max());
    }

    Bound size() {
        Bound size = Bound.ZERO;
        for (Interval part : intervals) {
            size = size.plus(part.high.minus(part.low)).plus(1);
        }
        return size;
    }

    boolean contains(Bound value) {
        for (Interval part : intervals) {
            if (!part.high.isBelow(value)) {
                return !value.isBelow(part.low);
            }
        }
        return false;
    }

    Domain union(Domain other) {
        List<Interval> parts = new ArrayList<>(intervals);
        parts.addAll(other.intervals);
        return covering(parts);
    }

    Domain intersect(Domain other) {
        List<Interval> parts = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < intervals.size() && j < other.intervals.size()) {
            Interval a = intervals.get(i);
            Interval b = other.intervals.get(j);
            Interval both = new Interval(a.low.max(b.low), a.high.min(b.high));
            if (!both.high.isBelow(both.low)) {
                parts.add(both);
            }
            if (a.high.isBelow(b.high)) {
                i++;
            } else {
                j++;
            }
        }
        return new Domain(parts);
    }

    Domain complement() {
        List<Interval> parts = new ArrayList<>();
        Bound from = Bound.INF;
        for (Interval part : intervals) {
            if (part.low.isFinite()) {
                parts.add(new Interval(from, part.low.plus(-1)));
            }
            from = part.high.plus(1);
        }
        if (from.infinity() <= 0) {
            parts.add(new Interval(from, Bound.SUP));
        }
        return new Domain(parts);
    }

    Domain negate() {
        List<Interval> parts = new ArrayList<>();
        for (int i = intervals.size() - 1; i >= 0; i--) {
            parts.add(new Interval(
                    intervals.get(i).high.negate(), intervals.get(i).low.negate()));
        }
        return new Domain(parts);
    }

    Domain shift(Bound offset) {
        List<Interval> parts = new ArrayList<>();
        for (Interval part : intervals) {
            parts.add(new Interval(part.low.plus(offset), part.high.plus(offset)));
        }
        return new Domain(parts);
    }

    /** The members and their negations. */
    Domain mirrored() {
        return union(negate());
    }

    Domain absolute() {
        return mirrored().intersect(NATURAL);
    }
}
