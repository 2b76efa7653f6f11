package dev.hornbook.project.analysis.programs;

import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.analysis.index.BundledLibraries;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.index.SearchPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Completes a program with the roots that it uses without loading them.
 *
 * <p>A root joins if it is the only one that has a predicate, module or operator that the program lacks. Of several,
 * only the nearest in the tree of folders count, and a test prefers the one that it is named after. A root never joins
 * if it would replace a predicate of the program, nor, unless a test asks for it, if loading it may halt.
 */
final class Joins {
    private final LoadGraph graph;
    private final BundledLibraries libraries;
    /** For each name, the files to load in order to get it. */
    private final Map<Indicator, Set<Path>> providers = new HashMap<>();

    private final Map<String, Set<Path>> operatorProviders = new HashMap<>();
    private final Map<Path, List<Path>> rootsAbove = new HashMap<>();

    Joins(LoadGraph graph, List<Path> roots, BundledLibraries libraries) {
        this.graph = graph;
        this.libraries = libraries;
        for (Path root : roots) {
            graph.loadedWith(root).forEach(file -> rootsAbove
                    .computeIfAbsent(file, key -> new ArrayList<>())
                    .add(root));
        }
        rootsAbove.keySet().forEach(file -> {
            FileSummary summary = graph.summary(file);
            Path entry = entryFor(file);
            ParsedFile parsed = summary.file.alone;
            if (parsed.module != null || graph.summary(entry).file.alone.module == null) {
                summary.offers.forEach(name ->
                        providers.computeIfAbsent(name, key -> new TreeSet<>()).add(entry));
            } else {
                summary.offers.stream()
                        .filter(graph.summary(entry).offers::contains)
                        .forEach(name -> providers
                                .computeIfAbsent(name, key -> new TreeSet<>())
                                .add(entry));
            }
            operatorsOf(file).forEach(operator -> operatorProviders
                    .computeIfAbsent(operator.name(), key -> new TreeSet<>())
                    .add(entry));
        });
    }

    /** What to load in order to get a file: itself if it is a module, is shared or belongs to a script, else its root. */
    Path entryFor(Path file) {
        List<Path> above = rootsAbove.getOrDefault(file, List.of());
        return above.size() == 1
                        && !above.get(0).equals(file)
                        && graph.summary(file).file.alone.module == null
                        && !graph.mayHalt(graph.closure(above.get(0)))
                ? above.get(0)
                : file;
    }

    /** The files that offer a predicate. */
    Set<Path> providers(Indicator name) {
        return providers.getOrDefault(name, Set.of());
    }

    /** The entries, preceded by what joins them. Each comes before those that needed it. */
    List<Path> complete(List<Path> entries, boolean forTest) {
        List<Path> all = new ArrayList<>(entries);
        Path asker = entries.get(entries.size() - 1);
        for (Path next = next(asker, all, forTest); next != null; next = next(asker, all, forTest)) {
            Set<Path> loaded = graph.loadedWith(next);
            all.removeIf(entry -> !entry.equals(asker) && loaded.contains(entry) && !isModule(entry));
            all.add(operatorsOf(next).isEmpty() ? afterOperators(all, asker) : 0, next);
        }
        return all;
    }

    /** Files that declare operators stay in front, since the others may be written with them. */
    private int afterOperators(List<Path> all, Path asker) {
        int index = 0;
        while (!all.get(index).equals(asker) && !operatorsOf(all.get(index)).isEmpty()) {
            index++;
        }
        return index;
    }

    private @Nullable Path next(Path asker, List<Path> entries, boolean forTest) {
        Set<Path> present = graph.closure(entries);
        for (Path entry : entries) {
            // A module that only another entry loads is not seen from this one.
            Set<Path> seen = new HashSet<>(graph.closure(entry));
            present.stream()
                    .filter(file -> entries.contains(file) || !isModule(file))
                    .forEach(seen::add);
            Map<Path, Boolean> verdicts = new HashMap<>();
            Predicate<Path> fits = candidate -> verdicts.computeIfAbsent(
                    candidate,
                    key -> !seen.contains(candidate)
                            && (forTest || !graph.mayHalt(graph.closure(candidate)))
                            && !graph.clashes(present, graph.closure(candidate)));
            Path found = next(graph.closure(entry), seen, fits, forTest ? asker : null);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private @Nullable Path next(Set<Path> files, Set<Path> seen, Predicate<Path> fits, @Nullable Path test) {
        for (Path file : files) {
            Path found = forOperators(file, seen, fits);
            if (found != null) {
                return found;
            }
        }
        for (Path file : files) {
            for (Indicator name : graph.summary(file).needs) {
                Set<Path> candidates = providers(name);
                Path only = candidates.isEmpty() || candidates.stream().anyMatch(seen::contains) || isThere(name, seen)
                        ? null
                        : only(candidates, file, test);
                if (only != null && fits.test(only)) {
                    return only;
                }
            }
        }
        return null;
    }

    private boolean isModule(Path file) {
        return graph.summary(file).file.alone.module != null;
    }

    private boolean isThere(Indicator name, Set<Path> present) {
        List<Declaration> declarations = libraries.declarations(name);
        for (Path file : present) {
            FileSummary summary = graph.summary(file);
            if (summary.has.contains(name)
                    || summary.unread.contains(name.name())
                    || declarations.stream().anyMatch(each -> uses(summary.file.alone, each.library()))) {
                return true;
            }
        }
        return false;
    }

    private boolean uses(ParsedFile file, String library) {
        return file.loads.stream()
                .filter(LoadRequest::isLibrary)
                .map(LoadRequest::name)
                .anyMatch(name -> name != null && libraries.withReexports(name).contains(library));
    }

    private static @Nullable Path only(Set<Path> candidates, Path from, @Nullable Path test) {
        List<Path> best = List.copyOf(candidates);
        if (test != null) {
            best = best(best, candidate -> TestFiles.isNamedAfter(test, candidate) ? 1 : 0);
        }
        best = best(
                best,
                candidate -> 2 * SearchPaths.closeness(candidate, from)
                        + (Objects.equals(candidate.getParent(), from.getParent()) ? 1 : 0));
        return best.size() == 1 ? best.get(0) : null;
    }

    private static List<Path> best(List<Path> candidates, ToIntFunction<Path> merit) {
        int most = candidates.stream().mapToInt(merit).max().orElse(0);
        return candidates.stream()
                .filter(candidate -> merit.applyAsInt(candidate) == most)
                .toList();
    }

    /** A root whose operators mend most of a file's syntax errors. */
    private @Nullable Path forOperators(Path file, Set<Path> present, Predicate<Path> fits) {
        FileSummary summary = graph.summary(file);
        if (summary.unreadWords.isEmpty() || lacksLibrary(file)) {
            return null;
        }
        Set<String> known = present.stream()
                .flatMap(other -> graph.summary(other).file.alone.declaredOperators.stream())
                .map(Operator::name)
                .collect(Collectors.toSet());
        for (String word : new TreeSet<>(summary.unreadWords)) {
            Set<Path> candidates = operatorProviders.getOrDefault(word, Set.of());
            Path only = known.contains(word) || summary.file.alone.operators.isOperator(word)
                    ? null
                    : only(candidates, file, null);
            if (only != null && fits.test(only)) {
                List<Operator> operators = graph.loadedWith(only).stream()
                        .filter(other -> other.equals(only) || graph.summary(other).file.alone.module == null)
                        .flatMap(other -> operatorsOf(other).stream())
                        .toList();
                if (2 * summary.file.errorsWith(operators) < summary.file.alone.skipped.size()) {
                    return only;
                }
            }
        }
        return null;
    }

    private boolean lacksLibrary(Path file) {
        return graph.summary(file).file.alone.loads.stream()
                .anyMatch(request -> request.isLibrary()
                        && !graph.targets(file).containsKey(request.specification())
                        && !libraries.provides(String.valueOf(request.name())));
    }

    private List<Operator> operatorsOf(Path file) {
        ParsedFile parsed = graph.summary(file).file.alone;
        return parsed.module == null ? parsed.declaredOperators : parsed.exportedOperators;
    }
}
