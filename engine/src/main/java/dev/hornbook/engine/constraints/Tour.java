package dev.hornbook.engine.constraints;

import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Arrays;

/**
 * The test of circuit/1: every node must still be able to reach every other. It takes no value away, so that labelling
 * by the size of domains finds the tours in SWI-Prolog's order.
 */
final class Tour {
    private Tour() {}

    /** Element i of {@code successors} has its values among the node numbers, which count from 1. */
    static boolean isPossible(Store store, Words successors) {
        int count = successors.size();
        Words sources = new Words();
        Words targets = new Words();
        for (int node = 0; node < count; node++) {
            Words values = store.values(store.m.deref(successors.get(node)));
            for (int i = 0; i < values.size(); i++) {
                sources.add(node);
                targets.add(Word.intValue(values.get(i)) - 1);
            }
        }
        return count == 0 || (reachesAll(count, sources, targets) && reachesAll(count, targets, sources));
    }

    private static boolean reachesAll(int count, Words sources, Words targets) {
        int[] lastArc = new int[count];
        int[] earlierArc = new int[sources.size()];
        Arrays.fill(lastArc, -1);
        for (int arc = 0; arc < earlierArc.length; arc++) {
            earlierArc[arc] = lastArc[(int) sources.get(arc)];
            lastArc[(int) sources.get(arc)] = arc;
        }
        boolean[] reached = new boolean[count];
        int[] queue = new int[count];
        reached[0] = true;
        int tail = 1;
        for (int head = 0; head < tail; head++) {
            for (int arc = lastArc[queue[head]]; arc >= 0; arc = earlierArc[arc]) {
                int target = (int) targets.get(arc);
                if (!reached[target]) {
                    reached[target] = true;
                    queue[tail++] = target;
                }
            }
        }
        return tail == count;
    }
}
