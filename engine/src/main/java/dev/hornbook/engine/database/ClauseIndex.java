package dev.hornbook.engine.database;

import dev.hornbook.engine.store.WordMap;

/** A hash index on some arguments. A clause that has no key there stands in every bucket. */
final class ClauseIndex {
    final int positions;
    final boolean deep;
    private final IndexKeys keys;

    /** A chain; or the clause itself while it is alone, as most are in a large table. */
    private final WordMap<Object> buckets = new WordMap<>();

    private final Chain unkeyed = new Chain();
    private int clauses;
    private boolean abandoned;

    ClauseIndex(int positions, boolean deep, IndexKeys keys, Chain all) {
        this.positions = positions;
        this.deep = deep;
        this.keys = keys;
        for (Link link = all.first; link != null; link = link.next) {
            if (!link.clause.isErased()) {
                add(link.clause, true);
            }
        }
    }

    /** The clauses that may match, or {@code otherwise} if this index cannot tell. */
    Chain find(long[] heap, long[] arguments, Chain otherwise) {
        long key = abandoned ? IndexKeys.UNKEYED : keys.key(heap, arguments, 0, positions, deep);
        if (key == IndexKeys.UNKEYED) {
            return otherwise;
        }
        Object bucket = buckets.get(key);
        return bucket == null ? unkeyed : bucket instanceof Chain chain ? chain : new Chain((Clause) bucket);
    }

    /** Whether the index gave up, and the procedure has changed enough since to try again. */
    boolean isWorthRebuilding(int clausesNow) {
        return abandoned && clausesNow > 4 * clauses;
    }

    void add(Clause clause, boolean atEnd) {
        if (abandoned) {
            return;
        }
        clauses++;
        long key = keyOf(clause);
        Object bucket = key == IndexKeys.UNKEYED ? null : buckets.get(key);
        if (key == IndexKeys.UNKEYED) {
            unkeyed.add(clause, atEnd);
            for (Object each : buckets.values()) {
                chain(each).add(clause, atEnd);
            }
        } else if (bucket == null && unkeyed.live == 0) {
            buckets.put(key, clause);
        } else if (bucket == null) {
            Chain chain = new Chain();
            chain.addAll(unkeyed.first);
            chain.add(clause, atEnd);
            buckets.put(key, chain);
        } else {
            chain(bucket).add(clause, atEnd);
        }
        if ((long) unkeyed.live * buckets.size() > 16L * clauses + 4096) {
            abandoned = true;
            buckets.clear();
        }
    }

    void lose(Clause clause) {
        if (abandoned) {
            return;
        }
        clauses--;
        long key = keyOf(clause);
        if (key == IndexKeys.UNKEYED) {
            unkeyed.lose();
            buckets.values().forEach(bucket -> chain(bucket).lose());
        } else if (buckets.get(key) instanceof Chain chain && chain.live > unkeyed.live + 1) {
            chain.lose();
        } else {
            buckets.remove(key);
        }
    }

    private Chain chain(Object bucket) {
        if (bucket instanceof Chain chain) {
            return chain;
        }
        Chain chain = new Chain((Clause) bucket);
        buckets.put(keyOf((Clause) bucket), chain);
        return chain;
    }

    private long keyOf(Clause clause) {
        return keys.key(clause.cells, clause.cells, clause.arguments, positions, deep);
    }
}
