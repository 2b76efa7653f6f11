package dev.hornbook.ide.editor;

import java.util.List;

/** Shifts and comments whole lines, as functions of text. */
final class Lines {
    static final int WIDTH = 4;

    private static final String STEP = " ".repeat(WIDTH);

    private Lines() {}

    static List<String> indent(List<String> lines) {
        return lines.stream().map(line -> line.isEmpty() ? line : STEP + line).toList();
    }

    static List<String> outdent(List<String> lines) {
        return lines.stream().map(line -> line.replaceFirst("^(\t| {1,4})", "")).toList();
    }

    /** Comments the lines out, or in again if all are comments. */
    static List<String> toggleComment(List<String> lines) {
        List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
        if (filled.stream().allMatch(line -> line.stripLeading().startsWith("%"))) {
            return lines.stream().map(line -> line.replaceFirst("% ?", "")).toList();
        }
        int margin = filled.stream()
                .mapToInt(line -> leading(line, 0).length())
                .min()
                .orElse(0);
        return lines.stream()
                .map(line -> line.isBlank() ? line : line.substring(0, margin) + "% " + line.substring(margin))
                .toList();
    }

    static String leading(String text, int from) {
        int end = from;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(from, end);
    }
}
