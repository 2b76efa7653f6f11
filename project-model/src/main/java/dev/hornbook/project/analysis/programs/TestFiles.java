package dev.hornbook.project.analysis.programs;

import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Tells the files that exist for testing from those of the programs under test. */
final class TestFiles {
    private static final Set<String> FOLDERS = Set.of("t", "test", "tests", "spec");
    private static final Pattern MARK = Pattern.compile("^tests?([_.-]|$)|[_.-](tests?|spec)$|Tests?$");

    private TestFiles() {}

    /**
     * The .plt files, the files that hold nothing but test units, and those that are named or placed as tests and hold
     * units, load them or are loaded by them. A file that a program loads is part of that program in any case.
     */
    static Set<Path> among(Collection<Path> files, LoadGraph graph, Path root) {
        Set<Path> tests = new TreeSet<>();
        for (Path file : files) {
            FileSummary summary = graph.summary(file);
            boolean reachesUnits = isMarked(file, root)
                    && graph.closure(file).stream()
                            .anyMatch(other -> !graph.summary(other).testUnits.isEmpty());
            if (Project.isTest(file) || reachesUnits || (!summary.testUnits.isEmpty() && !summary.hasCode)) {
                graph.closure(file).stream()
                        .filter(other -> other.equals(file) || isMarked(other, root))
                        .forEach(tests::add);
            }
        }
        for (Path file : files) {
            if (!tests.contains(file)) {
                tests.removeAll(graph.loadedWith(file));
            }
        }
        return tests;
    }

    /** Whether a test's name is the other file's, with or without a word for test. */
    static boolean isNamedAfter(Path test, Path other) {
        return MARK.matcher(stem(test)).replaceAll("").equals(stem(other));
    }

    private static boolean isMarked(Path file, Path root) {
        if (file.startsWith(root)) {
            for (Path name : root.relativize(file)) {
                if (FOLDERS.contains(name.toString())) {
                    return true;
                }
            }
        }
        return MARK.matcher(stem(file)).find();
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }
}
