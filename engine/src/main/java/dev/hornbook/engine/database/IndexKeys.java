package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;

/** Hashes arguments, on the heap or stored, so that terms that unify get the same key or none. */
final class IndexKeys {
    /** The term has a variable where the key would be read. */
    static final long UNKEYED = Word.NONE;

    /** A deep key reads this many nodes of each argument; that also bounds the recursion. */
    private static final int DEEP_NODES = 48;

    private final Heap m;
    private long hash;
    private int budget;

    IndexKeys(Heap heap) {
        this.m = heap;
    }

    /** The key of the arguments in the bit set {@code positions}, the first of which is {@code words[first]}. */
    long key(long[] cells, long[] words, int first, int positions, boolean deep) {
        hash = 0;
        for (int rest = positions; rest != 0; rest &= rest - 1) {
            budget = deep ? DEEP_NODES : 1;
            if (!add(cells, words[first + Integer.numberOfTrailingZeros(rest)])) {
                return UNKEYED;
            }
        }
        return hash == UNKEYED ? 0 : hash;
    }

    private boolean add(long[] cells, long term) {
        long word = cells == m.heap ? m.deref(term) : term;
        if (Word.isVar(word)) {
            return false;
        }
        budget--;
        long symbol =
                switch (Word.tag(word)) {
                    case Word.STRUCT, Word.LIST -> Word.functorOf(cells, word);
                    case Word.FLOAT -> Word.floatBits(cells, word);
                    case Word.BLOB -> m.symbols.value(word).hashCode();
                    default -> word;
                };
        hash = Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 23) + symbol;
        if (Word.isCompound(word)) {
            for (int i = 0; i < Word.arity(symbol) && budget > 0; i++) {
                if (!add(cells, cells[Word.arguments(word) + i])) {
                    return false;
                }
            }
        }
        return true;
    }
}
