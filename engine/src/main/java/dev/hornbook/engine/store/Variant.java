package dev.hornbook.engine.store;

import org.jspecify.annotations.Nullable;

/** A stored term as a hash key. Two are equal if they differ only in the names of their variables. */
public final class Variant extends StoredTerm {
    private final Symbols symbols;
    private final int hash;

    public Variant(TermImage image, Symbols symbols) {
        super(image);
        this.symbols = symbols;
        long sum = 0;
        for (long cell : cells) {
            sum = (sum + (Word.tag(cell) == Word.BLOB ? symbols.value(cell).hashCode() : cell)) * 0x9E3779B97F4A7C15L;
            sum ^= sum >>> 31;
        }
        this.hash = (int) sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Variant that) || hash != that.hash || cells.length != that.cells.length) {
            return false;
        }
        for (int i = 0; i < cells.length; i++) {
            long a = cells[i];
            long b = that.cells[i];
            if (a != b
                    && !(Word.tag(a) == Word.BLOB
                            && Word.tag(b) == Word.BLOB
                            && symbols.value(a).equals(symbols.value(b)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
