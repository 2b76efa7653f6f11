package dev.hornbook.project;

import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a folder's source files, and among them those that loading starts from. */
final class SourceScan {
    /** A larger file is data, and reading it twice would slow every run. */
    private static final int MAX_SCANNED_BYTES = 1 << 20;

    private static final int MAX_NEIGHBOURS = 500;

    private SourceScan() {}

    static List<Path> under(Path root) {
        List<Path> found = new ArrayList<>();
        try {
            Path real = root.toRealPath();
            Files.walkFileTree(real, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    return isHidden(folder) && !folder.equals(real)
                            ? FileVisitResult.SKIP_SUBTREE
                            : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (Project.isSource(file)
                            && !isHidden(file)
                            && (attributes.isRegularFile() || Files.isRegularFile(file))) {
                        found.add(root.resolve(real.relativize(file)));
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException vanished) {
            return List.of();
        }
        Collections.sort(found);
        return found;
    }

    static List<Path> around(Path file) {
        Path folder = Objects.requireNonNull(file.getParent());
        List<Path> found = new ArrayList<>(directlyIn(folder));
        Path above = folder.getParent();
        for (Path other : above == null ? List.<Path>of() : directlyIn(above)) {
            if (text(other, null).contains(Project.nameOf(folder))) {
                found.add(other);
            }
        }
        return found;
    }

    private static List<Path> directlyIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> found = entries.filter(file -> Project.isSource(file) && !isHidden(file) && isSmall(file))
                    .limit(MAX_NEIGHBOURS + 1)
                    .sorted()
                    .toList();
            return found.size() > MAX_NEIGHBOURS ? List.of() : found;
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    private static boolean isSmall(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) <= MAX_SCANNED_BYTES;
        } catch (IOException vanished) {
            return false;
        }
    }

    /** Empty for a file that is large or cannot be read. */
    private static String text(Path file, @Nullable String encoding) {
        try {
            return isSmall(file)
                    ? SourceDecoder.decode(Files.readAllBytes(file), encoding).text()
                    : "";
        } catch (IOException reportedWhenLoaded) {
            return "";
        }
    }

    private static boolean isHidden(Path path) {
        return Project.nameOf(path).startsWith(".");
    }

    static List<Path> entryFiles(Project project) {
        List<Path> libraries = project.ownLibraries();
        List<Path> files = project.sourceFiles().stream()
                .filter(file -> !Project.isTest(file) && libraries.stream().noneMatch(file::startsWith))
                .toList();
        if (files.size() < 2) {
            return files;
        }
        Map<Path, List<Path>> loads = new HashMap<>();
        Set<Path> loaded = new HashSet<>();
        for (Path file : files) {
            List<Path> targets = loadedBy(file, project, request -> true);
            loads.put(file, targets);
            loaded.addAll(targets);
        }
        // Files that load each other in a ring come last: the first of the ring stands for it.
        List<Path> candidates = new ArrayList<>(files);
        candidates.sort(Comparator.comparing(loaded::contains));
        List<Path> entries = new ArrayList<>();
        Set<Path> reached = new HashSet<>();
        for (Path candidate : candidates) {
            if (!reached.contains(candidate)) {
                entries.add(candidate);
                Deque<Path> pending = new ArrayDeque<>(List.of(candidate));
                while (!pending.isEmpty()) {
                    Path next = pending.pop();
                    if (reached.add(next)) {
                        pending.addAll(loads.getOrDefault(next, List.of()));
                    }
                }
            }
        }
        return entries;
    }

    static boolean isIncluded(Path wanted, Project project) {
        if (project.loadList().contains(wanted)) {
            return false;
        }
        Set<Path> reached = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(project.loadList());
        while (!pending.isEmpty()) {
            Path file = pending.pop();
            if (reached.add(file)) {
                List<Path> targets = loadedBy(file, project, request -> true);
                if (targets.contains(wanted)
                        && loadedBy(file, project, request -> request.how().equals("include"))
                                .contains(wanted)) {
                    return true;
                }
                pending.addAll(targets);
            }
        }
        return false;
    }

    private static List<Path> loadedBy(Path file, Project project, Predicate<LoadRequest> counts) {
        String text = text(file, project.settings().encoding());
        List<Path> targets = new ArrayList<>();
        Parser parser = new Parser(new Source(file.toString(), text));
        ReadOptions options = ReadOptions.of(project.dialect(), Operators.standard(project.dialect()));
        for (ReadResult read = parser.next(options); !(read instanceof ReadResult.End); read = parser.next(options)) {
            if (read instanceof ReadResult.Clause clause
                    && (clause.term().is(":-", 1) || clause.term().is("?-", 1))) {
                for (LoadRequest request : LoadRequest.in(clause.term().arg(0))) {
                    Path target = request.resolve(file, project, Files::isRegularFile);
                    if (target != null && counts.test(request)) {
                        targets.add(target);
                    }
                }
            }
        }
        return targets;
    }
}
