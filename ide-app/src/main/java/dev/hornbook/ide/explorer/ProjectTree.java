package dev.hornbook.ide.explorer;

import static dev.hornbook.ide.shell.Actions.Menu.FILE;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.FileTree;
import dev.hornbook.project.files.FileTree.Entry;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.TransferMode;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The Project pane. A folder is read, and watched, only once it is expanded. */
public final class ProjectTree {
    private final Workspace workspace;
    private final Shell shell;
    private final Consumer<Path> watch;
    private final FileOperations operations;
    private final TreeView<Entry> tree = new TreeView<>();

    public ProjectTree(Workspace workspace, Shell shell, Consumer<Path> watch) {
        this.workspace = workspace;
        this.shell = shell;
        this.watch = watch;
        operations = new FileOperations(workspace, shell);
        tree.setId("project-tree");
        tree.getStyleClass().addAll("dense", "edge-to-edge");
        tree.setFixedCellSize(26);
        tree.setCellFactory(view -> new FileCell());
        tree.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                selected().filter(entry -> !entry.folder()).ifPresent(entry -> workspace.open(entry.path()));
            } else if (key.getCode() == KeyCode.DELETE) {
                shell.actions().get("file.delete").run();
            }
        });
        workspace.root().addListener((property, before, now) -> {
            tree.setRoot(now == null ? null : item(new Entry(now, true)));
            Optional.ofNullable(tree.getRoot()).ifPresent(root -> root.setExpanded(true));
        });
        workspace.onDiskChange(paths -> Optional.ofNullable(tree.getRoot()).ifPresent(root -> refresh(root, paths)));
        workspace.active().addListener((property, before, now) -> selectActive());
        defineActions(shell.actions());
    }

    public Dock.Pane pane() {
        return new Dock.Pane("project", "Project", Dock.Side.LEFT, tree, tree::requestFocus);
    }

    private void defineActions(Actions actions) {
        List<Action> creating = List.of(
                actions.add(FILE, 1, "file.new", "New File…", () -> operations.newFile(selectedFolder()))
                        .keys("Shortcut+N")
                        .icon(Feather.FILE_PLUS),
                actions.add(FILE, 1, "file.newFolder", "New Folder…", () -> operations.newFolder(selectedFolder())));
        List<Action> changing = List.of(
                actions.add(FILE, 4, "file.rename", "Rename File…", () -> selected()
                        .map(Entry::path)
                        .ifPresent(operations::rename)),
                actions.add(FILE, 4, "file.move", "Move File…", () -> selected()
                        .map(Entry::path)
                        .ifPresent(operations::askToMove)),
                actions.add(
                        FILE, 4, "file.delete", "Delete File…", () -> selected().ifPresent(operations::delete)));
        ContextMenu menu = new ContextMenu();
        creating.forEach(action ->
                menu.getItems().add(Controls.item(action.when(workspace.root().isNotNull()))));
        changing.forEach(action -> menu.getItems()
                .add(Controls.item(action.when(
                        tree.getSelectionModel().selectedIndexProperty().greaterThan(0)))));
        tree.setContextMenu(menu);
    }

    private Optional<Entry> selected() {
        return Optional.ofNullable(tree.getSelectionModel().getSelectedItem()).map(TreeItem::getValue);
    }

    private Path selectedFolder() {
        return selected().map(ProjectTree::folderOf).orElse(workspace.root().get());
    }

    private static Path folderOf(Entry entry) {
        return entry.folder() ? entry.path() : entry.path().resolve("..").normalize();
    }

    private TreeItem<Entry> item(Entry entry) {
        TreeItem<Entry> item = new TreeItem<>(entry) {
            @Override
            public boolean isLeaf() {
                return !entry.folder();
            }
        };
        item.expandedProperty().addListener((property, before, now) -> {
            if (now && entry.folder()) {
                read(item);
            }
        });
        return item;
    }

    private void refresh(TreeItem<Entry> item, Set<Path> changed) {
        if (item.isExpanded()
                && changed.stream()
                        .anyMatch(path -> path.startsWith(item.getValue().path()))) {
            read(item);
            item.getChildren().forEach(child -> refresh(child, changed));
        }
    }

    /** Keeps the items that are still there, and with them the selection and what is expanded. */
    private void read(TreeItem<Entry> folder) {
        Path path = folder.getValue().path();
        watch.accept(path);
        shell.disk()
                .get(
                        () -> FileTree.list(path),
                        entries -> {
                            Set<Entry> present = new HashSet<>(entries);
                            List<TreeItem<Entry>> children = folder.getChildren();
                            boolean changed = children.removeIf(child -> !present.contains(child.getValue()));
                            Set<Entry> known =
                                    children.stream().map(TreeItem::getValue).collect(Collectors.toSet());
                            for (int i = 0; i < entries.size(); i++) {
                                if (!known.contains(entries.get(i))) {
                                    children.add(i, item(entries.get(i)));
                                    changed = true;
                                }
                            }
                            if (changed) {
                                selectActive();
                            }
                        },
                        gone -> folder.getChildren().clear());
    }

    private void selectActive() {
        workspace.withActive(document -> {
            for (int row = 0; row < tree.getExpandedItemCount(); row++) {
                if (tree.getTreeItem(row).getValue().path().equals(document.path())) {
                    tree.getSelectionModel().select(row);
                }
            }
        });
    }

    private final class FileCell extends TreeCell<Entry> {
        FileCell() {
            setOnMouseClicked(event -> {
                if (!isEmpty() && !getItem().folder() && event.getButton() == MouseButton.PRIMARY) {
                    workspace.open(getItem().path());
                }
            });
            setOnDragDetected(event -> {
                if (getIndex() > 0 && !isEmpty()) {
                    startDragAndDrop(TransferMode.MOVE)
                            .setContent(Map.of(
                                    DataFormat.PLAIN_TEXT, getItem().path().toString()));
                }
            });
            setOnDragOver(event -> {
                if (!isEmpty() && event.getGestureSource() instanceof FileCell) {
                    event.acceptTransferModes(TransferMode.MOVE);
                }
            });
            setOnDragDropped(event -> {
                Path from = Path.of(event.getDragboard().getString());
                if (!from.equals(getItem().path())) {
                    operations.move(from, folderOf(getItem()).resolve(from.getFileName()));
                }
                event.setDropCompleted(true);
            });
        }

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setText(entry == null ? null : entry.name());
            setGraphic(entry == null ? null : Controls.icon(picture(entry), "file-icon"));
        }

        private Feather picture(Entry entry) {
            if (entry.folder()) {
                return Feather.FOLDER;
            }
            return switch (entry.name().substring(entry.name().lastIndexOf('.') + 1)) {
                case "pl", "pro" -> Feather.FILE_TEXT;
                case "plt" -> Feather.CHECK_SQUARE;
                case "toml" -> Feather.SETTINGS;
                default -> Feather.FILE;
            };
        }
    }
}
