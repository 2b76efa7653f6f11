package dev.hornbook.ide.packs;

import dev.hornbook.project.files.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packs in some folders. The first is Hornbook's own, and the only one that is ever changed. */
public record InstalledPacks(List<Path> homes) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\d_][\\p{L}\\d_.+-]{0,99}");

    /** Of two packs of one name only the first is used, and listed. */
    public List<PackDescription> list() throws IOException {
        Map<String, PackDescription> found = new TreeMap<>();
        for (Path home : homes) {
            for (FileTree.Entry entry : Files.isDirectory(home) ? FileTree.list(home) : List.<FileTree.Entry>of()) {
                if (PackDescription.isPack(entry.path()) && !found.containsKey(entry.name())) {
                    PackDescription pack = PackDescription.of(entry.path());
                    found.put(
                            entry.name(),
                            new PackDescription(
                                    entry.path(), entry.name(), pack.version(), pack.title(), pack.requires()));
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** Takes a folder, an archive or a git URL. If it fails, what was installed is as it was. */
    public PackDescription install(String source, boolean upgrade) throws IOException {
        Path home = Files.createDirectories(homes.get(0));
        Path work = Files.createTempDirectory(home, ".incoming");
        try {
            Path content = Files.createDirectory(work.resolve("content"));
            new PackFetcher(content).fetch(source);
            List<FileTree.Entry> top = FileTree.list(content);
            Path root = !PackDescription.isPack(content) && top.size() == 1
                    ? top.get(0).path()
                    : content;
            if (!PackDescription.isPack(root)) {
                throw new IOException("it is no pack: it lacks pack.pl or the folder prolog");
            }
            refuseLinksOut(root);
            String name = PackDescription.of(root).name();
            if (!NAME.matcher(name).matches()) {
                throw new IOException(
                        name.isEmpty()
                                ? "its pack.pl has no name(Name)"
                                : "'" + name + "' cannot be the name of a pack");
            }
            replace(home.resolve(name), root, upgrade ? work.resolve("old") : null);
            return PackDescription.of(home.resolve(name));
        } finally {
            FileTree.delete(work);
        }
    }

    public void remove(String name) throws IOException {
        if (NAME.matcher(name).matches() && Files.exists(homes.get(0).resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            FileTree.delete(homes.get(0).resolve(name));
            return;
        }
        Optional<PackDescription> other =
                list().stream().filter(pack -> pack.name().equals(name)).findFirst();
        throw new IOException(other.map(pack -> "it belongs to SWI-Prolog, in " + pack.folder())
                .orElse("it is not installed"));
    }

    /** An earlier version is moved {@code aside}, and may not be there if that is null. */
    private static void replace(Path target, Path fresh, @Nullable Path aside) throws IOException {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
            return;
        } else if (aside == null) {
            throw new IOException(target.getFileName() + " is installed already; --upgrade replaces it");
        }
        Files.move(target, aside, StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(fresh, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
            throw failure;
        }
    }

    private static void refuseLinksOut(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            for (Path link : all.filter(Files::isSymbolicLink).toList()) {
                if (link.equals(root)
                        || Files.readSymbolicLink(link).isAbsolute()
                        || !Files.exists(link)
                        || !link.toRealPath().startsWith(root.toRealPath())) {
                    throw new IOException("its link " + link.getFileName() + " leads to nothing in the pack");
                }
            }
        }
    }
}
