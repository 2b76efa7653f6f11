package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Indicator;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Guesses which predicate was meant by one that does not exist. */
public final class NearMisses {
    private static final int MOST = 3;
    private static final int FAR = 1000;

    private NearMisses() {}

    /** The likeliest of the known predicates: the same name with another arity, or a name that is a slip away. */
    public static List<Indicator> of(Indicator called, Collection<Indicator> known) {
        int best = known.stream().mapToInt(other -> cost(called, other)).min().orElse(FAR);
        return known.stream()
                .filter(other -> best < FAR && cost(called, other) <= best + 1)
                .sorted(Comparator.comparingInt(other -> cost(called, other)))
                .limit(MOST)
                .toList();
    }

    private static int cost(Indicator called, Indicator other) {
        if (called.name().equals(other.name())) {
            return called.arity() == other.arity() ? FAR : 1;
        }
        String a = plain(called.name());
        String b = plain(other.name());
        int allowed = a.length() > 7 ? 2 : a.length() > 2 ? 1 : 0;
        int slips = Math.abs(a.length() - b.length()) > allowed ? FAR : slips(a, b);
        return slips > allowed ? FAR : 2 * slips + (called.arity() == other.arity() ? 0 : 3);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "");
    }

    /** The edit distance, in which swapping two neighbours counts once. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int k = 0; k <= b.length(); k++) {
                if (i == 0 || k == 0) {
                    cost[i][k] = i + k;
                    continue;
                }
                int replace = cost[i - 1][k - 1] + (a.charAt(i - 1) == b.charAt(k - 1) ? 0 : 1);
                cost[i][k] = Math.min(replace, Math.min(cost[i - 1][k], cost[i][k - 1]) + 1);
                if (i > 1 && k > 1 && a.charAt(i - 1) == b.charAt(k - 2) && a.charAt(i - 2) == b.charAt(k - 1)) {
                    cost[i][k] = Math.min(cost[i][k], cost[i - 2][k - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
