package dev.hornbook.engine.store;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Walks over terms on the heap that end on cyclic terms too. */
public final class TermWalk {
    private static final int FINISHED = 0;
    private static final int STOPPED = 1;
    private static final int NO_TREE = 2;

    /** What a scan stops at: any variable, or none. */
    private static final long ANY = Word.NONE;

    private static final long NOTHING = Names.NIL;

    private final Heap m;
    private final IntStack waiting = new IntStack();

    public TermWalk(Heap heap) {
        this.m = heap;
    }

    /** Offers each variable occurrence, from left to right, until the visitor returns false. True if it never did. */
    public boolean eachVariable(long term, LongPredicate visitor) {
        long word = m.deref(term);
        IntStack pending = null;
        BitSet seen = null;
        int budget = m.h;
        int at = 0;
        int remaining = 0;
        while (true) {
            if (Word.isVar(word)) {
                if (!visitor.test(word)) {
                    return false;
                }
            } else if (Word.isCompound(word) && (seen == null || !seen.get(Word.address(word)))) {
                if (--budget < 0) {
                    seen = seen == null ? new BitSet() : seen;
                    seen.set(Word.address(word));
                }
                if (remaining > 0) {
                    pending = pending == null ? new IntStack() : pending;
                    pending.push(at);
                    pending.push(remaining);
                }
                at = Word.arguments(word);
                remaining = Word.arity(Word.functorOf(m.heap, word));
            }
            if (remaining == 0) {
                if (pending == null || pending.isEmpty()) {
                    return true;
                }
                remaining = pending.pop();
                at = pending.pop();
            }
            remaining--;
            word = m.deref(m.heap[at++]);
        }
    }

    public boolean isGround(long term) {
        int outcome = scanTree(term, null, ANY, m.h);
        return outcome == NO_TREE ? eachVariable(term, variable -> false) : outcome == FINISHED;
    }

    public boolean occurs(long variable, long term) {
        int outcome = scanTree(term, null, variable, m.h);
        return outcome == NO_TREE ? !eachVariable(term, other -> other != variable) : outcome == STOPPED;
    }

    /** The distinct variables of a term, from left to right. */
    public Words variables(long term) {
        Words found = new Words();
        // Binding each to an integer hides its later occurrences.
        if (scanTree(term, found, NOTHING, m.h) == NO_TREE) {
            eachVariable(term, variable -> {
                found.add(variable);
                m.heap[Word.address(variable)] = 0;
                return true;
            });
        }
        for (int i = 0; i < found.size(); i++) {
            m.heap[Word.address(found.get(i))] = found.get(i);
        }
        return found;
    }

    /**
     * The usual walk, which allocates nothing. It hides each variable and adds it to {@code found}, or without that stops at the
     * one that is sought. It gives up after so many compound terms; a tree has fewer than the heap has cells.
     */
    private int scanTree(long term, @Nullable Words found, long sought, int most) {
        long[] heap = m.heap;
        long word = term;
        int budget = most;
        int at = 0;
        int end = 0;
        waiting.clear();
        while (true) {
            word = m.deref(word);
            if (Word.isCompound(word)) {
                if (--budget < 0) {
                    return NO_TREE;
                } else if (at < end) {
                    waiting.push(at);
                    waiting.push(end);
                }
                at = Word.arguments(word);
                end = at + Word.arity(Word.functorOf(heap, word));
            } else if (Word.isVar(word)) {
                if (found != null) {
                    found.add(word);
                    heap[Word.address(word)] = 0;
                } else if (sought == ANY || sought == word) {
                    return STOPPED;
                }
            }
            if (at == end) {
                if (waiting.isEmpty()) {
                    return FINISHED;
                }
                end = waiting.pop();
                at = waiting.pop();
            }
            word = heap[at++];
        }
    }

    /** The compound terms at which the cycles of a term close; empty if it has none. */
    public Set<Long> cycleEntries(long term) {
        // The sets below have a bit for each cell of the heap, which costs more than walking a small tree.
        if (scanTree(term, null, NOTHING, m.h / Long.SIZE + Long.SIZE) == FINISHED) {
            return Set.of();
        }
        Set<Long> entries = new HashSet<>();
        BitSet entered = new BitSet();
        BitSet left = new BitSet();
        Words pending = new Words();
        pending.add(m.deref(term));
        while (!pending.isEmpty()) {
            long word = pending.pop();
            int address = Word.address(word);
            if (Word.tag(word) == Word.FUNCTOR) {
                left.set(address);
            } else if (Word.isCompound(word) && !entered.get(address)) {
                entered.set(address);
                pending.add(Word.tagged(address, Word.FUNCTOR));
                for (int i = Word.arity(m.functorOf(word)) - 1; i >= 0; i--) {
                    pending.add(m.argument(word, i));
                }
            } else if (Word.isCompound(word) && !left.get(address)) {
                entries.add(word);
            }
        }
        return entries;
    }

    /** Adds the dereferenced elements of a list and returns what ends it: a list cell if it is cyclic. */
    public long elements(long list, Words elements) {
        long rest = m.deref(list);
        long landmark = Word.NONE;
        for (int count = 1; Word.isList(rest) && rest != landmark; count++) {
            landmark = (count & (count - 1)) == 0 ? rest : landmark;
            elements.add(m.argument(rest, 0));
            rest = m.argument(rest, 1);
        }
        return rest;
    }

    /** The number of cells of a list and what ends it: a list cell if it is cyclic. */
    public ListEnd skipList(long list) {
        long rest = m.deref(list);
        long landmark = Word.NONE;
        int count = 0;
        while (Word.isList(rest) && rest != landmark) {
            landmark = (count & (count + 1)) == 0 ? rest : landmark;
            count++;
            rest = m.argument(rest, 1);
        }
        return new ListEnd(count, rest);
    }

    /** The result of {@link #skipList}. */
    public record ListEnd(int length, long tail) {}
}
