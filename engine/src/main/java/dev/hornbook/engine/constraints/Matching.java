package dev.hornbook.engine.constraints;

import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Régin's filter for all_distinct. Each variable is matched with a value of its own. It may give that value up to
 * another variable only if a chain of such moves ends at a free value, or at the value that the other one leaves.
 */
final class Matching {
    private final Store store;

    /** The variables with so few values that they can run short of them. */
    private final Words scarce = new Words();

    private final Words plentiful = new Words();
    private final Words values = new Words();
    private final List<int[]> edges = new ArrayList<>();

    Matching(Store store, Words terms) {
        this.store = store;
        Map<Long, Integer> numbers = new HashMap<>();
        for (int i = 0; i < terms.size(); i++) {
            long x = terms.get(i);
            if (Word.isVar(x) && store.size(x) >= terms.size()) {
                plentiful.add(x);
            } else if (Word.isVar(x)) {
                Words domain = store.values(x);
                int[] row = new int[domain.size()];
                for (int j = 0; j < row.length; j++) {
                    Integer known = numbers.putIfAbsent(domain.get(j), values.size());
                    row[j] = known == null ? values.size() : known;
                    if (known == null) {
                        values.add(domain.get(j));
                    }
                }
                scarce.add(x);
                edges.add(row);
            }
        }
    }

    boolean filter() {
        int count = scarce.size();
        int[] owner = new int[values.size()];
        int[] owned = new int[count];
        // The node after the variables owns all free values.
        Arrays.fill(owner, count);
        for (int i = 0; i < count; i++) {
            if (!augment(i, owner, owned)) {
                return false;
            }
        }
        BitSet[] reach = closure(owner);
        for (int i = 0; i < count; i++) {
            for (int value : edges.get(i)) {
                int j = owner[value];
                if (j < count
                        && !reach[j].get(count)
                        && !reach[j].get(i)
                        && !store.remove(scarce.get(i), values.get(value))) {
                    return false;
                }
            }
            for (int j = 0; j < plentiful.size() && !reach[i].get(count); j++) {
                if (!store.remove(plentiful.get(j), values.get(owned[i]))) {
                    return false;
                }
            }
        }
        return true;
    }

    private BitSet[] closure(int[] owner) {
        BitSet[] reach = new BitSet[scarce.size()];
        for (int i = 0; i < reach.length; i++) {
            reach[i] = new BitSet();
            for (int value : edges.get(i)) {
                reach[i].set(owner[value]);
            }
        }
        for (int via = 0; via < reach.length; via++) {
            for (BitSet row : reach) {
                if (row.get(via)) {
                    row.or(reach[via]);
                }
            }
        }
        return reach;
    }

    private boolean augment(int start, int[] owner, int[] owned) {
        int[] queue = new int[owned.length];
        int[] wantedBy = new int[owner.length];
        Arrays.fill(wantedBy, -1);
        queue[0] = start;
        owned[start] = -1;
        int tail = 1;
        for (int head = 0; head < tail; head++) {
            for (int value : edges.get(queue[head])) {
                if (wantedBy[value] >= 0) {
                    continue;
                }
                wantedBy[value] = queue[head];
                if (owner[value] == owned.length) {
                    for (int moved = value; moved >= 0; ) {
                        int taker = wantedBy[moved];
                        int released = owned[taker];
                        owned[taker] = moved;
                        owner[moved] = taker;
                        moved = released;
                    }
                    return true;
                }
                queue[tail++] = owner[value];
            }
        }
        return false;
    }
}
