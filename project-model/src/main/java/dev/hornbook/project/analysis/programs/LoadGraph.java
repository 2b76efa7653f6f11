package dev.hornbook.project.analysis.programs;

import dev.hornbook.engine.term.Term;
import dev.hornbook.project.analysis.index.ParsedFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The files of a folder, and which loads which. */
public final class LoadGraph {
    final Map<Path, FileSummary> files;
    private final Map<Path, Map<Term, Path>> targets;
    private final Map<Path, Set<Path>> closures = new ConcurrentHashMap<>();

    /** @param targets for each file, the files that it loads, by how it writes them */
    public LoadGraph(Map<Path, FileSummary> files, Map<Path, Map<Term, Path>> targets) {
        this.files = files;
        this.targets = targets;
    }

    /** The same graph with another summary for one file. */
    public LoadGraph with(Path file, FileSummary summary) {
        Map<Path, FileSummary> all = new TreeMap<>(files);
        all.put(file, summary);
        return new LoadGraph(all, targets);
    }

    public Set<Path> paths() {
        return Collections.unmodifiableSet(files.keySet());
    }

    public FileSummary summary(Path file) {
        return Objects.requireNonNull(files.get(file));
    }

    public Map<Term, Path> targets(Path file) {
        return targets.getOrDefault(file, Map.of());
    }

    /** The files that loading this one loads at once, and not only if a rule is called. */
    List<Path> loadedBy(Path file) {
        ParsedFile parsed = summary(file).file.alone;
        return parsed.loads.stream()
                .filter(request -> !parsed.laterLoads.contains(request))
                .map(request -> targets(file).get(request.specification()))
                .filter(target -> target != null && !target.equals(file))
                .toList();
    }

    /** The file with all that it loads, sooner or later. */
    public Set<Path> closure(Path file) {
        return closures.computeIfAbsent(
                file, start -> reach(start, next -> targets(next).values()));
    }

    /** The file with all that loading it loads at once. */
    Set<Path> loadedWith(Path file) {
        return reach(file, this::loadedBy);
    }

    Set<Path> closure(Collection<Path> entries) {
        Set<Path> all = new LinkedHashSet<>();
        entries.forEach(entry -> all.addAll(closure(entry)));
        return all;
    }

    private static Set<Path> reach(Path start, Function<Path, Collection<Path>> next) {
        Set<Path> reached = new LinkedHashSet<>(List.of(start));
        Deque<Path> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            next.apply(pending.pop()).stream().filter(reached::add).forEach(pending::add);
        }
        return reached;
    }

    /** Those of the files that none of the others loads. Of files that load each other in a ring, the first stands for it. */
    List<Path> roots(Collection<Path> among) {
        Set<Path> loaded = new HashSet<>();
        among.forEach(file -> loaded.addAll(loadedBy(file)));
        List<Path> roots = new ArrayList<>();
        Set<Path> reached = new HashSet<>();
        for (Path file :
                among.stream().sorted(Comparator.comparing(loaded::contains)).toList()) {
            if (!reached.contains(file)) {
                Set<Path> below = loadedWith(file);
                if (loaded.contains(file)) {
                    roots.removeAll(below);
                }
                roots.add(file);
                reached.addAll(below);
            }
        }
        return roots;
    }

    boolean mayHalt(Collection<Path> paths) {
        return FileSummary.mayHalt(paths.stream().map(this::summary).toList());
    }

    /** Whether one of the newcomers would replace a predicate or a test unit of the files that are there. */
    boolean clashes(Set<Path> present, Set<Path> newcomers) {
        for (Path newcomer : newcomers) {
            FileSummary added = summary(newcomer);
            if (!present.contains(newcomer)
                    && present.stream()
                            .filter(file -> !newcomers.contains(file))
                            .map(this::summary)
                            .anyMatch(other -> !Collections.disjoint(other.owns, added.owns)
                                    || !Collections.disjoint(other.testUnits, added.testUnits))) {
                return true;
            }
        }
        return false;
    }
}
