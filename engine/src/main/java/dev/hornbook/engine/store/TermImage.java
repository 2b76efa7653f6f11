package dev.hornbook.engine.store;

import java.util.HashMap;
import java.util.Map;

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
        try {
            if (!copyTree(term, target, withAttributes)) {
                unnumber();
                size = start;
                variables = firstVariable;
                tangled = true;
                copyGraph(term, target, withAttributes);
            }
        } finally {
            unnumber();
        }
    }

    /** False if it meets attributes that are wanted, or outgrows the heap. */
    private boolean copyTree(long term, int target, boolean withAttributes) {
        long[] heap = m.heap;
        long limit = (long) size + m.h + SMALL_TREE;
        long word = term;
        int from = 0;
        int end = 0;
        int to = target;
        pending.clear();
        while (true) {
            word = m.deref(word);
            if (Word.isCompound(word)) {
                if (size > limit) {
                    return false;
                } else if (from < end) {
                    pending.push(from, end, to + 1);
                }
                long functor = Word.functorOf(heap, word);
                from = Word.arguments(word);
                end = from + Word.arity(functor);
                int at = take(end - Word.address(word));
                cells[at] = functor;
                cells[to] = Word.tagged(at, Word.tag(word));
                to = size - Word.arity(functor);
                if (functor == Names.CONS) {
                    from = copyConstants(from, limit);
                    end = from + 2;
                    to = size - 2;
                }
            } else if (Word.isAttributed(word) && withAttributes) {
                return false;
            } else {
                long image = leaf(word);
                cells[to++] = image;
            }
            if (from == end) {
                if (pending.isEmpty()) {
                    return true;
                }
                to = pending.pop();
                end = pending.pop();
                from = pending.pop();
            }
            word = heap[from++];
        }
    }

    /**
     * Copies a list for as long as its elements are atoms or small integers. The last two cells of the image are for the list cell
     * at an address, and afterwards for that at the result.
     */
    private int copyConstants(int address, long limit) {
        long[] heap = m.heap;
        long[] image = cells;
        int last = (int) Math.min(limit, image.length - 2L);
        int from = address;
        int top = size;
        while (top <= last) {
            long element = m.deref(heap[from]);
            long rest = m.deref(heap[from + 1]);
            if (!Word.areImmediate(element, element) || !Word.isList(rest)) {
                break;
            }
            image[top - 2] = element;
            image[top - 1] = Word.tagged(top, Word.LIST);
            top += 2;
            from = Word.address(rest);
        }
        size = top;
        return from;
    }

    /** The work list holds pairs: a cell of the heap, and the cell of the image that is to hold its copy. */
    private void copyGraph(long term, int target, boolean withAttributes) {
        Map<Long, Long> copied = new HashMap<>();
        pending.clear();
        long root = node(m.deref(term), withAttributes, copied);
        cells[target] = root;
        while (!pending.isEmpty()) {
            int to = pending.pop();
            long image = node(m.deref(m.heap[pending.pop()]), withAttributes, copied);
            cells[to] = image;
        }
    }

    /** The word in the image for a dereferenced term, whose parts go on the work list. */
    private long node(long word, boolean withAttributes, Map<Long, Long> copied) {
        if (Word.isAttributed(word) && withAttributes) {
            int at = take(2);
            cells[at] = number(word, Word.tagged(at, Word.REF) | Word.ATTRIBUTED);
            pending.push(Word.address(word) + 1);
            pending.push(at + 1);
            return cells[at];
        } else if (!Word.isCompound(word)) {
            return leaf(word);
        }
        Long known = copied.putIfAbsent(word, Word.tagged(size, Word.tag(word)));
        if (known != null) {
            return known;
        }
        long functor = Word.functorOf(m.heap, word);
        int at = take(Word.arguments(word) - Word.address(word) + Word.arity(functor));
        cells[at] = functor;
        for (int i = Word.arity(functor) - 1; i >= 0; i--) {
            pending.push(Word.arguments(word) + i);
            pending.push(size - Word.arity(functor) + i);
        }
        return Word.tagged(at, Word.tag(word));
    }

    private long leaf(long word) {
        int tag = Word.tag(word);
        if (tag == Word.FUNCTOR) {
            return word ^ (Word.FUNCTOR ^ Word.REF);
        } else if (tag == Word.REF) {
            return number(word, Word.tagged(variables++, Word.REF));
        } else if (tag == Word.FLOAT) {
            int at = take(2);
            System.arraycopy(m.heap, Word.address(word), cells, at, 2);
            return Word.tagged(at, Word.FLOAT);
        }
        return word;
    }

    /** While a copy runs, a variable's cell holds its word in the image, retagged as FUNCTOR. */
    private long number(long variable, long image) {
        numbered.add(variable);
        m.heap[Word.address(variable)] = image | Word.FUNCTOR;
        return image;
    }

    private void unnumber() {
        while (!numbered.isEmpty()) {
            long variable = numbered.pop();
            m.heap[Word.address(variable)] = variable;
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
