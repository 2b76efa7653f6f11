package dev.hornbook.ide.explorer;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.FileTree;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;

/** The view model of the Project pane: what the open folders hold. A folder is read, and watched, only once it is opened. */
public final class ProjectModel {
    final ObservableMap<Path, List<FileTree.Entry>> listings = FXCollections.observableHashMap();

    private final Set<Path> open = new HashSet<>();
    private final Background disk;
    private final Consumer<Path> watch;

    public ProjectModel(Workspace workspace, Background disk, Consumer<Path> watch) {
        this.disk = disk;
        this.watch = watch;
        workspace.root().addListener((property, before, now) -> {
            open.clear();
            listings.clear();
        });
        workspace.onDiskChange(paths -> open.stream()
                .filter(folder -> paths.stream().anyMatch(path -> path.startsWith(folder)))
                .toList()
                .forEach(this::open));
    }

    void open(Path folder) {
        open.add(folder);
        watch.accept(folder);
        disk.get(
                () -> FileTree.list(folder),
                entries -> listings.put(folder, entries),
                gone -> listings.put(folder, List.of()));
    }

    void close(Path folder) {
        open.remove(folder);
    }
}
