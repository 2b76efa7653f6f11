package dev.hornbook.project.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies of unsaved text. Each running Hornbook has a folder of them and holds a lock in it. The system lifts the
 * lock when the process dies, and that is how the next start tells abandoned text from that of another window.
 */
public final class Recovery implements AutoCloseable {
    private static final String LOCK = "lock";

    /** The text that {@code file} had on screen, kept in {@code copy}. */
    public record Draft(Path file, String text, Path copy) {}

    private final Path root;
    private @Nullable Path own;
    private @Nullable FileChannel lock;

    Recovery(Path root) {
        this.root = root;
    }

    public synchronized void keep(Path file, String text) throws FileProblem {
        StateFile copy = new StateFile(ownFolder().resolve(UserFolder.fileNameFor(file)));
        copy.put("file", file.toAbsolutePath());
        copy.put("text", text);
        copy.save();
    }

    /** Drops the copy of a file that was saved, or whose changes the user gave up. */
    public synchronized void forget(Path file) throws FileProblem {
        if (own != null) {
            FileTree.delete(own.resolve(UserFolder.fileNameFor(file)));
        }
    }

    /** The text that ended processes left behind. It stays on disk until it is discarded. */
    public synchronized List<Draft> abandoned() throws FileProblem {
        List<Draft> drafts = new ArrayList<>();
        if (!Files.isDirectory(root)) {
            return drafts;
        }
        for (FileTree.Entry folder : FileTree.list(root)) {
            if (folder.folder() && !folder.path().equals(own) && !isHeld(folder.path())) {
                List<Path> copies = copiesIn(folder.path());
                if (copies.isEmpty()) {
                    FileTree.delete(folder.path());
                }
                for (Path copy : copies) {
                    StateFile stored = StateFile.load(copy);
                    if (!stored.get("file", "").isEmpty()) {
                        drafts.add(new Draft(Path.of(stored.get("file", "")), stored.get("text", ""), copy));
                    }
                }
            }
        }
        return drafts;
    }

    public void discard(Draft draft) throws FileProblem {
        FileTree.delete(draft.copy());
    }

    /** Lifts the lock. Copies that were not forgotten are offered at the next start. */
    @Override
    public synchronized void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    private Path ownFolder() throws FileProblem {
        if (own == null) {
            try {
                // A temporary folder can be read by its owner alone, as suits text that may be private.
                Path folder = Files.createTempDirectory(Files.createDirectories(root), "window");
                lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                lock.lock();
                own = folder;
            } catch (IOException e) {
                throw FileProblem.of("keep unsaved text in", root, e);
            }
        }
        return own;
    }

    private static List<Path> copiesIn(Path folder) throws FileProblem {
        return FileTree.list(folder).stream()
                .map(FileTree.Entry::path)
                .filter(path -> path.toString().endsWith(".properties"))
                .toList();
    }

    private static boolean isHeld(Path folder) {
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException heldHere) {
            return true;
        } catch (IOException noLock) {
            return false;
        }
    }
}
