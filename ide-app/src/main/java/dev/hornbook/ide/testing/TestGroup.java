package dev.hornbook.ide.testing;

import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.workspace.FileNames;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A line of the tree of tests: a file, a unit, or one test.
 *
 * @param key tells it from all other lines, also after a run
 * @param rows the tests at or below it
 */
record TestGroup(String key, String title, List<TestRow> rows, List<TestGroup> parts) {
    /** The files, each with its units, each with its tests. */
    static List<TestGroup> byFile(List<TestRow> rows, FileNames names) {
        return split(
                "",
                rows,
                row -> fileOf(row, names),
                (file, inFile) -> split(file, inFile, row -> row.test().unit(), TestGroup::leaves));
    }

    boolean isTest() {
        return parts.isEmpty();
    }

    /** Whether a test of a newly loaded program is one of these. */
    boolean holds(TestCase test) {
        return rows.stream().anyMatch(row -> TestRow.title(row.test()).equals(TestRow.title(test)));
    }

    long count(TestResult.Status status) {
        return rows.stream().filter(row -> row.is(status)).count();
    }

    String detail() {
        if (isTest()) {
            return rows.get(0).message().replaceAll("\\s+", " ");
        }
        long failed = count(TestResult.Status.FAILED);
        return (failed > 0 ? failed + " of " : "")
                + rows.size()
                + (failed > 0 ? " failed" : rows.size() == 1 ? " test" : " tests");
    }

    private static String fileOf(TestRow row, FileNames names) {
        Span span = row.test().span();
        return span == null ? "Made by the program" : names.name(Place.of(span).file());
    }

    private static List<TestGroup> split(
            String above,
            List<TestRow> rows,
            Function<TestRow, String> title,
            BiFunction<String, List<TestRow>, List<TestGroup>> parts) {
        Map<String, List<TestRow>> groups =
                rows.stream().collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> {
                    String key = above + "/" + group.getKey();
                    return new TestGroup(key, group.getKey(), group.getValue(), parts.apply(key, group.getValue()));
                })
                .toList();
    }

    private static List<TestGroup> leaves(String above, List<TestRow> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(
                        i -> new TestGroup(above + "/" + i, rows.get(i).test().name(), List.of(rows.get(i)), List.of()))
                .toList();
    }
}
