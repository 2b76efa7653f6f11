package dev.hornbook.ide.explorer;

import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.FileTree;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Creates, renames, moves and deletes files, with the questions that go with that. Open documents follow. */
final class FileOperations {
    private final Workspace workspace;
    private final Shell shell;

    FileOperations(Workspace workspace, Shell shell) {
        this.workspace = workspace;
        this.shell = shell;
    }

    void newFile(Path folder) {
        askForPath("New File", "Name of the file (.pl is added to a name without a dot)", folder, "", named -> {
            String name = String.valueOf(named.getFileName());
            Path file = name.contains(".") ? named : named.resolveSibling(name + ".pl");
            shell.disk().get(() -> FileTree.createFile(file), created -> {
                workspace.changedOnDisk(Set.of(created));
                workspace.open(created);
            });
        });
    }

    void newFolder(Path parent) {
        askForPath("New Folder", "Name of the folder", parent, "", folder -> shell.disk()
                .get(() -> FileTree.createFolder(folder), created -> workspace.changedOnDisk(Set.of(created))));
    }

    void rename(Path path) {
        String name = String.valueOf(path.getFileName());
        askForPath("Rename", "New name for " + name, path.resolve("..").normalize(), name, to -> move(path, to));
    }

    void askToMove(Path path) {
        Path root = workspace.root().get();
        String now = root.relativize(path).toString();
        askForPath(
                "Move",
                "New path within the project, such as lib/" + path.getFileName(),
                root,
                now,
                to -> move(path, to));
    }

    void move(Path from, Path to) {
        shell.disk().get(() -> FileTree.move(from, to), moved -> {
            workspace.moved(from, moved);
            workspace.changedOnDisk(Set.copyOf(List.of(from, moved)));
        });
    }

    void delete(FileTree.Entry entry) {
        Path path = entry.path();
        Runnable delete = () -> shell.disk().run(() -> FileTree.delete(path), () -> {
            for (Document each : List.copyOf(workspace.documents())) {
                if (each.path().startsWith(path)) {
                    workspace.discard(each);
                }
            }
            workspace.changedOnDisk(Set.of(path));
        });
        shell.dialogs()
                .ask(
                        "Delete " + entry.name() + "?",
                        (entry.folder() ? "The folder and all that it holds" : "The file")
                                + " will be removed from the disk. This cannot be undone.",
                        new Dialogs.Choice("Delete", delete),
                        Dialogs.cancel());
    }

    private void askForPath(String title, String prompt, Path base, String initial, Consumer<Path> then) {
        shell.dialogs()
                .text(
                        title,
                        prompt,
                        initial,
                        name -> objection(base, name),
                        name -> then.accept(base.resolve(name).normalize()));
    }

    private String objection(Path base, String name) {
        try {
            Path path = base.resolve(name).normalize();
            Path root = workspace.root().get();
            return path.startsWith(root) && !path.equals(root) ? "" : "That place is not inside the project.";
        } catch (InvalidPathException e) {
            return "A file cannot have that name.";
        }
    }
}
