package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.Catalog;
import dev.hornbook.engine.term.Term;
import dev.hornbook.project.LoadRequest;
import dev.hornbook.project.Packs;
import dev.hornbook.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that load requests mean. Besides the project's library paths it knows packs, and the search paths
 * that any file of the folder declares or asserts. Where only running would tell a path's folder, the nearest file of
 * the folder whose path ends as requested is taken.
 */
public final class SearchPaths {
    /** Bounds a chain of aliases, which may be a ring. */
    private static final int MAX_ALIASES = 6;

    private record Entry(Path file, Term folder) {}

    private final Path root;
    private final List<Path> libraryPaths;
    private final BundledLibraries libraries;
    private final Set<Path> known;
    private final Map<String, List<Entry>> entries = new HashMap<>();
    private final Map<Path, Optional<Path>> packs = new HashMap<>();

    private @Nullable List<Path> installed;

    public SearchPaths(Project project, Set<Path> known, BundledLibraries libraries) {
        root = project.root();
        libraryPaths = project.libraryPaths();
        this.known = known;
        this.libraries = libraries;
    }

    public void learn(Path file, ParsedFile parsed) {
        parsed.searchPaths.forEach(path -> entries.computeIfAbsent(path.alias(), alias -> new ArrayList<>())
                .add(new Entry(file, path.folder())));
    }

    /** The library folder of the pack that holds a file. */
    public Optional<Path> packOf(Path file) {
        return packs.computeIfAbsent(file.getParent(), folder -> Optional.ofNullable(Packs.libraryAround(folder)));
    }

    /** Null if there is no such file. The engine's own libraries are not files. */
    public @Nullable Path resolve(LoadRequest request, Path from) {
        String alias = request.alias();
        String path = request.path();
        if (path == null) {
            return null;
        }
        Path found = request.findIn(
                alias == null ? foldersAbove(from) : folders(alias, from, MAX_ALIASES),
                candidate -> known.contains(candidate) || Files.isRegularFile(candidate));
        if (found == null && request.isLibrary() && !libraries.provides(path)) {
            found = request.findIn(installedPacks(), Files::isRegularFile);
        }
        boolean guess =
                alias != null && entries.containsKey(alias) && !(request.isLibrary() && libraries.provides(path));
        return found == null && guess ? endingIn(path, from) : found;
    }

    /** Whether a file belongs to a pack that is installed for the user, and not to the project. */
    public boolean isInstalled(Path file) {
        return !file.startsWith(root) && Catalog.packHomes().stream().anyMatch(file::startsWith);
    }

    private List<Path> installedPacks() {
        if (installed == null) {
            installed = new ArrayList<>();
            for (Path home : Catalog.packHomes()) {
                try (Stream<Path> entries = Files.list(home)) {
                    entries.sorted().map(pack -> pack.resolve("prolog")).forEach(installed::add);
                } catch (IOException noPacksThere) {
                    // A user who has installed no pack has no such folder.
                }
            }
        }
        return installed;
    }

    /** A plain path starts beside the file, else in the working directory, which may be any folder above it. */
    private List<Path> foldersAbove(Path file) {
        List<Path> folders = new ArrayList<>(List.of(file.resolveSibling("."), root));
        for (Path above = file.getParent(); above != null && above.startsWith(root); above = above.getParent()) {
            folders.add(above);
        }
        return folders;
    }

    private List<Path> folders(String alias, Path from, int depth) {
        Set<Path> folders = new LinkedHashSet<>();
        if (alias.equals("library")) {
            folders.addAll(libraryPaths);
            packOf(from).ifPresent(folders::add);
        }
        List<Entry> nearestFirst = new ArrayList<>(depth == 0 ? List.of() : entries.getOrDefault(alias, List.of()));
        nearestFirst.sort(Comparator.comparingInt(entry -> -closeness(entry.file, from)));
        for (Entry entry : nearestFirst) {
            LoadRequest folder = new LoadRequest("consult", entry.folder, null);
            String inner = folder.alias();
            String path = folder.path();
            if (path != null && !alias.equals(inner)) {
                List<Path> bases = inner == null ? foldersAbove(entry.file) : folders(inner, entry.file, depth - 1);
                bases.forEach(base -> below(base, path).ifPresent(folders::add));
            }
        }
        return List.copyOf(folders);
    }

    private static Optional<Path> below(Path base, String path) {
        try {
            return Optional.of(base.resolve(path).normalize());
        } catch (InvalidPathException noSuchName) {
            return Optional.empty();
        }
    }

    private @Nullable Path endingIn(String path, Path from) {
        String tail = "/" + path.replaceAll("^(\\.\\.?/)+", "");
        return known.stream()
                .filter(file -> {
                    String whole = file.toString().replace('\\', '/');
                    return !file.equals(from)
                            && (whole.endsWith(tail)
                                    || whole.startsWith(tail + ".", whole.lastIndexOf('.') - tail.length()));
                })
                .max(Comparator.comparingInt((Path file) -> closeness(file, from))
                        .thenComparingInt(file -> -file.getNameCount()))
                .orElse(null);
    }

    /** How many names two paths share at their start. */
    public static int closeness(Path one, Path other) {
        int shared = 0;
        while (shared < Math.min(one.getNameCount(), other.getNameCount())
                && one.getName(shared).equals(other.getName(shared))) {
            shared++;
        }
        return shared;
    }
}
