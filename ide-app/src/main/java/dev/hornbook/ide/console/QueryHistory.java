package dev.hornbook.ide.console;

import java.util.ArrayList;
import java.util.List;

/** Earlier queries, and the way back and forth through them. What was being typed returns at the end. */
final class QueryHistory {
    private static final int MOST = 200;

    private final List<String> queries = new ArrayList<>();
    private int position;
    private String unfinished = "";

    List<String> all() {
        return List.copyOf(queries);
    }

    void restore(List<String> stored) {
        queries.clear();
        queries.addAll(stored);
        position = queries.size();
    }

    void add(String query) {
        queries.remove(query);
        queries.add(query);
        queries.subList(0, Math.max(0, queries.size() - MOST)).clear();
        position = queries.size();
    }

    /** The text to show after a step of -1 or 1 from {@code shown}. */
    String step(int step, String shown) {
        if (position == queries.size()) {
            unfinished = shown;
        }
        position = Math.max(0, Math.min(queries.size(), position + step));
        return position == queries.size() ? unfinished : queries.get(position);
    }
}
