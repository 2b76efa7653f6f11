package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.refactoring.Proposal;
import dev.hornbook.project.analysis.refactoring.Refactorings;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.Patch;
import dev.hornbook.project.diagnosis.trial.Deadline;
import dev.hornbook.project.diagnosis.trial.Subject;
import dev.hornbook.project.diagnosis.trial.TrialEngine;
import dev.hornbook.project.files.FileTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Applies each refactoring at random places of the examples, one after another, and runs their tests. The properties
 * {@code refactor.folder}, {@code refactor.rounds} and {@code refactor.seed} try other projects, and for longer.
 */
class RandomRefactoringsTest {
    private static final Path PROJECTS = Path.of(System.getProperty("refactor.folder", "../examples"));
    private static final int ROUNDS = Integer.getInteger("refactor.rounds", 1);
    private static final int DRAWS = 12;

    private enum Kind {
        EXTRACT,
        INLINE,
        ADD,
        REORDER,
        REMOVE,
        MOVE,
        CREATE
    }

    private final Catalog catalog = Catalog.load();
    private final Random random = new Random(Long.getLong("refactor.seed", 1));
    private final Map<Kind, Integer> applied = new EnumMap<>(Kind.class);

    @Test
    void theTestsOfEveryExampleStillPass(@TempDir Path copies) throws Exception {
        try (Stream<Path> folders = Files.list(PROJECTS)) {
            for (Path example : folders.sorted().toList()) {
                refactor(FileTree.copyInto(example, copies));
            }
        }
        System.out.println("refactorings applied: " + applied);
        for (Kind kind : Kind.values()) {
            assertTrue(applied.getOrDefault(kind, 0) >= 5, applied.toString());
        }
    }

    private void refactor(Path folder) throws Exception {
        Path spare = Files.writeString(folder.resolve("spare.pl"), ":- module(spare, []).\n");
        Analyzer analyzer = new Analyzer(Project.open(folder), catalog);
        Map<Path, String> texts = new HashMap<>();
        Analysis analysis = analyzer.analyse();
        String expected = results(analysis);
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder done = new StringBuilder();
            for (Kind kind : Kind.values()) {
                Proposal proposal = draw(kind, analysis, spare);
                if (proposal != null) {
                    done.append(proposal.title()).append('\n').append(new Patch(proposal.edits()).diff(folder));
                    texts.putAll(Edit.apply(proposal.edits()));
                    for (Map.Entry<Path, String> text : texts.entrySet()) {
                        Files.writeString(text.getKey(), text.getValue());
                    }
                    analysis = analyzer.analyse(texts, () -> false, percent -> {});
                    applied.merge(kind, 1, Integer::sum);
                }
            }
            assertEquals(expected, results(analysis), done.toString());
        }
    }

    private Proposal draw(Kind kind, Analysis analysis, Path spare) throws Exception {
        LinkedProgram program =
                analysis.linked(TestPlan.ofFolder(analysis).get(0).program());
        List<Mention> places = program.units.values().stream()
                .flatMap(unit -> unit.index().mentions.stream().filter(mention -> {
                    DefinedPredicate predicate = program.resolve(unit, mention);
                    return kind == Kind.EXTRACT || kind == Kind.CREATE
                            ? mention.calls() && mention.owner() != null
                            : predicate != null
                                    && predicate.declaration == null
                                    && (kind != Kind.REMOVE
                                            || mention.clause().span().text().contains("_Added"));
                }))
                .toList();
        for (int i = 0; i < DRAWS && !places.isEmpty(); i++) {
            try {
                Proposal proposal = propose(kind, analysis, places, random.nextInt(places.size()), spare);
                if (proposal.doubts().isEmpty()) {
                    return proposal;
                }
            } catch (Refusal refusal) {
                assertFalse(refusal.getMessage().contains("could not be read after"), refusal.getMessage());
            }
        }
        return null;
    }

    private Proposal propose(Kind kind, Analysis analysis, List<Mention> places, int index, Path spare)
            throws Exception {
        Mention place = places.get(index);
        Path file = Path.of(place.name().source().name());
        int caret = place.name().start();
        Refactorings refactorings = new Refactorings(analysis, file);
        if (kind == Kind.EXTRACT) {
            Mention last = places.get(Math.min(places.size() - 1, index + random.nextInt(3)));
            int start = place.term().span().start();
            int end = Math.max(
                    start,
                    (last.clause().equals(place.clause()) ? last : place)
                            .term()
                            .span()
                            .end());
            return refactorings.extract(start, end, "part" + random.nextInt(1_000_000));
        }
        if (kind == Kind.INLINE || kind == Kind.MOVE) {
            List<Path> modules = refactorings.destinations(caret);
            return kind == Kind.INLINE
                    ? refactorings.inline(caret)
                    : refactorings.move(
                            caret, random.nextBoolean() ? spare : modules.get(random.nextInt(modules.size())));
        }
        if (kind == Kind.CREATE) {
            return createInDeadBranch(analysis, file, place.clause().span());
        }
        List<String> arguments = new ArrayList<>(refactorings.arguments(caret));
        switch (kind) {
            case ADD ->
                arguments.add(
                        random.nextInt(arguments.size() + 1),
                        "Added" + random.nextInt(1000) + (random.nextBoolean() ? " = f(1)" : ""));
            case REORDER -> Collections.shuffle(arguments, random);
            default -> arguments.removeIf(name -> name.startsWith("Added"));
        }
        return refactorings.changeArguments(caret, String.join(", ", arguments));
    }

    /** Adds a rule that calls something new to the end of a file, and creates that. */
    private Proposal createInDeadBranch(Analysis analysis, Path file, Span clause) throws Refusal {
        String name = "missing" + random.nextInt(1_000_000);
        Source source = clause.source();
        String text = source.text() + "\nuses_" + name + (random.nextBoolean() ? "(X) --> " : "(X) :- ") + name
                + "(X, [1]).\n";
        Analysis edited = analysis.edited(analysis.programOf(file), Map.of(file, text));
        Proposal created = new Refactorings(edited, file).create(text.lastIndexOf(name));
        Map<Path, String> after = new HashMap<>(Map.of(file, text));
        after.putAll(Edit.apply(created.edits()));
        assertTrue(analysis.edited(analysis.programOf(file), after).diagnostics(file).stream()
                .noneMatch(each -> each.message().startsWith(name)));
        List<Edit> edits = new ArrayList<>();
        after.forEach((path, whole) -> edits.add(new Edit(
                new Span(analysis.source(path), 0, analysis.source(path).text().length()), whole)));
        return new Proposal(created.title(), edits, List.of(), List.of(), 0);
    }

    /** The errors of loading, and how each test ends. */
    private static String results(Analysis analysis) throws Refusal {
        StringBuilder results = new StringBuilder();
        for (TestPlan plan : TestPlan.ofFolder(analysis)) {
            try (TrialEngine engine = new TrialEngine(
                    new Subject(plan), Map.of(), null, new Deadline(Duration.ofMinutes(5), () -> false))) {
                engine.runAll();
                engine.loadErrors()
                        .forEach(error -> results.append(error.text()).append('\n'));
                engine.cases.forEach(each ->
                        results.append(each.label() + " " + engine.outcome(each).kind() + "\n"));
            }
        }
        return results.toString().lines().distinct().sorted().collect(Collectors.joining("\n"));
    }
}
