package dev.hornbook.project.analysis.programs;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.FileLabels;
import dev.hornbook.project.Packs;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.SearchPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The programs of a folder.
 *
 * <p>A <em>root</em> is a source file that no other one loads. Loads by tests do not count, nor loads of a pack's
 * libraries from outside its library folder. A <em>program</em> is a root with all that it loads and all that
 * {@linkplain Joins joins} it. A test file is added to each program that holds all that the test needs. If it needs none
 * of those programs' roots, it is also a program by itself, so that testing a library runs no application.
 */
public final class FolderPrograms {
    /** A program while tests are being added to it. */
    private static final class Draft {
        final Path root;
        final List<Path> loadList;
        final Set<Path> code;
        final Set<Path> files;
        final Set<Path> tests = new LinkedHashSet<>();

        Draft(Path root, List<Path> loadList, Set<Path> code) {
            this.root = root;
            this.loadList = loadList;
            this.code = code;
            files = new LinkedHashSet<>(code);
        }
    }

    private final Project project;
    private final LoadGraph graph;
    private final SearchPaths paths;
    private final FileLabels labels;
    private final Set<Path> own;
    private final Joins joins;
    private final Set<Path> testSide;
    private final Set<Path> data;
    private final List<Path> libraryPaths;
    private final List<ProgramFiles> all = new ArrayList<>();
    private final Map<Path, List<ProgramFiles>> holders = new HashMap<>();
    /** The program in which each test file runs unless another is chosen. */
    private final Map<Path, Path> testHomes = new HashMap<>();

    private @Nullable ProgramFiles whole;

    /** @param own the project's files; the graph also holds those elsewhere that they load */
    public FolderPrograms(
            Project project, Set<Path> own, LoadGraph graph, SearchPaths paths, BundledLibraries libraries) {
        this.project = project;
        this.own = own;
        this.graph = graph;
        this.paths = paths;
        labels = new FileLabels(graph.paths());
        libraryPaths = project.libraryPaths();
        boolean defined = !project.settings().load().isEmpty();
        List<Path> sources = defined
                ? List.of()
                : own.stream().filter(file -> !Packs.isDescription(file)).toList();
        testSide = TestFiles.among(sources, graph, project.root());
        List<Path> roots =
                roots(sources.stream().filter(file -> !testSide.contains(file)).toList());
        List<Path> testRoots = graph.roots(testSide);
        data = DataFiles.among(roots, graph, project.root());
        joins = new Joins(
                graph,
                Stream.concat(roots.stream().filter(root -> !data.contains(root)), testRoots.stream())
                        .toList(),
                libraries);
        Map<Set<Path>, Draft> drafts = new LinkedHashMap<>();
        for (Path root : roots) {
            List<Path> loadList = data.contains(root) ? List.of(root) : joins.complete(List.of(root), false);
            // Roots that call each other make one program.
            drafts.computeIfAbsent(graph.closure(loadList), code -> new Draft(root, loadList, code));
        }
        List<Draft> programs = new ArrayList<>(drafts.values());
        testRoots.forEach(test -> addTest(test, drafts.values(), programs));
        programs.stream()
                .sorted(Comparator.comparing(draft -> draft.root))
                .map(this::finish)
                .forEach(all::add);
        if (defined) {
            all.add(whole());
        }
        all.forEach(program -> program.files().forEach(file -> holders.computeIfAbsent(file, key -> new ArrayList<>())
                .add(program)));
    }

    private List<Path> roots(List<Path> code) {
        Set<Path> roots = new TreeSet<>(graph.roots(code));
        roots.addAll(graph.roots(code.stream()
                .filter(file -> paths.packOf(file).filter(file::startsWith).isPresent())
                .toList()));
        return List.copyOf(roots);
    }

    private void addTest(Path test, Collection<Draft> tested, List<Draft> programs) {
        Path beside = Project.testedBy(test);
        List<Path> entries = joins.complete(
                Project.isTest(test) && graph.paths().contains(beside)
                        ? List.of(joins.entryFor(beside), test)
                        : List.of(test),
                true);
        Set<Path> files = graph.closure(entries);
        Set<Path> needed = new HashSet<>(files);
        needed.removeIf(file -> testSide.contains(file) || !own.contains(file));
        boolean halts = graph.mayHalt(files.stream().filter(testSide::contains).toList());
        for (Draft program : halts || needed.isEmpty() ? List.<Draft>of() : tested) {
            if (program.code.containsAll(needed) && !graph.clashes(program.files, files)) {
                entries.stream().filter(entry -> !program.code.contains(entry)).forEach(program.tests::add);
                program.files.addAll(files);
                if (needed.contains(program.root)) {
                    testHomes.putIfAbsent(test, program.root);
                }
            }
        }
        if (testHomes.putIfAbsent(test, test) == null) {
            Draft alone = new Draft(
                    test,
                    entries.stream().filter(entry -> !Project.isTest(entry)).toList(),
                    files);
            entries.stream().filter(Project::isTest).forEach(alone.tests::add);
            programs.add(alone);
        }
        graph.closure(test).stream()
                .filter(testSide::contains)
                .forEach(file -> testHomes.putIfAbsent(file, Objects.requireNonNull(testHomes.get(test))));
    }

    private ProgramFiles finish(Draft draft) {
        return new ProgramFiles(
                draft.root,
                labels.of(draft.root),
                draft.loadList,
                draft.loadList.stream()
                        .filter(entry -> !entry.equals(draft.root))
                        .toList(),
                List.copyOf(draft.tests),
                draft.files,
                packFolders(draft.files));
    }

    private List<Path> packFolders(Set<Path> files) {
        synchronized (paths) {
            return files.stream()
                    .filter(file -> !isInstalled(file))
                    .flatMap(file -> paths.packOf(file).stream())
                    .distinct()
                    .filter(folder -> !libraryPaths.contains(folder))
                    .toList();
        }
    }

    /** In the order of their roots. If the settings say what to load, that is the only one. */
    public List<ProgramFiles> all() {
        return Collections.unmodifiableList(all);
    }

    /** The whole folder as one program. */
    public synchronized ProgramFiles whole() {
        if (whole == null) {
            List<Path> libraries = project.ownLibraries();
            List<Path> loadList = !project.settings().load().isEmpty()
                    ? project.loadList()
                    : graph.roots(own.stream()
                            .filter(file -> !Project.isTest(file)
                                    && !Packs.isDescription(file)
                                    && libraries.stream().noneMatch(file::startsWith))
                            .toList());
            whole = new ProgramFiles(
                    project.root(), project.name(), loadList, List.of(), project.testFiles(), graph.paths(), List.of());
        }
        return whole;
    }

    /** One file with what it loads itself, and the .plt file beside it. */
    public ProgramFiles alone(Path file) {
        Path code =
                Project.isTest(file) && graph.paths().contains(Project.testedBy(file)) ? Project.testedBy(file) : file;
        Draft draft = new Draft(file, List.of(code), graph.closure(code));
        Path tests = code.resolveSibling(code.getFileName() + "t");
        if (Project.isTest(tests) && graph.paths().contains(tests)) {
            draft.tests.add(tests);
            draft.files.addAll(graph.closure(tests));
        }
        return finish(draft);
    }

    /** The programs that hold a file. The first is the one that it belongs to unless another is chosen. */
    public List<ProgramFiles> holding(Path file) {
        List<ProgramFiles> found = holders.getOrDefault(file, List.of());
        if (found.size() < 2) {
            return found.isEmpty() && graph.paths().contains(file) ? List.of(alone(file)) : found;
        }
        Path home = testHomes.getOrDefault(file, file);
        return found.stream()
                .sorted(Comparator.comparing(
                                (ProgramFiles program) -> !program.root().equals(home))
                        .thenComparing(program -> testSide.contains(program.root()))
                        .thenComparing(program -> !graph.closure(program.root()).contains(file))
                        .thenComparingInt(program -> -SearchPaths.closeness(program.root(), file))
                        .thenComparingInt(program -> -program.files().size()))
                .toList();
    }

    /** Whether a file is input that a program of the folder reads  in a notation of its own. */
    public boolean isData(Path file) {
        return data.contains(file);
    }

    /** Whether a file is part of an installed pack, whose problems are not the user's. */
    public boolean isInstalled(Path file) {
        return !own.contains(file) && paths.isInstalled(file);
    }

    /** Whether a file begins a test unit. */
    public boolean hasTests(Path file) {
        return !graph.summary(file).testUnits.isEmpty()
                || graph.summary(file).unreadWords.contains("begin_tests")
                || Project.isTest(file);
    }

    /** The files that a program could load in order to get a predicate. */
    public Set<Path> providers(Indicator predicate) {
        return joins.providers(predicate);
    }

    public FileLabels labels() {
        return labels;
    }
}
