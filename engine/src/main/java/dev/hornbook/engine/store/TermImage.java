package dev.hornbook.engine.store;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A buffer in which terms are copied from the heap into the format of a {@link StoredTerm}. */
public final class TermImage implements Roots {
    /** Up to this size, copying shared parts again is quicker than remembering them. */
    private static final int SMALL_TREE = 4096;

    private final Heap m;
    private final IntStack pending = new IntStack();
    private final Words numbered = new Words();
    long[] cells = new long[32];
    int size;
    int variables;
    boolean tangled;
    private int listEnd;

    public TermImage(Heap heap) {
        this.m = heap;
    }

    /** Makes this the image of one term. */
    public TermImage of(long term, boolean withAttributes) {
        reset(0);
        copy(term, 0, withAttributes);
        return this;
    }

    /** Makes this the image of an empty list that {@link #append} extends. Variable 0 is its tail. */
    public void beginList() {
        reset(1);
        listEnd = 0;
        cells[0] = Word.tagged(0, Word.REF);
    }

    public void append(long element) {
        int cell = take(2);
        cells[listEnd] = Word.tagged(cell, Word.LIST);
        listEnd = cell + 1;
        cells[listEnd] = Word.tagged(0, Word.REF);
        long word = m.deref(element);
        if (Word.hasAddress(word)) {
            copy(word, cell, true);
        } else {
            cells[cell] = word;
        }
    }

    public int size() {
        return size;
    }

    /** Whether it shares parts, has a cycle or has attributes. */
    public boolean isTangled() {
        return tangled;
    }

    public boolean isGround() {
        return variables == 0 && !tangled;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        symbols.mark(cells, size);
    }

    private void reset(int firstVariable) {
        if (cells.length > 1 << 20) {
            cells = new long[32];
        }
        size = 1;
        variables = firstVariable;
        tangled = false;
    }

    /**
     * A tree is no larger than the heap. A copy that outgrows it starts again, and keeps sharing and cycles. So does one
     * that meets attributes, since solvers share terms among them that they change in place.
     */
    private void copy(long term, int target, boolean withAttributes) {
        int start = size;
        int firstVariable = variables;
        if (!copy(term, target, withAttributes, null)) {
            size = start;
            variables = firstVariable;
            tangled = true;
            copy(term, target, withAttributes, new HashMap<>());
        }
    }

    /** While this runs, a variable's cell holds its word in the image, retagged as FUNCTOR. */
    private boolean copy(long term, int target, boolean withAttributes, @Nullable Map<Long, Long> copied) {
        long[] heap = m.heap;
        long limit = (long) size + m.h + SMALL_TREE;
        long word = m.deref(term);
        int from = 0;
        int to = target;
        int remaining = 0;
        pending.clear();
        try {
            while (true) {
                int tag = Word.tag(word);
                int children = 0;
                int source = 0;
                long image = word;
                if (tag == Word.FUNCTOR) {
                    image = word ^ (Word.FUNCTOR ^ Word.REF);
                } else if (tag == Word.REF) {
                    if (word < 0 && withAttributes && copied == null) {
                        return false;
                    } else if (word < 0 && withAttributes) {
                        int at = take(2);
                        image = Word.tagged(at, Word.REF) | Word.ATTRIBUTED;
                        cells[at] = image;
                        tangled = true;
                        children = 1;
                        source = Word.address(word) + 1;
                    } else {
                        image = Word.tagged(variables++, Word.REF);
                    }
                    numbered.add(word);
                    heap[Word.address(word)] = image | Word.FUNCTOR;
                } else if (tag == Word.FLOAT) {
                    int at = take(2);
                    System.arraycopy(heap, Word.address(word), cells, at, 2);
                    image = Word.tagged(at, Word.FLOAT);
                } else if (Word.isCompound(word)) {
                    Long known = copied == null ? null : copied.get(word);
                    if (known != null) {
                        image = known;
                    } else if (copied == null && size > limit) {
                        return false;
                    } else {
                        long functor = Word.functorOf(heap, word);
                        children = Word.arity(functor);
                        source = Word.arguments(word);
                        int at = take(source - Word.address(word) + children);
                        cells[at] = functor;
                        image = Word.tagged(at, tag);
                        if (copied != null) {
                            copied.put(word, image);
                        }
                    }
                }
                cells[to++] = image;
                if (children > 0) {
                    if (remaining > 0) {
                        pending.push(from, to, remaining);
                    }
                    from = source;
                    to = size - children;
                    remaining = children;
                } else if (remaining == 0) {
                    if (pending.isEmpty()) {
                        return true;
                    }
                    remaining = pending.pop();
                    to = pending.pop();
                    from = pending.pop();
                }
                remaining--;
                word = m.deref(heap[from++]);
            }
        } finally {
            while (!numbered.isEmpty()) {
                long variable = numbered.pop();
                heap[Word.address(variable)] = variable;
            }
        }
    }

    private int take(int count) {
        int at = size;
        if (at + count > cells.length) {
            cells = m.enlarge(cells, at + count);
        }
        size = at + count;
        return at;
    }
}
