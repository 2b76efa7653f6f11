package dev.hornbook.ide.console;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first answers of the latest query, each as values by variable. Any thread may use it. */
final class AnswerRows {
    static final int MOST = 5000;
    private static final int LONGEST_VALUE = 300;
    private static final Pattern BINDING = Pattern.compile("([\\p{Lu}_][\\p{L}\\p{N}_]*) = (.*)", Pattern.DOTALL);

    private final List<Map<String, String>> rows = new ArrayList<>();

    /** Takes the lines of an answer as the top level shows them. */
    synchronized void add(List<String> lines) {
        if (rows.size() == MOST) {
            return;
        }
        Map<String, String> row = new LinkedHashMap<>();
        for (String line : lines) {
            String cut = line.length() > LONGEST_VALUE ? line.substring(0, LONGEST_VALUE) + "..." : line;
            Matcher binding = BINDING.matcher(cut);
            if (binding.matches()) {
                row.put(binding.group(1), binding.group(2));
            } else {
                row.merge("provided that", cut, (earlier, next) -> earlier + ", " + next);
            }
        }
        rows.add(row.isEmpty() ? Map.of("answer", "true") : row);
    }

    synchronized void clear() {
        rows.clear();
    }

    synchronized List<Map<String, String>> rows() {
        return List.copyOf(rows);
    }
}
