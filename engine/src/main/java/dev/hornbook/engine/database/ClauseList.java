package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The clauses of a procedure, with the indexes that calls, {@code clause/2} and {@code retract/1} have needed. */
public final class ClauseList {
    /** Up to this many candidates are simply tried in turn. */
    public static final int FEW = 8;

    private static final int MAX_INDEXES = 12;
    private static final ClauseIndex[] NO_INDEXES = {};

    private final int arity;
    /** Whether code stands for the present clauses, although they may change. */
    public boolean settled;

    private Chain all = new Chain();
    private ClauseIndex[] indexes = NO_INDEXES;
    private long generation;
    private boolean hadRules;
    private @Nullable Runnable deferred;

    ClauseList(int arity) {
        this.arity = arity;
    }

    /** Has some code add the clauses when they are first needed. */
    public void defer(Runnable adding) {
        deferred = adding;
    }

    /** Whether it has clauses that are not read yet. */
    boolean isDeferred() {
        return deferred != null;
    }

    private void complete() {
        Runnable adding = deferred;
        if (adding == null) {
            return;
        }
        deferred = null;
        try {
            adding.run();
        } catch (RuntimeException | Error failure) {
            // Such as full stacks. The next use tries again.
            all = new Chain();
            deferred = adding;
            throw failure;
        }
    }

    public int size() {
        complete();
        return all.live;
    }

    /** False only if all its clauses are facts. */
    public boolean mayHaveRules() {
        complete();
        return hadRules;
    }

    /** Counts the changes so far. */
    public long generation() {
        return generation;
    }

    /** It must not be empty. */
    public Clause first() {
        complete();
        Link link = Objects.requireNonNull(all.first);
        while (link.clause.isErased()) {
            link = Objects.requireNonNull(link.next);
        }
        return link.clause;
    }

    public List<Clause> toList() {
        complete();
        List<Clause> clauses = new ArrayList<>(all.live);
        for (Link link = all.first; link != null; link = link.next) {
            if (!link.clause.isErased()) {
                clauses.add(link.clause);
            }
        }
        return clauses;
    }

    /** Points a cursor at the present clauses that may match the arguments, which it dereferences in place. */
    public void select(Heap m, long[] arguments, ClauseCursor cursor) {
        complete();
        for (int i = 0; i < arity; i++) {
            arguments[i] = m.deref(arguments[i]);
        }
        cursor.start((all.live <= FEW ? all : narrow(m, arguments)).first, generation, m.heap, arguments);
    }

    /** Tries the first bound argument, then all bound arguments together and in depth, then each of the others. */
    private Chain narrow(Heap m, long[] arguments) {
        int bound = 0;
        for (int i = Math.min(arity, Integer.SIZE - 1) - 1; i >= 0; i--) {
            bound = bound << 1 | (Word.isVar(arguments[i]) ? 0 : 1);
        }
        if (bound == 0) {
            return all;
        }
        int first = Integer.lowestOneBit(bound);
        Chain best = better(all, m, arguments, first, false);
        if (best.live <= FEW) {
            return best;
        }
        // A table of states or results is asked by whole terms, which are then read once only.
        for (ClauseIndex index : indexes) {
            if (index.deep
                    && index.positions == bound
                    && Word.isCompound(arguments[Integer.numberOfTrailingZeros(first)])) {
                Chain found = index.find(m.heap, arguments, best);
                if (found.live < best.live) {
                    return found;
                }
            }
        }
        int keyed = 0;
        boolean nested = false;
        for (int rest = bound; rest != 0; rest &= rest - 1) {
            int position = Integer.lowestOneBit(rest);
            boolean compound = Word.isCompound(arguments[Integer.numberOfTrailingZeros(rest)]);
            if (!compound || new IndexKeys(m).key(m.heap, arguments, 0, position, true) != IndexKeys.UNKEYED) {
                keyed |= position;
                nested |= compound;
            }
        }
        if (nested || Integer.bitCount(keyed) > 1) {
            Chain joint = better(best, m, arguments, keyed, nested);
            if (joint != best) {
                return joint;
            }
        }
        for (int rest = bound & ~first; rest != 0 && best.live > FEW; rest &= rest - 1) {
            best = better(best, m, arguments, Integer.lowestOneBit(rest), false);
        }
        return best;
    }

    private Chain better(Chain best, Heap m, long[] arguments, int positions, boolean deep) {
        int at = 0;
        while (at < indexes.length && (indexes[at].positions != positions || indexes[at].deep != deep)) {
            at++;
        }
        if (at == MAX_INDEXES) {
            return best;
        } else if (at == indexes.length || indexes[at].isWorthRebuilding(all.live)) {
            indexes = Arrays.copyOf(indexes, Math.max(indexes.length, at + 1));
            indexes[at] = new ClauseIndex(positions, deep, new IndexKeys(m), all);
        }
        Chain found = indexes[at].find(m.heap, arguments, best);
        return found.live < best.live ? found : best;
    }

    void add(Clause clause, boolean atEnd) {
        complete();
        clause.birth = ++generation;
        clause.list = this;
        hadRules |= !clause.isFact();
        clause.front = !atEnd;
        all.add(clause, atEnd);
        for (ClauseIndex index : indexes) {
            index.add(clause, atEnd);
        }
    }

    void erase(Clause clause) {
        clause.death = ++generation;
        all.lose();
        if (all.live == 0) {
            indexes = NO_INDEXES;
        }
        for (ClauseIndex index : indexes) {
            index.lose(clause);
        }
    }

    /** Puts erased clauses back in their places. */
    void revive(List<Clause> erased) {
        List<Clause> clauses = toList();
        for (Clause clause : erased) {
            clause.death = Clause.ALIVE;
            clauses.add(clause);
        }
        relink(clauses);
    }

    /** Gives each successor the place of the erased clause with the same number, or of the last. Running calls keep their chain. */
    void replace(List<Clause> erased, List<Clause> successors) {
        for (int i = 0; i < successors.size(); i++) {
            Clause model = erased.get(Math.min(i, erased.size() - 1));
            successors.get(i).birth = model.birth;
            successors.get(i).front = model.front;
        }
        relink(toList());
    }

    private void relink(List<Clause> clauses) {
        clauses.sort(Comparator.comparingLong(clause -> clause.front ? -clause.birth : clause.birth));
        generation++;
        all = new Chain();
        indexes = NO_INDEXES;
        clauses.forEach(clause -> all.add(clause, true));
    }
}
