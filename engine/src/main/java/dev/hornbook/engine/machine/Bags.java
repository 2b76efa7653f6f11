package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.TermImage;
import java.util.ArrayList;
import java.util.List;

/** The answers that the running calls of {@code findall/3} have collected, innermost last. */
public final class Bags implements Roots {
    private static final int SPARE_BAGS = 16;
    private static final int SPARE_CELLS = 1 << 16;

    private final Machine m;
    private final List<TermImage> bags = new ArrayList<>();
    private int depth;

    Bags(Machine machine) {
        this.m = machine;
    }

    public void open() {
        if (depth == bags.size()) {
            bags.add(new TermImage(m));
        }
        bags.get(depth++).beginList();
    }

    public void add(long answer) {
        bags.get(depth - 1).append(answer);
    }

    /** Ends the innermost bag and returns its list. */
    public long close(long tail) {
        long list = m.store.loadList(bags.get(depth - 1), tail);
        truncate(depth - 1);
        return list;
    }

    public int depth() {
        return depth;
    }

    public void truncate(int newDepth) {
        while (depth > newDepth) {
            if (--depth >= SPARE_BAGS || bags.get(depth).size() > SPARE_CELLS) {
                bags.subList(depth, bags.size()).clear();
            }
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        bags.subList(0, depth).forEach(bag -> bag.markSymbols(symbols));
    }
}
