package dev.hornbook.ide.explorer;

import static dev.hornbook.ide.shell.Actions.Menu.FILE;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.FileTree.Entry;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.MapChangeListener;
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

/** The Project pane. */
public final class ProjectPane {
    public static final String ID = "project";

    private final Workspace workspace;
    private final ProjectModel model;
    private final FileOperations operations;
    private final ObservableValue<Path> frontFile;

    /** The file whose folders are being opened, so that it can be selected. */
    private @Nullable Path sought;

    private final TreeView<Entry> tree = new TreeView<>();

    public ProjectPane(ProjectModel model, Workspace workspace, Shell shell) {
        this.workspace = workspace;
        this.model = model;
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
        model.listings.addListener((MapChangeListener<Path, List<Entry>>) change -> {
            if (change.wasAdded()) {
                find(change.getKey()).ifPresent(folder -> fill(folder, change.getValueAdded()));
            }
        });

        frontFile = workspace.active().flatMap(Document::pathProperty);
        frontFile.addListener((property, before, now) -> reveal());
        defineActions(shell.actions());
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Project", Dock.Side.LEFT, tree, tree::requestFocus);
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
        return selected().map(ProjectPane::folderOf).orElse(workspace.root().get());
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
                fill(item, model.listings.getOrDefault(entry.path(), List.of()));
                model.open(entry.path());
            } else {
                model.close(entry.path());
            }
        });
        return item;
    }

    /** Keeps the items that are still there, and with them the selection and what is expanded. */
    private void fill(TreeItem<Entry> folder, List<Entry> entries) {
        Set<Entry> present = new HashSet<>(entries);
        List<TreeItem<Entry>> children = folder.getChildren();
        children.removeIf(child -> !present.contains(child.getValue()));
        Set<Entry> known = children.stream().map(TreeItem::getValue).collect(Collectors.toSet());
        for (int i = 0; i < entries.size(); i++) {
            if (!known.contains(entries.get(i))) {
                children.add(i, item(entries.get(i)));
            }
        }
        seek();
    }

    /** Opens the folders above the file in front, and selects it. */
    public void reveal() {
        sought = frontFile.getValue();
        seek();
    }

    private void seek() {
        Path file = sought;
        TreeItem<Entry> nearest = file == null ? null : nearest(file);
        if (nearest == null) {
            return;
        }
        for (TreeItem<Entry> above = nearest; above != null; above = above.getParent()) {
            above.setExpanded(above.getValue().folder());
        }
        if (nearest.getValue().path().equals(file)) {
            sought = null;
            if (!nearest.equals(tree.getSelectionModel().getSelectedItem())) {
                tree.getSelectionModel().select(nearest);
                if (!tree.isHover()) {
                    int rows = (int) (tree.getHeight() / tree.getFixedCellSize());
                    int row = tree.getRow(nearest);
                    tree.scrollTo(row < rows ? 0 : row - rows / 2);
                }
            }
        }
    }

    private Optional<TreeItem<Entry>> find(Path path) {
        return Optional.ofNullable(nearest(path))
                .filter(item -> item.getValue().path().equals(path));
    }

    /** The item of a path, or else of the deepest folder above it that is known. */
    private @Nullable TreeItem<Entry> nearest(Path path) {
        TreeItem<Entry> found = null;
        for (List<TreeItem<Entry>> level = Stream.ofNullable(tree.getRoot()).toList(); !level.isEmpty(); ) {
            Optional<TreeItem<Entry>> next = level.stream()
                    .filter(item -> path.startsWith(item.getValue().path()))
                    .findFirst();
            found = next.orElse(found);
            level = next.<List<TreeItem<Entry>>>map(TreeItem::getChildren).orElse(List.of());
        }
        return found;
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
