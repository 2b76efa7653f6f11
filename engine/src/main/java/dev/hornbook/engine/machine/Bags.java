package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.TermImage;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answers that the running calls of {@code findall/3} have collected, innermost last. */
public final class Bags implements Roots {
    /** So many bags, of so many cells each, are kept for the next call. */
    public static final int SPARE_BAGS = 16;

    public static final int SPARE_CELLS = 1 << 16;

    private final Machine m;
    private @Nullable TermImage[] bags = new TermImage[2];
    private int depth;

    Bags(Machine machine) {
        this.m = machine;
    }

    public void open() {
        if (depth == bags.length) {
            bags = Arrays.copyOf(bags, 2 * depth);
        }
        if (bags[depth] == null) {
            bags[depth] = new TermImage(m);
        }
        bag(depth++).beginList();
    }

    public void add(long answer) {
        bag(depth - 1).append(answer);
    }

    /** Ends the innermost bag and returns its list. */
    public long close(long tail) {
        long list = m.store.loadList(bag(depth - 1), tail);
        truncate(depth - 1);
        return list;
    }

    public int depth() {
        return depth;
    }

    public void truncate(int newDepth) {
        while (depth > newDepth) {
            if (--depth >= SPARE_BAGS || bag(depth).size() > SPARE_CELLS) {
                bags[depth] = null;
            }
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        for (int i = 0; i < depth; i++) {
            bag(i).markSymbols(symbols);
        }
    }

    private TermImage bag(int index) {
        return Objects.requireNonNull(bags[index]);
    }
}
