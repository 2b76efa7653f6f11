package dev.hornbook.project.diagnosis;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.report.Edit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A change to a program's files. The edits refer to the texts that were analysed. */
public record Patch(List<Edit> edits) {
    private static final int CONTEXT = 3;
    private static final String NO_LINE_END = "\n\\ No newline at end of file";

    /** The least edit to each file that turns the analysed text into another. */
    static Patch between(Analysis analysis, Map<Path, String> texts) {
        List<Edit> edits = new ArrayList<>();
        texts.forEach((file, after) -> {
            Source source = Objects.requireNonNull(analysis.source(file));
            String before = source.text();
            int start = 0;
            int most = Math.min(before.length(), after.length());
            while (start < most && before.charAt(start) == after.charAt(start)) {
                start++;
            }
            int kept = 0;
            while (kept < most - start
                    && before.charAt(before.length() - 1 - kept) == after.charAt(after.length() - 1 - kept)) {
                kept++;
            }
            edits.add(new Edit(
                    new Span(source, start, before.length() - kept), after.substring(start, after.length() - kept)));
        });
        return new Patch(List.copyOf(edits));
    }

    /** As a unified diff, with paths from a folder after {@code a/} and {@code b/}. It follows the line ends that a file has on disk. */
    public String diff(Path folder) {
        StringBuilder diff = new StringBuilder();
        Edit.apply(edits).forEach((file, after) -> {
            Source source = edits.stream()
                    .map(edit -> edit.span().source())
                    .filter(each -> each.name().equals(file.toString()))
                    .findFirst()
                    .orElseThrow();
            String name = (file.startsWith(folder) ? folder.relativize(file) : file)
                    .toString()
                    .replace('\\', '/');
            String end = hasCarriageReturns(file) ? "\r" : "";
            List<String> before = lines(source.text(), end);
            UnifiedDiffUtils.generateUnifiedDiff(
                            "a/" + name, "b/" + name, before, DiffUtils.diff(before, lines(after, end)), CONTEXT)
                    .forEach(line -> diff.append(line).append('\n'));
        });
        return diff.toString();
    }

    private static List<String> lines(String text, String end) {
        List<String> lines =
                new ArrayList<>(text.lines().map(line -> line + end).toList());
        if (!text.isEmpty() && !text.endsWith("\n")) {
            lines.set(lines.size() - 1, text.substring(text.lastIndexOf('\n') + 1) + NO_LINE_END);
        }
        return lines;
    }

    private static boolean hasCarriageReturns(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).contains("\r\n");
        } catch (IOException unsaved) {
            return false;
        }
    }
}
