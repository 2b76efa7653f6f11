package dev.hornbook.project.files;

import com.sun.nio.file.ExtendedWatchEventModifier;
import java.io.File;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Reports changes in chosen folders. It does not descend by itself: a lone file may be opened in a folder as large as
 * the user's home.
 *
 * <p>Windows holds a watched folder open, and then lets no folder above it be renamed. So there only the topmost folders
 * are watched, each with all that lies below it, and changes outside the chosen folders are dropped.
 */
public final class FolderWatcher implements AutoCloseable {
    private static final long QUIET_MILLIS = 100;
    private static final long LONGEST_BATCH_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final WatchEvent.Kind<?>[] KINDS = {
        StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE, StandardWatchEventKinds.ENTRY_MODIFY
    };

    private final WatchService service;
    private final Set<Path> chosen = ConcurrentHashMap.newKeySet();
    private final Map<Path, WatchKey> trees = new HashMap<>();

    /** The listener gets batches of changed paths on the watcher's thread. A folder stands for all that it holds. */
    public FolderWatcher(Consumer<Set<Path>> listener) throws IOException {
        service = FileSystems.getDefault().newWatchService();
        Thread thread = new Thread(() -> report(listener), "folder watcher");
        thread.setDaemon(true);
        thread.start();
    }

    /** Adds a folder, unless it has gone or the system will watch no more. */
    public void watch(Path folder) {
        try {
            chosen.add(folder);
            if (File.separatorChar == '\\') {
                watchTree(folder);
            } else {
                folder.register(service, KINDS);
            }
        } catch (IOException | ClosedWatchServiceException unwatched) {
            // Saving compares with the disk too, so a change that goes unreported is not overwritten.
        }
    }

    private synchronized void watchTree(Path folder) throws IOException {
        trees.values().removeIf(key -> !key.isValid());
        if (trees.keySet().stream().noneMatch(folder::startsWith)) {
            WatchKey whole = folder.register(service, KINDS, ExtendedWatchEventModifier.FILE_TREE);
            trees.forEach((inner, key) -> {
                if (inner.startsWith(folder)) {
                    key.cancel();
                }
            });
            trees.put(folder, whole);
        }
    }

    private void report(Consumer<Set<Path>> listener) {
        try {
            while (true) {
                Set<Path> changed = new HashSet<>();
                WatchKey key = service.take();
                long start = System.nanoTime();
                while (key != null) {
                    Path folder = (Path) key.watchable();
                    for (WatchEvent<?> event : key.pollEvents()) {
                        if (!(event.context() instanceof Path name)) {
                            changed.add(folder);
                        } else if (chosen.contains(folder.resolve(name).getParent())) {
                            changed.add(folder.resolve(name));
                        }
                    }
                    key.reset();
                    boolean overdue = System.nanoTime() - start > LONGEST_BATCH_NANOS;
                    key = overdue ? null : service.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS);
                }
                if (!changed.isEmpty()) {
                    listener.accept(changed);
                }
            }
        } catch (ClosedWatchServiceException | InterruptedException closed) {
            // The watcher's work is over.
        }
    }

    @Override
    public void close() throws IOException {
        service.close();
    }
}
