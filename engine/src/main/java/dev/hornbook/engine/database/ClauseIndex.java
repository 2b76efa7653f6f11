package dev.hornbook.engine.database;

import dev.hornbook.engine.store.WordMap;

/** A hash index on some arguments. A clause that has no key there stands in every bucket. */
final class ClauseIndex {
    final int positions;
    final boolean deep;
    private final IndexKeys keys;
    private final WordMap<Chain> buckets = new WordMap<>();
    private final Chain unkeyed = new Chain();
    private int clauses;
    private boolean abandoned;

    ClauseIndex(int positions, boolean deep, IndexKeys keys, Chain all) {
        this.positions = positions;
        this.deep = deep;
        this.keys = keys;
        for (Chain.Link link = all.first; link != null; link = link.next) {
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
        Chain bucket = buckets.get(key);
        return bucket == null ? unkeyed : bucket;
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
        if (key == IndexKeys.UNKEYED) {
            unkeyed.add(clause, atEnd);
            for (Chain bucket : buckets.values()) {
                bucket.add(clause, atEnd);
            }
        } else {
            Chain bucket = buckets.get(key);
            if (bucket == null) {
                bucket = new Chain();
                bucket.addAll(unkeyed.first);
                buckets.put(key, bucket);
            }
            bucket.add(clause, atEnd);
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
            for (Chain bucket : buckets.values()) {
                bucket.lose();
            }
        } else {
            Chain bucket = buckets.get(key);
            if (bucket != null) {
                bucket.lose();
                if (bucket.live == unkeyed.live) {
                    buckets.remove(key);
                }
            }
        }
    }

    private long keyOf(Clause clause) {
        return keys.key(clause.cells, clause.cells, clause.arguments, positions, deep);
    }
}
