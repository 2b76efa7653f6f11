package dev.hornbook.ide.workspace;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.project.files.FolderWatcher;
import dev.hornbook.project.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import javafx.application.Platform;
import javafx.collections.ListChangeListener;
import org.jspecify.annotations.Nullable;

/** Notices what other programs do to files: clean documents reload, and changed ones are marked as in conflict. */
public final class OutsideChanges implements AutoCloseable {
    private final Workspace workspace;
    private final Background disk;

    private @Nullable FolderWatcher watcher;

    public OutsideChanges(Workspace workspace, Background disk) {
        this.workspace = workspace;
        this.disk = disk;

        workspace.root().addListener((property, before, now) -> disk.run(this::stopWatching));
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream()
                        .filter(each -> !each.isReadOnly())
                        .forEach(this::follow);
            }
        });
        workspace.onDiskChange(paths -> workspace.documents().stream()
                .filter(each -> paths.stream().anyMatch(each.path()::startsWith))
                .forEach(this::compare));
    }

    /** Reports changes in this folder through {@link Workspace#onDiskChange}, until another project is opened. */
    public void watch(Path folder) {
        disk.get(
                () -> {
                    if (watcher == null) {
                        watcher = new FolderWatcher(paths -> Platform.runLater(() -> workspace.changedOnDisk(paths)));
                    }
                    watcher.watch(folder);
                    return folder;
                },
                watched -> {},
                // Without a watcher, changes are still found when the window gets the focus and when saving.
                refused -> {});
    }

    /** Looks at every open file, for changes that no watcher sees: those behind links, or on other machines. */
    public void compareAll() {
        workspace.documents().forEach(this::compare);
    }

    private void follow(Document document) {
        document.pathProperty().subscribe(path -> watch(path.resolve("..").normalize()));
    }

    private void compare(Document document) {
        Path file = document.path();
        if (document.isReadOnly()) {
            return;
        }
        disk.get(
                () -> {
                    Optional<TextFile> present = workspace.readIfThere(file);
                    present.ifPresent(content -> document.onDisk = content);
                    return present;
                },
                present -> {
                    if (file.equals(document.path()) && workspace.documents().contains(document)) {
                        present.ifPresentOrElse(content -> adopt(document, content), document::markMissing);
                    }
                },
                unreadable -> document.markMissing());
    }

    private void adopt(Document document, TextFile content) {
        String known = document.saved().getValue().text();
        String shown = document.text().get();
        document.markSaved(content);
        if (shown.equals(known) || shown.equals(content.text())) {
            document.reload();
        } else if (!content.text().equals(known)) {
            document.conflict().set(true);
        }
    }

    private void stopWatching() throws IOException {
        if (watcher != null) {
            watcher.close();
            watcher = null;
        }
    }

    @Override
    public void close() {
        disk.run(this::stopWatching);
    }
}
