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

    Bags(Machine machine) {
        this.m = machine;
    }

    public void open() {
        if (m.openBags == bags.size()) {
            bags.add(new TermImage(m));
        }
        bags.get(m.openBags++).beginList();
    }

    public void add(long answer) {
        bags.get(m.openBags - 1).append(answer);
    }

    /** Ends the innermost bag and returns its list. */
    public long close(long tail) {
        long list = m.store.loadList(bags.get(m.openBags - 1), tail);
        truncate(m.openBags - 1);
        return list;
    }

    public int depth() {
        return m.openBags;
    }

    public void truncate(int newDepth) {
        while (m.openBags > newDepth) {
            if (--m.openBags >= SPARE_BAGS || bags.get(m.openBags).size() > SPARE_CELLS) {
                bags.subList(m.openBags, bags.size()).clear();
            }
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        bags.subList(0, m.openBags).forEach(bag -> bag.markSymbols(symbols));
    }
}
