package dev.hornbook.engine.constraints;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.ArrayList;
import java.util.List;

/** Propagates disequalities, connectives and the constraints on lists. */
final class Relations {
    private final Store store;
    private final Machine m;

    Relations(Store store) {
        this.store = store;
        m = store.m;
    }

    boolean apart(int p, boolean bothWays) {
        long x = store.at(p + Agenda.A);
        long y = store.at(p + Agenda.B);
        long gap = store.at(p + Agenda.C);
        if (Word.isVar(x) && Word.isVar(y)) {
            return x != y || (gap != 0 && store.retire(p));
        }
        long known = Word.isVar(x) ? y : x;
        long other = Word.isVar(x) ? x : y;
        long step = Word.isVar(x) ? gap : -gap;
        return store.remove(other, add(known, step)) && (!bothWays || store.remove(other, add(known, -step)));
    }

    private long add(long integer, long step) {
        return Store.isSmall(integer)
                ? integer + step
                : store.word(store.low(integer).plus(store.bound(step)));
    }

    boolean member(int p, Domain allowed) {
        long x = store.at(p + Agenda.A);
        long truth = store.at(p + Agenda.C);
        if (!Word.isVar(truth)) {
            return store.retire(p) && store.restrict(x, truth == 0 ? allowed.complement() : allowed);
        }
        Domain domain = store.domain(x);
        Domain both = domain.intersect(allowed);
        return (!both.isEmpty() && !both.equals(domain))
                || (store.retire(p) && store.fix(truth, both.isEmpty() ? 0 : 1));
    }

    boolean connective(int p) {
        long x = store.at(p + Agenda.A);
        long y = store.at(p + Agenda.B);
        long z = store.at(p + Agenda.C);
        long table = Word.intValue(store.at(p + Agenda.D));
        int always = 7;
        int ever = 0;
        int rows = 0;
        for (int row = 0; row < 4; row++) {
            int value = (int) (table >> row & 1);
            if (admits(x, row >> 1) && admits(y, row & 1) && admits(z, value) && (x != y || row % 3 == 0)) {
                always &= row << 1 | value;
                ever |= row << 1 | value;
                rows++;
            }
        }
        return rows > 0
                && (rows < 1 << Integer.bitCount(always ^ ever) || store.retire(p))
                && store.clip(x, always >> 2, ever >> 2)
                && store.clip(y, always >> 1 & 1, ever >> 1 & 1)
                && store.clip(z, always & 1, ever & 1);
    }

    private static boolean admits(long truth, int value) {
        return Word.isVar(truth) || truth == Word.ofInt(value);
    }

    boolean different(int p) {
        long value = store.check(store.at(p + Agenda.A));
        if (Word.isVar(value)) {
            return true;
        }
        long own = Word.intValue(store.at(p + Agenda.C));
        for (long rest = m.argument(store.at(p + Agenda.B), 1); Word.isList(rest); rest = m.argument(rest, 1)) {
            if (own-- != 0 && !store.remove(m.argument(rest, 0), value)) {
                return false;
            }
        }
        return true;
    }

    boolean element(int p) {
        Words items = store.elements(p + Agenda.B);
        long value = store.at(p + Agenda.C);
        if (!store.clip(store.at(p + Agenda.A), 1, items.size())) {
            return false;
        }
        long index = store.at(p + Agenda.A);
        if (Word.isInt(index)) {
            return store.retire(p) && store.equate(value, items.get((int) Word.intValue(index) - 1));
        }
        Domain wanted = store.domain(value);
        List<Domain.Interval> possible = new ArrayList<>();
        for (long place : store.values(index).toArray()) {
            Domain common =
                    store.domain(items.get((int) Word.intValue(place) - 1)).intersect(wanted);
            possible.addAll(common.intervals());
            if (common.isEmpty() && !store.remove(index, place)) {
                return false;
            }
        }
        return store.restrict(value, Domain.covering(possible));
    }

    boolean tuple(int p) {
        long[] tuple = store.elements(p + Agenda.A).toArray();
        Words rows = store.elements(p + Agenda.B);
        Words kept = new Words();
        List<List<Domain.Interval>> columns = new ArrayList<>();
        int open = 0;
        for (long x : tuple) {
            columns.add(new ArrayList<>());
            open += Word.isVar(x) ? 1 : 0;
        }
        for (long row : rows.toArray()) {
            if (fits(tuple, row)) {
                kept.add(row);
                long rest = row;
                for (List<Domain.Interval> column : columns) {
                    Bound value = store.bound(m.argument(rest, 0));
                    column.add(new Domain.Interval(value, value));
                    rest = m.argument(rest, 1);
                }
            }
        }
        if (open <= 1) {
            store.retire(p);
        } else if (!kept.isEmpty() && kept.size() < rows.size()) {
            m.assign(p + Agenda.B, m.list(kept, Names.NIL));
        }
        for (int i = 0; i < tuple.length; i++) {
            if (!store.restrict(tuple[i], Domain.covering(columns.get(i)))) {
                return false;
            }
        }
        return !kept.isEmpty();
    }

    private boolean fits(long[] tuple, long row) {
        long rest = row;
        for (long x : tuple) {
            if (!Word.isList(rest) || !store.contains(x, m.argument(rest, 0))) {
                return false;
            }
            rest = m.argument(rest, 1);
        }
        return rest == Names.NIL;
    }
}
