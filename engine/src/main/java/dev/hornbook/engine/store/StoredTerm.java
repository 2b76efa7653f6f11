package dev.hornbook.engine.store;

import java.util.Arrays;

/**
 * A term off the heap, safe from backtracking. Cell 0 holds the term; addresses count from there; a plain REF word
 * holds a variable's number. Unless the term is {@link #tangled}, the cells of each subterm are contiguous.
 */
public class StoredTerm implements Roots {
    public final long[] cells;
    public final int variables;

    /** Whether it has shared subterms, cycles or attributed variables, and so can only be loaded whole. */
    public final boolean tangled;

    public StoredTerm(TermImage image) {
        this.cells = Arrays.copyOf(image.cells, image.size);
        this.variables = image.variables;
        this.tangled = image.tangled;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        symbols.mark(cells, cells.length);
    }
}
