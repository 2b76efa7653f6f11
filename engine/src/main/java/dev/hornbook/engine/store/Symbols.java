package dev.hornbook.engine.store;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The table behind ATOM and BLOB words. Atoms are interned; blobs are not. Symbols that nothing marks are swept, so
 * Java code may keep such a word past a call only if it pins it or is one of the {@link Roots}.
 */
public final class Symbols {
    private static final int ENTRY_BYTES = 64;
    private static final long MIN_ALLOWANCE = 2L << 20;
    private static final int EMPTY = -1;

    public final KnownResults known = new KnownResults();

    private @Nullable Object[] values = new Object[1024];
    private int[] sizes = new int[1024];
    /** By symbol, what {@link #prefix} has found so far, or 0. */
    private long[] prefixes = {};

    private int top;
    private final IntStack free = new IntStack();

    /** The hash of an atom in the high half, so that a search reads no other text, and its symbol in the low. */
    private long[] buckets = emptyBuckets(2048);

    private int atoms;
    private final BitSet pinned = new BitSet();
    private final BitSet marked = new BitSet();
    private final long[] characters = new long[256];
    private long bytes;
    private long sweepAt = MIN_ALLOWANCE;
    private long scanned;
    private int sweeps;
    private long freedAtoms;
    private final Runnable whenFull;

    /** {@code whenFull} is told when a sweep is due; it must not sweep at once. */
    public Symbols(Runnable whenFull) {
        this.whenFull = whenFull;
        for (String name : Names.PREDEFINED) {
            pin(atom(name));
        }
    }

    public long atom(String name) {
        int mask = buckets.length - 1;
        int hash = spread(name);
        int at = hash & mask;
        for (long entry = buckets[at]; entry != EMPTY; entry = buckets[at]) {
            if ((int) (entry >>> Integer.SIZE) == hash && name.equals(values[(int) entry])) {
                return Word.tagged((int) entry, Word.ATOM);
            }
            at = (at + 1) & mask;
        }
        int symbol = add(name);
        buckets[at] = (long) hash << Integer.SIZE | symbol;
        if (++atoms * 2 > buckets.length) {
            rehash(buckets.length * 2);
        }
        return Word.tagged(symbol, Word.ATOM);
    }

    /** The atom of one character. */
    public long character(int codePoint) {
        if (codePoint >= characters.length) {
            return atom(Character.toString(codePoint));
        }
        if (characters[codePoint] == 0) {
            characters[codePoint] = pin(atom(Character.toString(codePoint)));
        }
        return characters[codePoint];
    }

    public long functor(String name, int arity) {
        return Word.functor(atom(name), arity);
    }

    /** A word for a string, a handle, a rational or an integer that does not fit a word. */
    public long blob(Term value) {
        return Word.tagged(add(value), Word.BLOB);
    }

    public String text(long atom) {
        return (String) Objects.requireNonNull(values[Word.address(atom)]);
    }

    /**
     * The first eight characters of an atom, a byte each, so that most atoms can be ordered without their text: if two prefixes
     * differ, they compare, without a sign, as the atoms do. A character that needs all of a byte or more ends the prefix.
     */
    public long prefix(long atom) {
        int symbol = Word.address(atom);
        return symbol < prefixes.length && prefixes[symbol] != 0 ? prefixes[symbol] : findPrefix(atom);
    }

    private long findPrefix(long atom) {
        String name = text(atom);
        long prefix = 0;
        for (int i = 0, last = 0; i < Math.min(name.length(), Long.BYTES) && last != 0xFF; i++) {
            last = Math.min(name.charAt(i), 0xFF);
            prefix |= (long) last << (Byte.SIZE * (Long.BYTES - 1 - i));
        }
        if (prefixes.length < values.length) {
            prefixes = Arrays.copyOf(prefixes, values.length);
        }
        // Native code goes by the prefixes that are kept, and the place of [] depends on the dialect.
        prefixes[Word.address(atom)] = atom == Names.NIL ? 0 : prefix;
        return prefix;
    }

    public Term value(long blob) {
        return (Term) Objects.requireNonNull(values[Word.address(blob)]);
    }

    /** Keeps an atom for the life of the engine. */
    public long pin(long atom) {
        pinned.set(Word.address(atom));
        return atom;
    }

    /** The texts of all atoms. */
    public List<String> atoms() {
        return Arrays.stream(values)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
    }

    public int atomCount() {
        return atoms;
    }

    /** An estimate of the Java memory that the table holds. */
    public long bytes() {
        return bytes;
    }

    public int sweeps() {
        return sweeps;
    }

    public long freedAtoms() {
        return freedAtoms;
    }

    public boolean sweepIsDue() {
        return bytes > sweepAt;
    }

    public void mark(long word) {
        int tag = Word.tag(word);
        int symbol = Word.address(tag == Word.FUNCTOR ? Word.name(word) : word);
        if ((tag == Word.ATOM || tag >= Word.BLOB) && symbol >= 0 && symbol < top) {
            marked.set(symbol);
        }
    }

    /** Marks whatever looks like a symbol in the first {@code count} cells. */
    public void mark(long[] cells, int count) {
        scanned += count + 4;
        for (int i = 0; i < count; i++) {
            mark(cells[i]);
        }
    }

    /** Frees what was not marked. The next sweep waits for new symbols in proportion to the cost of this one. */
    public void sweep() {
        marked.or(pinned);
        int before = atoms;
        for (int symbol = marked.nextClearBit(0); symbol < top; symbol = marked.nextClearBit(symbol + 1)) {
            if (values[symbol] != null) {
                bytes -= sizes[symbol];
                atoms -= values[symbol] instanceof String ? 1 : 0;
                values[symbol] = null;
                free.push(symbol);
            }
        }
        if (atoms != before) {
            rehash(buckets.length);
            Arrays.fill(prefixes, 0);
            known.forget();
        }
        sweepAt = bytes + Math.max(MIN_ALLOWANCE, bytes + scanned * Long.BYTES);
        scanned = 0;
        sweeps++;
        freedAtoms += before - atoms;
        marked.clear();
    }

    private int add(Object value) {
        int symbol = free.isEmpty() ? top++ : free.pop();
        if (symbol == values.length) {
            values = Arrays.copyOf(values, symbol * 2);
            sizes = Arrays.copyOf(sizes, symbol * 2);
        }
        values[symbol] = value;
        sizes[symbol] = (int) Math.min(size(value), Integer.MAX_VALUE);
        bytes += sizes[symbol];
        if (bytes > sweepAt) {
            whenFull.run();
        }
        return symbol;
    }

    private static long size(Object value) {
        if (value instanceof String name) {
            return ENTRY_BYTES + (long) name.length();
        } else if (value instanceof Str string) {
            return ENTRY_BYTES + (long) string.text().length();
        } else if (value instanceof Int integer && !integer.fitsLong()) {
            return ENTRY_BYTES + integer.bigValue().bitLength() / 8L;
        } else if (value instanceof Rational ratio) {
            return ENTRY_BYTES
                    + ratio.numerator().bitLength() / 8L
                    + ratio.denominator().bitLength() / 8L;
        }
        return ENTRY_BYTES;
    }

    private void rehash(int capacity) {
        long[] old = buckets;
        buckets = emptyBuckets(capacity);
        for (long entry : old) {
            if (entry != EMPTY && values[(int) entry] != null) {
                int at = (int) (entry >>> Integer.SIZE) & (capacity - 1);
                while (buckets[at] != EMPTY) {
                    at = (at + 1) & (capacity - 1);
                }
                buckets[at] = entry;
            }
        }
    }

    private static long[] emptyBuckets(int capacity) {
        long[] empty = new long[capacity];
        Arrays.fill(empty, EMPTY);
        return empty;
    }

    /** Numbered names stay side by side in eights, as the keys of a {@link WordMap} do. */
    private static int spread(String name) {
        int hash = (name.hashCode() >>> 3) * 0x9E3779B9;
        return hash ^ hash >>> 16 ^ (name.hashCode() & 7);
    }
}
