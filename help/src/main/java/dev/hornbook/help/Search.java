package dev.hornbook.help;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Ranks pages: first by their names, then by the query's words, of which the rare ones count most. */
final class Search {
    private static final List<String> ENDINGS = List.of("ing", "ed", "es", "s", "e");
    private static final int SHORTEST_STEM = 3;
    private static final Set<String> FILLERS =
            Set.of("a", "an", "the", "of", "to", "in", "from", "how", "do", "i", "and", "with", "for", "into");

    private record Indexed(Page page, Map<String, Integer> weights, List<List<String>> phrases) {}

    private record Hit(Page page, double score) {}

    private final List<Indexed> pages = new ArrayList<>();
    private final Map<String, Integer> pagesWithWord = new HashMap<>();

    Search(List<Page> all) {
        add(all);
    }

    /** Searches some more pages, and then those of another search. */
    Search(List<Page> first, Search others) {
        pagesWithWord.putAll(others.pagesWithWord);
        add(first);
        pages.addAll(others.pages);
    }

    private void add(List<Page> more) {
        for (Page page : more) {
            Map<String, Integer> weights = new HashMap<>();
            weigh(weights, page.markdown(), 1);
            weigh(weights, page.topic(), 2);
            weigh(weights, page.summary(), 4);
            weigh(weights, page.title(), 5);
            weigh(weights, String.join(" ", page.keywords()), 6);
            weights.keySet().forEach(word -> pagesWithWord.merge(word, 1, Integer::sum));
            pages.add(new Indexed(
                    page,
                    weights,
                    page.keywords().stream()
                            .map(Search::words)
                            .filter(phrase -> phrase.size() > 1)
                            .toList()));
        }
    }

    List<Page> find(String query) {
        String wanted = query.strip().toLowerCase(Locale.ROOT);
        if (wanted.isEmpty()) {
            return List.of();
        }
        List<String> words = words(PageNames.bare(wanted));
        return pages.stream()
                .map(each -> new Hit(
                        each.page(), byName(each.page(), wanted) + byPhrase(each, words) + byPurpose(each, words)))
                .filter(hit -> hit.score() > 0)
                .sorted(Comparator.comparingDouble(Hit::score).reversed())
                .map(Hit::page)
                .toList();
    }

    private static double byName(Page page, String wanted) {
        double best = page.keywords().contains(wanted) ? 2000 : 0;
        String bareWanted = PageNames.bare(wanted);
        for (String name : page.names()) {
            String bare = PageNames.bare(name).toLowerCase(Locale.ROOT);
            if (PageNames.withoutKind(name).equals(wanted)
                    || PageNames.key(name).equals(PageNames.key(wanted))) {
                best = Math.max(best, 4000);
            } else if (bare.equals(bareWanted)) {
                best = Math.max(best, 3000);
            } else if (bare.startsWith(bareWanted)) {
                best = Math.max(best, 1000 - bare.length());
            } else if (bare.contains(bareWanted)) {
                best = Math.max(best, 300 - bare.length());
            }
        }
        return best;
    }

    /** A keyword of several words says more than its words do apart. */
    private static double byPhrase(Indexed page, List<String> words) {
        return page.phrases().stream()
                .filter(words::containsAll)
                .mapToDouble(phrase -> 40.0 * phrase.size() * phrase.size() / words.size())
                .max()
                .orElse(0);
    }

    private double byPurpose(Indexed page, List<String> words) {
        double score = 0;
        int found = 0;
        for (String word : words) {
            int weight = page.weights().getOrDefault(word, 0);
            if (weight > 0) {
                found++;
                score += weight * Math.log(1.0 + pages.size() / (double) pagesWithWord.getOrDefault(word, 1));
            }
        }
        double share = found / (double) Math.max(1, words.size());
        return share < 0.5 ? 0 : score * share * share;
    }

    private static void weigh(Map<String, Integer> weights, String text, int weight) {
        for (String word : words(text)) {
            weights.merge(word, weight, Math::max);
        }
    }

    /** The stems of the different words of a text. The whole manual passes through here whenever a window opens. */
    private static List<String> words(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        Set<String> seen = new HashSet<>(FILLERS);
        List<String> stems = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= lower.length(); ) {
            int code = at < lower.length() ? lower.codePointAt(at) : ' ';
            int next = at + Character.charCount(code);
            if (!Character.isLetterOrDigit(code)) {
                if (at > start) {
                    String word = lower.substring(start, at);
                    if (seen.add(word)) {
                        stems.add(stem(word));
                    }
                }
                start = next;
            }
            at = next;
        }
        return stems;
    }

    private static String stem(String word) {
        for (int i = 0; i < ENDINGS.size(); i++) {
            int length = word.length() - ENDINGS.get(i).length();
            if (length >= SHORTEST_STEM && word.endsWith(ENDINGS.get(i))) {
                return word.endsWith("ss") ? word : word.substring(0, length);
            }
        }
        return word;
    }
}
