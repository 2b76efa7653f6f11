package dev.hornbook.engine.store;

import java.util.Arrays;

/** Moves terms between the heap and their stored form, and unifies one with the other without a copy. */
public final class TermStore {
    private final Heap m;
    private final TermImage scratch;
    private final IntStack pending = new IntStack();
    private long[] bindings = new long[16];

    public TermStore(Heap heap) {
        this.m = heap;
        this.scratch = new TermImage(heap);
    }

    /** The image of a term, good until the next use of this store. */
    public TermImage image(long term, boolean withAttributes) {
        return scratch.of(term, withAttributes);
    }

    public StoredTerm store(long term, boolean withAttributes) {
        return new StoredTerm(image(term, withAttributes));
    }

    public long load(StoredTerm term) {
        forget(term.variables);
        return loadWhole(term.cells, term.cells.length);
    }

    /** Loads an image that {@link TermImage#beginList} started. */
    public long loadList(TermImage list, long tail) {
        forget(list.variables);
        bindings[0] = tail;
        return loadWhole(list.cells, list.size);
    }

    /** A copy with new variables; a ground term is its own copy. */
    public long copy(long term, boolean withAttributes) {
        return image(term, withAttributes).isGround() ? term : loadScratch();
    }

    /** A copy that shares no cell with the original. */
    public long duplicate(long term) {
        if (!Word.hasAddress(term)) {
            return term;
        }
        image(term, true);
        return loadScratch();
    }

    /** Starts a use of a stored term that is not tangled: its variables are new. */
    public void begin(StoredTerm term) {
        forget(term.variables);
    }

    public boolean unifyGround(StoredTerm ground, long term) {
        return unifyPart(ground.cells, ground.cells[0], term);
    }

    /** Unifies {@code count} cells of the term that was {@link #begin begun} with the first words of an array. */
    public boolean unifyCells(long[] cells, int first, int count, long[] words) {
        for (int i = 0; i < count; i++) {
            if (!unifyPart(cells, cells[first + i], words[i])) {
                return false;
            }
        }
        return true;
    }

    /** Unifies a part of the term that was {@link #begin begun} with a term on the heap. */
    public boolean unifyPart(long[] cells, long part, long term) {
        long word = m.deref(term);
        if (Word.hasAddress(part)) {
            return unifyNested(cells, part, word);
        } else if (Word.isVar(word)) {
            m.bind(word, part);
            return true;
        }
        return word == part || (Word.tag(word) == Word.tag(part) && m.sameValue(word, part));
    }

    private boolean unifyNested(long[] cells, long storedRoot, long root) {
        long part = storedRoot;
        long word = root;
        int p = 0;
        int q = 0;
        int remaining = 0;
        pending.clear();
        while (true) {
            if (Word.isVar(part)) {
                long value = bindings[Word.address(part)];
                if (value == Word.NONE) {
                    bindings[Word.address(part)] = word;
                } else if (!m.unify(value, word)) {
                    return false;
                }
            } else if (Word.isVar(word)) {
                m.bind(word, loadPart(cells, part));
            } else if (Word.tag(part) != Word.tag(word)) {
                return false;
            } else if (Word.isCompound(part)) {
                long functor = Word.functorOf(cells, part);
                if (functor != Word.functorOf(m.heap, word)) {
                    return false;
                }
                if (remaining > 0) {
                    pending.push(p, q, remaining);
                }
                p = Word.arguments(part);
                q = Word.arguments(word);
                remaining = Word.arity(functor);
            } else if (Word.tag(part) == Word.FLOAT
                    ? Word.floatBits(cells, part) != Word.floatBits(m.heap, word)
                    : part != word && !m.sameValue(part, word)) {
                return false;
            }
            if (remaining == 0) {
                if (pending.isEmpty()) {
                    return true;
                }
                remaining = pending.pop();
                q = pending.pop();
                p = pending.pop();
            }
            remaining--;
            part = cells[p++];
            word = m.deref(m.heap[q++]);
        }
    }

    private long loadPart(long[] cells, long part) {
        if (!Word.hasAddress(part)) {
            return part;
        }
        // The subterm ends where its last nested block does.
        int end = blockEnd(cells, part);
        for (int i = Word.address(part); i < end; i++) {
            if (Word.hasAddress(cells[i]) && !Word.isVar(cells[i])) {
                end = Math.max(end, blockEnd(cells, cells[i]));
            }
        }
        return Word.tagged(relocate(cells, Word.address(part), end), Word.tag(part));
    }

    private static int blockEnd(long[] cells, long word) {
        int at = Word.address(word);
        return at + (Word.tag(word) == Word.STRUCT ? Word.arity(cells[at]) + 1 : 2);
    }

    private long loadScratch() {
        forget(scratch.variables);
        return loadWhole(scratch.cells, scratch.size);
    }

    private long loadWhole(long[] cells, int size) {
        if (!Word.hasAddress(cells[0])) {
            return cells[0];
        }
        int at = relocate(cells, 0, size);
        return m.heap[at];
    }

    private int relocate(long[] cells, int from, int to) {
        int at = m.claim(to - from);
        long[] heap = m.heap;
        int shift = at - from;
        for (int i = from; i < to; i++) {
            long word = cells[i];
            if (Word.isVar(word) && word >= 0) {
                int number = Word.address(word);
                if (bindings[number] == Word.NONE) {
                    bindings[number] = Word.tagged(i + shift, Word.REF);
                }
                word = bindings[number];
            } else if (Word.hasAddress(word)) {
                word += (long) shift << Word.TAG_BITS;
            }
            heap[i + shift] = word;
        }
        return at;
    }

    private void forget(int variables) {
        if (variables > bindings.length) {
            bindings = new long[variables];
        }
        Arrays.fill(bindings, 0, variables, Word.NONE);
    }
}
