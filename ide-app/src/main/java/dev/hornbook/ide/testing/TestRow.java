package dev.hornbook.ide.testing;

import dev.hornbook.project.testing.TestCase;
import dev.hornbook.project.testing.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line of the Tests pane: a test, with its result once it has run. */
record TestRow(TestCase test, @Nullable TestResult result) {
    /** The tests that are in the text now, with the results that they had. One made by the program stays if it ran. */
    static List<TestRow> merge(List<TestRow> rows, List<TestCase> before, List<TestCase> now) {
        Map<String, List<TestRow>> ran = new LinkedHashMap<>();
        rows.stream().filter(row -> row.result != null).forEach(row -> ran.computeIfAbsent(
                        title(row.test), title -> new ArrayList<>())
                .add(row));
        Map<String, List<TestCase>> namesakes = new LinkedHashMap<>();
        now.forEach(test -> namesakes
                .computeIfAbsent(title(test), title -> new ArrayList<>())
                .add(test));
        List<TestRow> merged = new ArrayList<>();
        namesakes.forEach((title, tests) -> {
            List<TestRow> results = ran.remove(title);
            if (results == null) {
                tests.forEach(test -> merged.add(new TestRow(test, null)));
            } else {
                results.forEach(row -> merged.add(tests.size() == 1 ? new TestRow(tests.get(0), row.result) : row));
            }
        });
        before.forEach(test -> ran.remove(title(test)));
        ran.values().forEach(merged::addAll);
        return merged;
    }

    static String title(TestCase test) {
        return test.unit() + ": " + test.name();
    }

    boolean is(TestResult.Status status) {
        return result != null && result.status() == status;
    }

    String message() {
        return result == null ? "" : result.message();
    }

    String printed() {
        return result == null ? "" : result.printed();
    }
}
