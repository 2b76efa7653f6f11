package dev.hornbook.engine.store;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * The global stack and the trail, with binding and unification. Every variable lives here, never in a frame. The
 * registers are public fields because compiled Clients use them directly.
 *
 * <p>A trail entry is a REF word (make that variable unbound), or an old value followed by a STRUCT word (put it back
 * in that cell) or a LIST word (put it back in that global variable).
 *
 * <p>Whatever allocates may replace {@link #heap} with a larger array. Cells move only in a collection, which happens
 * only when a procedure is entered.
 */
public abstract class Heap {
    /** The global variable whose resetting by the trail wakes the machine. */
    public static final int UNDOS = 3;

    public long[] heap;

    /** The first free cell. Cell 0 holds no term; a debug run keeps a mark there. */
    public int h = 1;

    public long[] trail = new long[1 << 4];
    public int tr;

    /** Variables whose word is below this are older than the newest choice point, so their bindings are trailed. */
    public long boundary;

    /** Backtracking frees no cell below this, because a non-backtrackable assignment points there. */
    public int frozen;

    /** Whether goals may be waiting to run before the next one. */
    public boolean woken;

    /** The values of global variables, or {@link Word#NONE}. */
    public long[] globals = new long[0];

    /** Those of the program; atoms and blobs are the same words on all its heaps. */
    public final Symbols symbols;

    /** The trail positions of bindings of attributed variables. Backtracking leaves stale ones behind. */
    private final Words wakings = new Words();

    private final IntStack pending = new IntStack();

    protected Heap(Symbols symbols, int cells) {
        this.symbols = symbols;
        this.heap = new long[cells];
    }

    /** A copy of a stack with room for {@code needed} cells; a resource error if the limit forbids that. */
    public abstract long[] enlarge(long[] stack, int needed);

    /** Ends a long-running built-in if the host has asked to stop. */
    public abstract void checkStop();

    /** Makes the next procedure entry attend to whatever is due. Safe from any thread. */
    public abstract void requestInterrupt();

    /** The same, for the goals that bindings have woken alone. */
    protected abstract void requestWaking();

    /** It is in three parts, since HotSpot copies only short methods into their callers, and is slow to compile loops. */
    public final long deref(long word) {
        return Word.isVar(word) ? valueOf(word) : word;
    }

    private long valueOf(long variable) {
        long next = heap[Word.address(variable)];
        return next == variable || !Word.isVar(next) ? next : follow(next);
    }

    private long follow(long variable) {
        long[] cells = heap;
        long current = variable;
        while (true) {
            long next = cells[(int) (current >>> Word.TAG_BITS)];
            if (next == current || ((int) next & Word.TAG_MASK) != Word.REF) {
                return next;
            }
            current = next;
        }
    }

    /** Takes {@code count} new cells, which the caller must fill, and returns the address of the first. */
    public final int claim(int count) {
        int at = h;
        int top = at + count;
        if (top > heap.length) {
            heap = enlarge(heap, top);
        }
        h = top;
        return at;
    }

    /** Frees the cells from {@code top} on, to which nothing may point. */
    public final void release(int top) {
        h = top;
    }

    public final long newVariable() {
        return initialize(claim(1));
    }

    /** Makes a cell an unbound variable. */
    public final long initialize(int address) {
        long variable = Word.tagged(address, Word.REF);
        heap[address] = variable;
        return variable;
    }

    /** Makes a run of cells unbound variables. */
    public static void initialize(long[] cells, int start, int count) {
        long variable = Word.tagged(start, Word.REF);
        for (int i = start; i < start + count; i++) {
            cells[i] = variable;
            variable += 1 << Word.TAG_BITS;
        }
    }

    public final long newFloat(double value) {
        long bits = Double.doubleToLongBits(value);
        int at = claim(2);
        heap[at] = Word.ofInt(bits >> Integer.SIZE);
        heap[at + 1] = Word.ofInt(bits & 0xFFFFFFFFL);
        return Word.tagged(at, Word.FLOAT);
    }

    public final long newInteger(long value) {
        return Word.fitsInt(value) ? Word.ofInt(value) : symbols.blob(new Int(value));
    }

    public final long newString(String text) {
        return symbols.blob(new Str(text));
    }

    /** The word for a number, string or handle. */
    public final long newValue(Term value) {
        if (value instanceof Int integer && integer.fitsLong()) {
            return newInteger(integer.longValue());
        } else if (value instanceof Real real) {
            return newFloat(real.value());
        }
        return symbols.blob(value.span() == null ? value : value.at(null));
    }

    /** The value of an INT, FLOAT or BLOB word. */
    public final Term value(long word) {
        return switch (Word.tag(word)) {
            case Word.INT -> new Int(Word.intValue(word));
            case Word.FLOAT -> new Real(Word.floatValue(heap, word));
            default -> symbols.value(word);
        };
    }

    public final long cons(long head, long tail) {
        int at = claim(2);
        heap[at] = head;
        heap[at + 1] = tail;
        return Word.tagged(at, Word.LIST);
    }

    /** A compound term whose argument cells the caller must fill. */
    public final long newCompound(long functor) {
        if (functor == Names.CONS) {
            return Word.tagged(claim(2), Word.LIST);
        }
        int at = claim(Word.arity(functor) + 1);
        heap[at] = functor;
        return Word.tagged(at, Word.STRUCT);
    }

    public final long compound(long name, long... arguments) {
        long term = newCompound(Word.functor(name, arguments.length));
        System.arraycopy(arguments, 0, heap, Word.arguments(term), arguments.length);
        return term;
    }

    public final long compound(String name, long... arguments) {
        return compound(symbols.atom(name), arguments);
    }

    public final long list(Words elements, long tail) {
        int count = elements.size();
        if (count == 0) {
            return tail;
        }
        int at = claim(2 * count);
        for (int i = 0; i < count; i++) {
            heap[at + 2 * i] = elements.get(i);
            heap[at + 2 * i + 1] = Word.tagged(at + 2 * i + 2, Word.LIST);
        }
        heap[at + 2 * count - 1] = tail;
        return Word.tagged(at, Word.LIST);
    }

    /** The functor of a compound term, or of an atom with arity 0. */
    public final long functorOf(long callable) {
        return Word.isAtom(callable) ? Word.functor(callable, 0) : Word.functorOf(heap, callable);
    }

    public final boolean hasFunctor(long word, long functor) {
        return Word.isCompound(word) && Word.functorOf(heap, word) == functor;
    }

    /** The dereferenced argument of a compound term, counted from 0. */
    public final long argument(long compound, int index) {
        return deref(heap[Word.arguments(compound) + index]);
    }

    /** Binds a dereferenced, unbound variable. */
    public final void bind(long variable, long value) {
        if (variable < boundary) {
            trailBinding(variable);
        }
        heap[Word.address(variable)] = value;
    }

    public final void trailBinding(long variable) {
        if (variable < 0 || tr == trail.length) {
            prepareTrailing(variable);
        }
        trail[tr++] = variable;
    }

    private void prepareTrailing(long variable) {
        if (variable < 0) {
            noteWaking();
        }
        if (tr == trail.length) {
            trail = enlarge(trail, tr + 1);
        }
    }

    /** Makes a dereferenced variable an attributed one, if it is not, and returns that. */
    public final long attributed(long variable) {
        if (variable < 0) {
            return variable;
        }
        int at = claim(2);
        long made = Word.tagged(at, Word.REF) | Word.ATTRIBUTED;
        heap[at] = made;
        heap[at + 1] = Names.NIL;
        bind(variable, made);
        return made;
    }

    /** Overwrites a cell until backtracking. */
    public final void assign(int address, long value) {
        long entry = Word.tagged(address, Word.STRUCT);
        if (entry < boundary) {
            trailValue(heap[address], entry);
        }
        heap[address] = value;
    }

    /** Makes room for a global variable, which has no value at first, and returns its index. */
    public final int requireGlobal(int index) {
        int count = globals.length;
        if (index >= count) {
            globals = Arrays.copyOf(globals, index + 4);
            Arrays.fill(globals, count, globals.length, Word.NONE);
        }
        return index;
    }

    /** Overwrites a global variable until backtracking. */
    public final void assignGlobal(int index, long value) {
        trailValue(globals[index], Word.tagged(index, Word.LIST));
        globals[index] = value;
    }

    /** Keeps all present cells from being freed by backtracking. */
    public final void freeze() {
        frozen = h;
        boundary = (long) h << Word.TAG_BITS;
    }

    public final void untrail(int mark) {
        int top = tr;
        long[] entries = trail;
        long[] cells = heap;
        while (top > mark) {
            long entry = entries[--top];
            if (Word.isVar(entry)) {
                cells[Word.address(entry)] = entry;
            } else {
                (Word.isList(entry) ? globals : cells)[Word.address(entry)] = entries[--top];
                if (entry == Word.tagged(UNDOS, Word.LIST)) {
                    woken = true;
                    requestInterrupt();
                }
            }
        }
        tr = top;
    }

    /** The attributed variables that were bound since this was last asked, oldest first. */
    public final Words takeWakings() {
        Words variables = new Words();
        for (int i = 0; i < wakings.size(); i++) {
            int position = (int) wakings.get(i);
            if (position < tr && Word.isAttributed(trail[position])) {
                variables.add(trail[position]);
            }
        }
        wakings.truncate(0);
        return variables;
    }

    private void dropStaleWakings() {
        while (!wakings.isEmpty() && wakings.last() >= tr) {
            wakings.pop();
        }
    }

    /** An old value can look like the binding of an attributed variable, so no stale waking may point at it. */
    private void trailValue(long oldValue, long place) {
        dropStaleWakings();
        if (tr + 2 > trail.length) {
            trail = enlarge(trail, tr + 2);
        }
        trail[tr++] = oldValue;
        trail[tr++] = place;
    }

    private void noteWaking() {
        dropStaleWakings();
        wakings.add(tr);
        woken = true;
        requestWaking();
    }

    public final boolean unify(long left, long right) {
        long a = deref(left);
        long b = deref(right);
        if (a == b) {
            return true;
        } else if (Word.isVar(a) && !(Word.isVar(b) && b > a)) {
            bind(a, b);
            return true;
        } else if (Word.isVar(b)) {
            bind(b, a);
            return true;
        }
        return Word.tag(a) == Word.tag(b) && (Word.isCompound(a) ? unifyCompounds(a, b) : sameValue(a, b));
    }

    /** Unifies a term with an atom or an INT word. */
    public final boolean unifyConstant(long term, long constant) {
        long word = deref(term);
        if (Word.isVar(word)) {
            bind(word, constant);
            return true;
        }
        return word == constant;
    }

    /** Whether two different atomic words with one tag stand for the same value. */
    public final boolean sameValue(long a, long b) {
        if (Word.tag(a) == Word.FLOAT) {
            return Word.floatBits(heap, a) == Word.floatBits(heap, b);
        }
        return Word.tag(a) == Word.BLOB && symbols.value(a).equals(symbols.value(b));
    }

    /**
     * A tree has fewer nodes than the heap has cells, so a longer walk has met sharing or a cycle. Only then does it
     * pay for remembering the pairs it has seen.
     */
    private boolean unifyCompounds(long left, long right) {
        long[] cells = heap;
        long functor = Word.functorOf(cells, left);
        if (functor != Word.functorOf(cells, right)) {
            return false;
        }
        int p = Word.arguments(left);
        int q = Word.arguments(right);
        int remaining = Word.arity(functor);
        int budget = h;
        Set<Long> seen = null;
        pending.clear();
        while (true) {
            if (remaining == 0) {
                if (pending.isEmpty()) {
                    return true;
                }
                remaining = pending.pop();
                q = pending.pop();
                p = pending.pop();
            }
            remaining--;
            long a = deref(cells[p++]);
            long b = deref(cells[q++]);
            if (a == b) {
                continue;
            }
            if (Word.isVar(a) && !(Word.isVar(b) && b > a)) {
                bind(a, b);
            } else if (Word.isVar(b)) {
                bind(b, a);
            } else if (Word.tag(a) != Word.tag(b)) {
                return false;
            } else if (!Word.isCompound(a)) {
                if (!sameValue(a, b)) {
                    return false;
                }
            } else {
                functor = Word.functorOf(cells, a);
                if (functor != Word.functorOf(cells, b)) {
                    return false;
                }
                if (--budget < 0) {
                    seen = seen == null ? new HashSet<>() : seen;
                    if (!seen.add(pair(a, b))) {
                        continue;
                    }
                }
                if (remaining > 0) {
                    pending.push(p, q, remaining);
                }
                p = Word.arguments(a);
                q = Word.arguments(b);
                remaining = Word.arity(functor);
            }
        }
    }

    /** One key for two compound terms, spread so that its hash code is not their difference. */
    static long pair(long a, long b) {
        return ((long) Word.address(a) << Integer.SIZE | Word.address(b)) * 0x9E3779B97F4A7C15L;
    }
}
