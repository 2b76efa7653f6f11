package dev.hornbook.engine.tabling;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Variant;
import dev.hornbook.engine.store.Word;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct answers of a table, in order of arrival. An answer is a row of values for the call's variables. A row
 * of atoms and small integers is stored as those words; any other as a FUNCTOR word that numbers a {@link Variant}.
 */
final class Answers implements Roots {
    static final int ABSENT = -1;

    private final int count;
    private final int width;
    private final List<Variant> complex = new ArrayList<>(0);
    private long[] rows;
    private int size;

    /** Row numbers plus one, by hash. */
    private int[] buckets = new int[4];

    private int bucket;
    private long cells;

    /** Whether the last variant belongs to a row that was only looked for. */
    private boolean unusedVariant;

    /** {@code count} is the number of variables. */
    Answers(int count) {
        this.count = count;
        this.width = Math.max(count, 1);
        this.rows = new long[2 * width];
    }

    int size() {
        return size;
    }

    /** An estimate of the memory in use. */
    long cells() {
        return cells + rows.length + buckets.length / 2;
    }

    /** The number of the row that equals the first arguments of a template; until the next call, {@link #add} adds it. */
    int find(Machine m, long template) {
        if ((size + 1) * width > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        int at = size * width;
        boolean plain = true;
        rows[at] = 0;
        for (int i = 0; i < count; i++) {
            rows[at + i] = m.argument(template, i);
            plain &= Word.isInt(rows[at + i]) || Word.isAtom(rows[at + i]);
        }
        dropUnusedVariant();
        if (!plain) {
            long row = m.compound(Names.CALL, Arrays.copyOfRange(rows, at, at + count));
            complex.add(new Variant(m.store.image(row, false), m.symbols));
            Arrays.fill(rows, at, at + width, Word.tagged(complex.size() - 1, Word.FUNCTOR));
            unusedVariant = true;
        }
        bucket = hash(size) & (buckets.length - 1);
        while (buckets[bucket] != 0 && !same(buckets[bucket] - 1, size)) {
            bucket = (bucket + 1) & (buckets.length - 1);
        }
        return buckets[bucket] - 1;
    }

    /** Adds the row that was last looked for; later searches find it instead of an equal one. */
    void add() {
        cells += unusedVariant ? complex.get(complex.size() - 1).cells.length + 8 : 0;
        unusedVariant = false;
        buckets[bucket] = ++size;
        if (2 * size > buckets.length) {
            int[] old = buckets;
            buckets = new int[2 * old.length];
            for (int row : old) {
                if (row != 0) {
                    int at = hash(row - 1) & (buckets.length - 1);
                    while (buckets[at] != 0) {
                        at = (at + 1) & (buckets.length - 1);
                    }
                    buckets[at] = row;
                }
            }
        }
    }

    /** Unifies a row with the first arguments of a template. */
    boolean unify(Machine m, int row, long template) {
        int at = row * width;
        long loaded = isComplex(row) ? m.store.load(variant(row)) : Word.NONE;
        for (int i = 0; i < count; i++) {
            if (!m.unify(m.argument(template, i), loaded == Word.NONE ? rows[at + i] : m.argument(loaded, i))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        symbols.mark(rows, size * width);
        complex.forEach(variant -> variant.markSymbols(symbols));
    }

    private void dropUnusedVariant() {
        if (unusedVariant) {
            complex.remove(complex.size() - 1);
            unusedVariant = false;
        }
    }

    private boolean isComplex(int row) {
        return Word.tag(rows[row * width]) == Word.FUNCTOR;
    }

    private Variant variant(int row) {
        return complex.get(Word.address(rows[row * width]));
    }

    private int hash(int row) {
        if (isComplex(row)) {
            return variant(row).hashCode();
        }
        long sum = 0;
        for (int i = row * width; i < (row + 1) * width; i++) {
            sum = (Long.rotateLeft(sum, 29) + rows[i]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (sum >>> Integer.SIZE);
    }

    private boolean same(int first, int second) {
        if (isComplex(first) && isComplex(second)) {
            return variant(first).equals(variant(second));
        }
        for (int i = 0; i < width; i++) {
            if (rows[first * width + i] != rows[second * width + i]) {
                return false;
            }
        }
        return true;
    }
}
