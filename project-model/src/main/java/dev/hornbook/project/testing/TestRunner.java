package dev.hornbook.project.testing;

import dev.hornbook.engine.Answer;
import dev.hornbook.engine.Engine;
import dev.hornbook.engine.Query;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The plunit tests that an engine has loaded. Every method runs Prolog, so it belongs on the engine's thread. */
public final class TestRunner {
    private final Engine engine;
    private final @Nullable TestOutput output;

    public TestRunner(Engine engine) {
        this(engine, null);
    }

    /** With the engine's {@code output}, each result tells what its test printed. */
    public TestRunner(Engine engine, @Nullable TestOutput output) {
        this.output = output;
        this.engine = engine;
    }

    /** Loads the test files of a project whose programs are loaded; one beside a module goes into that module. */
    public void loadTests(Project project) {
        loadTests(project.testFiles());
    }

    /** Loads a program and its test files. */
    public void load(ProgramFiles program) {
        program.loadList().forEach(this::ensureLoaded);
        loadTests(program.testFiles());
    }

    /** Loads test files, and the .plt file beside each file that is loaded. */
    public void loadTests(List<Path> files) {
        engine.succeeds("use_module(library(plunit)), load_test_files([])");
        files.forEach(this::ensureLoaded);
    }

    public void ensureLoaded(Path file) {
        answers(
                "ensure_loaded(File)",
                Map.of("File", new Atom(file.toAbsolutePath().normalize().toString())));
    }

    /** All tests, unit by unit, in the order of the source. */
    public List<TestCase> tests() {
        engine.succeeds("use_module(library(plunit), [])");
        Map<String, Optional<Source>> sources = new HashMap<>();
        List<TestCase> tests = new ArrayList<>();
        for (Answer answer : answers("'library(plunit)':listed(Unit, Index, Name, File, Start, End)", Map.of())) {
            int end = number(answer, "End");
            Span span = sources.computeIfAbsent(text(answer, "File"), TestRunner::read)
                    .filter(source -> end <= source.text().length())
                    .map(source -> new Span(source, number(answer, "Start"), end))
                    .orElse(null);
            tests.add(new TestCase(text(answer, "Unit"), number(answer, "Index"), text(answer, "Name"), span));
        }
        return tests;
    }

    /** Runs every test; the results of a unit arrive when that unit is done. */
    public void runAll(Consumer<TestResult> listener) {
        run(test -> true, listener);
    }

    /** Runs the units that have a wanted test. */
    public void run(Predicate<TestCase> wanted, Consumer<TestResult> listener) {
        Map<String, List<TestCase>> units = new LinkedHashMap<>();
        for (TestCase test : tests()) {
            units.computeIfAbsent(test.unit(), unit -> new ArrayList<>()).add(test);
        }
        units.forEach((unit, tests) -> {
            for (Answer answer : tests.stream().anyMatch(wanted) ? ran(unit, 0) : List.<Answer>of()) {
                listener.accept(result(tests.get(number(answer, "Index") - 1), answer));
            }
        });
    }

    /** Runs one test, between the set-up and clean-up of its unit. */
    public List<TestResult> run(TestCase test) {
        return ran(test.unit(), test.index()).stream()
                .map(answer -> result(test, answer))
                .toList();
    }

    private List<Answer> ran(String unit, int index) {
        return answers(
                "'library(plunit)':ran(Unit, Wanted, Start, Separator, Index, Status, Message)",
                Map.of(
                        "Unit",
                        new Atom(unit),
                        "Wanted",
                        new Int(index),
                        "Start",
                        mark(TestOutput.START),
                        "Separator",
                        mark(TestOutput.SEPARATOR)));
    }

    private Atom mark(char character) {
        return new Atom(output == null ? "" : String.valueOf(character));
    }

    private List<Answer> answers(String goal, Map<String, Term> parameters) {
        List<Answer> answers = new ArrayList<>();
        try (Query query = engine.query(goal, parameters)) {
            for (Answer answer = query.next(); answer != null; answer = query.next()) {
                answers.add(answer);
            }
        }
        return answers;
    }

    private TestResult result(TestCase test, Answer answer) {
        String status = text(answer, "Status").toUpperCase(Locale.ROOT);
        return new TestResult(
                test, TestResult.Status.valueOf(status), text(answer, "Message"), output == null ? "" : output.next());
    }

    private static Optional<Source> read(String file) {
        try {
            return Optional.of(
                    new Source(file, TextFile.read(Path.of(file), null).text()));
        } catch (FileProblem unreadable) {
            return Optional.empty();
        }
    }

    private static String text(Answer answer, String variable) {
        return ((Atom) answer.get(variable)).name();
    }

    private static int number(Answer answer, String variable) {
        return (int) ((Int) answer.get(variable)).longValue();
    }
}
