package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Symbol;
import dev.hornbook.project.testing.TestCase;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One program to load for a run of tests.
 *
 * @param testFiles the files whose tests are meant; the program may load others that have tests too
 */
public record TestPlan(Analysis analysis, ProgramFiles program, Set<Path> testFiles) {
    /** What testing a folder or a file means: one plan for each program that has tests. */
    public static List<TestPlan> of(Path path) throws ProjectException {
        Project project = Project.open(path);
        Path file = project.loneFile();
        return file == null
                ? ofFolder(new Analyzer(project).analyse())
                : List.of(ofFile(Analyzer.around(file).analyse(), file));
    }

    /**
     * The program in which to run a goal: that of a file, or of a folder the one that defines most of the goal's names.
     *
     * @throws Refusal if the folder has no program
     */
    public static TestPlan forGoal(Path path, String goal) throws ProjectException, Refusal {
        Project project = Project.open(path);
        if (project.loneFile() != null) {
            return of(path).get(0);
        }
        Analysis analysis = new Analyzer(project).analyse();
        Set<String> words = new HashSet<>(List.of(goal.split("[^\\p{L}\\p{N}_]+", -1)));
        ProgramFiles best = analysis.programs().stream()
                .max(Comparator.comparingLong((ProgramFiles program) -> analysis.within(program).symbols("").stream()
                                .filter(symbol ->
                                        words.contains(symbol.indicator().name()))
                                .count())
                        .thenComparingInt(program -> program.files().size()))
                .orElseThrow(() -> new Refusal(path + " holds no Prolog file"));
        return new TestPlan(analysis, best, best.files());
    }

    /** A folder's only program is loaded even if no test is seen in it, since an error may hide one. */
    public static List<TestPlan> ofFolder(Analysis analysis) {
        return (analysis.programs().size() == 1 ? analysis.programs() : analysis.testedPrograms())
                .stream()
                        .map(program -> new TestPlan(analysis, program, program.files()))
                        .toList();
    }

    /** A file is loaded alone if it has tests and needs nothing else. Otherwise its program is. */
    public static TestPlan ofFile(Analysis analysis, Path file) {
        ProgramFiles alone = Objects.requireNonNull(analysis.alone(file));
        ProgramFiles program = Objects.requireNonNull(analysis.programOf(file));
        if (analysis.within(alone).tests().isEmpty() && program.root().equals(file)) {
            return new TestPlan(analysis, program, program.files());
        }
        Set<Path> meant = new HashSet<>(alone.files());
        alone.files().forEach(loaded -> meant.add(loaded.resolveSibling(loaded.getFileName() + "t")));
        if (isComplete(analysis.linked(alone))) {
            return new TestPlan(analysis, alone, meant);
        }
        Stream<Path> tests = Stream.concat(
                alone.loadList().stream()
                        .filter(own -> !analysis.linked(program).isIncluded(own)),
                alone.testFiles().stream());
        return new TestPlan(
                analysis,
                new ProgramFiles(
                        program.root(),
                        program.name(),
                        program.loadList(),
                        program.joined(),
                        Stream.concat(program.testFiles().stream(), tests)
                                .distinct()
                                .toList(),
                        program.files(),
                        program.libraryFolders()),
                meant);
    }

    private static boolean isComplete(LinkedProgram program) {
        return program.units.values().stream()
                .allMatch(unit -> unit.file().skipped.isEmpty()
                        && unit.index().mentions.stream().noneMatch(mention -> program.isUnresolved(unit, mention)));
    }

    public Project project() {
        return analysis.project();
    }

    /** Whether a test that the program has loaded is one of those that are meant. */
    public boolean wants(TestCase test) {
        Span span = test.span();
        Path file = span == null ? null : Path.of(span.source().name());
        return file == null || testFiles.contains(file) || analysis.source(file) == null;
    }

    /** Whether the two would replace a predicate or a test unit of each other if they were loaded together. */
    public boolean clashesWith(TestPlan other) {
        Map<String, String> places = places();
        return other.places().entrySet().stream()
                .anyMatch(place ->
                        !places.getOrDefault(place.getKey(), place.getValue()).equals(place.getValue()));
    }

    private Map<String, String> places() {
        Map<String, String> files = new HashMap<>();
        Analysis own = analysis.within(program);
        for (Symbol symbol : own.symbols("")) {
            if (!symbol.dynamic() && !symbol.indicator().name().equals("test")) {
                files.put(
                        symbol.module() + ":" + symbol.indicator(),
                        symbol.span().source().name());
            }
        }
        own.tests()
                .forEach(test -> files.put(
                        test.unit(),
                        Objects.requireNonNull(test.span()).source().name()));
        return files;
    }
}
