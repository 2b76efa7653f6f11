package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.editing.Navigation;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.CachedFile;
import dev.hornbook.project.analysis.index.DefinedPredicate;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.LinkedProgram;
import dev.hornbook.project.analysis.index.Linker;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.SearchPaths;
import dev.hornbook.project.analysis.programs.FileSummary;
import dev.hornbook.project.analysis.programs.FolderPrograms;
import dev.hornbook.project.analysis.programs.LoadGraph;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The programs of one snapshot. Each is linked when a question first needs it. */
final class LinkedFolder {
    final Project project;
    final Set<Path> own;
    final LoadGraph graph;
    final FolderPrograms programs;
    /** The text of hornbook.toml; empty for a lone file, which has no run goals. */
    final Source settings;

    final Set<String> ignoredChecks;
    private final SearchPaths paths;
    private final BundledLibraries libraries;
    private final String settingsText;
    private final Linker linker;
    private final IdentityHashMap<ProgramFiles, LinkedProgram> linked = new IdentityHashMap<>();

    LinkedFolder(
            Project project,
            Set<Path> own,
            LoadGraph graph,
            SearchPaths paths,
            BundledLibraries libraries,
            Linker linker,
            String settingsText) {
        this.project = project;
        this.own = own;
        this.graph = graph;
        this.paths = paths;
        this.libraries = libraries;
        this.settingsText = settingsText;
        synchronized (paths) {
            programs = new FolderPrograms(project, own, graph, paths, libraries);
        }
        this.linker = linker;
        settings = new Source(project.settingsFile().toString(), project.loneFile() == null ? settingsText : "");
        ignoredChecks = project.ignoredChecks(settingsText);
        linker.retain(programs.all().stream().map(ProgramFiles::root).collect(Collectors.toSet()));
    }

    LinkedFolder withText(Path file, String text) {
        CachedFile read = new CachedFile(new Source(file.toString(), text), project.dialect(), libraries, "", null);
        return new LinkedFolder(
                project,
                own,
                graph.with(file, new FileSummary(read, libraries)),
                paths,
                libraries,
                new Linker(project, libraries),
                settingsText);
    }

    boolean differsOnlyIn(Path file, LinkedFolder other) {
        return project.equals(other.project)
                && settingsText.equals(other.settingsText)
                && graph.paths().equals(other.graph.paths())
                && graph.paths().stream()
                        .allMatch(
                                path -> path.equals(file) || graph.summary(path).equals(other.graph.summary(path)));
    }

    synchronized LinkedProgram link(ProgramFiles program) {
        return linked.computeIfAbsent(program, key -> {
            Map<Path, CachedFile> files = new TreeMap<>();
            Map<Path, Map<Term, Path>> targets = new HashMap<>();
            // A program of an earlier snapshot may name files that are gone, and miss files that are loaded now.
            program.files().stream()
                    .filter(graph.paths()::contains)
                    .flatMap(file -> graph.closure(file).stream())
                    .distinct()
                    .forEach(file -> {
                        files.put(file, graph.summary(file).file);
                        targets.put(file, graph.targets(file));
                    });
            List<Path> listed = Stream.concat(program.loadList().stream(), program.testFiles().stream())
                    .toList();
            return linker.link(program.root(), listed, files, targets);
        });
    }

    /**
     * Every use of the predicate at a place, in each program that it matters to. Programs may share files, so a use in
     * a shared file makes the predicate matter to the other programs that hold that file.
     */
    Map<ProgramFiles, Span> sharing(ProgramFiles start, Span place) {
        Map<ProgramFiles, Span> found = new LinkedHashMap<>(Map.of(start, place));
        Set<Path> roots = new HashSet<>(Set.of(start.root()));
        Deque<ProgramFiles> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty() && !start.root().equals(project.root())) {
            ProgramFiles next = pending.pop();
            LinkedProgram program = link(next);
            DefinedPredicate predicate = predicateAt(program, Objects.requireNonNull(found.get(next)));
            Map<Path, Span> uses = new LinkedHashMap<>();
            if (predicate != null) {
                program.forEachMention(predicate, (unit, mention) -> {
                    if (mention.indicator().equals(predicate.indicator)) {
                        uses.putIfAbsent(unit.path(), mention.name());
                    }
                });
            }
            uses.forEach((file, use) -> {
                for (ProgramFiles other : programs.holding(file)) {
                    if (!roots.contains(other.root()) && predicateAt(link(other), use) != null) {
                        roots.add(other.root());
                        found.put(other, use);
                        pending.add(other);
                    }
                }
            });
        }
        return found;
    }

    /** Null unless the place names one of the program's own predicates. */
    private static @Nullable DefinedPredicate predicateAt(LinkedProgram program, Span place) {
        IndexedFile unit = program.units.get(Path.of(place.source().name()));
        Mention mention = unit == null ? null : unit.mentionAt(place.start());
        if (unit == null
                || mention == null
                || !new Navigation(program, unit).occurrences(place.start()).isEmpty()) {
            return null;
        }
        DefinedPredicate predicate = program.resolve(unit, mention);
        return predicate == null || predicate.declaration != null ? null : predicate;
    }
}
