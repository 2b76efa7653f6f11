package dev.hornbook.ide.versions;

import com.github.difflib.DiffUtils;
import java.util.ArrayList;
import java.util.List;

/** How two texts differ, line by line. Lines are counted from 0, and end in LF. */
public record Differences(List<String> before, List<String> after, List<Hunk> hunks) {
    private static final int CONTEXT = 3;

    /** The lines from {@code oldStart} up to {@code oldEnd} have become those from {@code start} up to {@code end}. */
    public record Hunk(int oldStart, int oldEnd, int start, int end) {
        /** Whether a line of the new text belongs to it. Lines that are only gone belong to the line below them. */
        boolean holds(int line) {
            return line >= start && line < Math.max(end, start + 1);
        }
    }

    /** A line of a listing; {@code sign} is {@code +}, {@code -}, a space, {@code @} where lines are left out, or {@code #} for a file's name. */
    public record Row(char sign, int number, String text) {}

    public static Differences of(String before, String after) {
        List<String> old = List.of(before.split("\n", -1));
        List<String> fresh = List.of(after.split("\n", -1));
        return new Differences(
                old,
                fresh,
                DiffUtils.diff(old, fresh).getDeltas().stream()
                        .map(delta -> new Hunk(
                                delta.getSource().getPosition(),
                                delta.getSource().getPosition()
                                        + delta.getSource().size(),
                                delta.getTarget().getPosition(),
                                delta.getTarget().getPosition()
                                        + delta.getTarget().size()))
                        .toList());
    }

    /** The new text with one change taken back. */
    public String without(Hunk hunk) {
        List<String> lines = new ArrayList<>(after.subList(0, hunk.start));
        lines.addAll(before.subList(hunk.oldStart, hunk.oldEnd));
        lines.addAll(after.subList(hunk.end, after.size()));
        return String.join("\n", lines);
    }

    /** The same texts with only one of their changes listed. */
    Differences only(Hunk hunk) {
        return new Differences(before, after, List.of(hunk));
    }

    /** The changes with a few lines around each. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < hunks.size(); i++) {
            Hunk hunk = hunks.get(i);
            if (hunk.start - CONTEXT > next && i > 0) {
                rows.add(new Row('@', -1, ""));
            }
            list(rows, ' ', after, Math.max(next, hunk.start - CONTEXT), hunk.start);
            list(rows, '-', before, hunk.oldStart, hunk.oldEnd);
            list(rows, '+', after, hunk.start, hunk.end);
            next = Math.min(hunk.end + CONTEXT, i + 1 < hunks.size() ? hunks.get(i + 1).start : after.size());
            list(rows, ' ', after, hunk.end, next);
        }
        return rows;
    }

    private static void list(List<Row> rows, char sign, List<String> lines, int from, int to) {
        for (int line = from; line < to; line++) {
            rows.add(new Row(sign, line, lines.get(line)));
        }
    }
}
