package dev.hornbook.ide.versions;

import dev.hornbook.engine.syntax.decode.SourceDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/** Reads the text that a file has in git's last commit. It waits for the disk. */
final class Committed {
    private static final int MOST_BYTES = 4 << 20;

    private Committed() {}

    /** With LF line ends; empty if git does not know the file, or its repository cannot be read. */
    static Optional<String> text(Path file, @Nullable String encoding) {
        try {
            Path real = file.toRealPath();
            for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
                // Only now are JGit's classes loaded.
                if (Files.exists(folder.resolve(".git"))) {
                    return Blobs.bytes(folder, real).map(bytes -> SourceDecoder.decode(bytes, encoding)
                            .text()
                            .replace("\r\n", "\n")
                            .replace('\r', '\n'));
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    private static final class Blobs {
        static Optional<byte[]> bytes(Path top, Path file) throws IOException {
            try (Repository repository = new FileRepositoryBuilder()
                    .setWorkTree(top.toFile())
                    .setMustExist(true)
                    .build()) {
                ObjectId tree = repository.resolve("HEAD^{tree}");
                String path = top.relativize(file)
                        .toString()
                        .replace(file.getFileSystem().getSeparator(), "/");
                try (TreeWalk found = tree == null ? null : TreeWalk.forPath(repository, path, tree)) {
                    return found == null
                            ? Optional.empty()
                            : Optional.of(repository.open(found.getObjectId(0)).getCachedBytes(MOST_BYTES));
                }
            }
        }
    }
}
