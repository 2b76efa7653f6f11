package dev.hornbook.ide.shell;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.animation.AnimationTimer;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.fxmisc.richtext.GenericStyledArea;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/** Makes the controls that look and behave alike all over the window. */
public final class Controls {
    /** The style class of the text area that {@link Action#inEditor} speaks of. */
    public static final String EDITOR = "source-editor";

    private static final int WIDEST_TIP = 600;
    private static final int TREE_ROW = 26;
    private static final int MOST_FRAMES_TO_WAIT = 60;

    private Controls() {}

    /** Loads the FXML file that lies beside the controller's class, and fills the controller's fields. */
    public static <T> T layout(Object controller, String name, Class<T> type) {
        FXMLLoader loader = new FXMLLoader(controller.getClass().getResource(name));
        loader.setController(controller);
        try {
            return type.cast(loader.load());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives a control the focus, also one in a new tab, which joins the scene only some frames later. */
    public static void focus(Node control) {
        control.requestFocus();
        if (control.getScene() != null && control.equals(control.getScene().getFocusOwner())) {
            return;
        }
        new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                if (control.getScene() != null || ++frames > MOST_FRAMES_TO_WAIT) {
                    stop();
                    control.requestFocus();
                }
            }
        }.start();
    }

    /** Whether the focus is on a node or inside it. JavaFX's own answer stays true after the focused child is moved. */
    public static boolean hasFocus(Node node) {
        Node inner = node.getScene() == null ? null : node.getScene().getFocusOwner();
        while (inner != null && !inner.equals(node)) {
            inner = inner.getParent();
        }
        return inner != null;
    }

    public static FontIcon icon(Ikon picture, String... styles) {
        FontIcon icon = new FontIcon(picture);
        icon.getStyleClass().addAll(styles);
        return icon;
    }

    public static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** A name followed by a dimmer detail, which gives way first when there is no room. */
    public static Node row(String name, String detail) {
        return new NamedRow(name, detail);
    }

    /** Prolog text followed by its place. The text gives way when there is no room, and a tooltip then has all of it. */
    public static Node placed(String text, String place) {
        Label code = label(text, "code");
        code.setMinWidth(0);
        code.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(code, Priority.ALWAYS);
        code.setOnMouseEntered(
                event -> code.setTooltip(code.prefWidth(-1) > code.getWidth() + 1 ? tooltip(text) : null));
        Label where = label(place, "detail");
        where.setMinWidth(Region.USE_PREF_SIZE);
        return line(code, where);
    }

    /** A piece of a text flow. */
    public static Text text(String words, String style) {
        Text text = new Text(words);
        text.getStyleClass().add(style);
        return text;
    }

    /** A piece of a text flow that can be clicked. */
    public static Text link(String words, Runnable click) {
        Text link = text(words, "link");
        link.setPickOnBounds(true);
        link.setOnMouseClicked(event -> {
            event.consume();
            click.run();
        });
        return link;
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    /** A tooltip that wraps a long text. */
    public static Tooltip tooltip(String text) {
        Tooltip tip = new Tooltip(text);
        tip.setWrapText(true);
        tip.setMaxWidth(WIDEST_TIP);
        return tip;
    }

    /** Content below a row of tools. The tools wrap, since a pane can be moved to a narrow side. */
    public static BorderPane withTools(Node content, Node... tools) {
        FlowPane bar = new FlowPane(4, 4, tools);
        bar.getStyleClass().add("tools");
        bar.setMinWidth(0);
        for (Node tool : tools) {
            if (tool instanceof Label note) {
                note.maxWidthProperty().bind(bar.widthProperty().subtract(12));
            }
        }
        return above(bar, content);
    }

    /** Tab visits the parts in the order in which they are added. */
    public static BorderPane above(Node top, Node content) {
        BorderPane both = new BorderPane();
        both.setTop(top);
        // The grip of a split pane's divider reaches beyond the pane, and would take the clicks.
        top.setViewOrder(-1);
        both.setCenter(content);
        return both;
    }

    /** A button that is no command of the menus. */
    public static Button button(String title, Runnable effect) {
        Button button = new Button(title);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> effect.run());
        return button;
    }

    /** Shows a node, and gives it room, only while a condition holds. */
    public static <T extends Node> T shownWhen(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(node.visibleProperty());
        return node;
    }

    /** A menu of actions by their ids, with their shortcuts. An empty id stands for a line. */
    public static ContextMenu contextMenu(Actions actions, String... ids) {
        ContextMenu menu = new ContextMenu();
        for (String id : ids) {
            menu.getItems().add(id.isEmpty() ? new SeparatorMenuItem() : itemWithKeys(actions.get(id)));
        }
        return menu;
    }

    private static MenuItem itemWithKeys(Action action) {
        MenuItem item = item(action);
        item.acceleratorProperty()
                .bind(action.shortcut().map(keys -> keys.equals(KeyCombination.NO_MATCH) ? null : keys));
        return item;
    }

    public static Button button(Action action) {
        Button button = new Button(action.title());
        button.setId(action.id().replace('.', '-'));
        button.getStyleClass().add(Styles.FLAT);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setAccessibleText(action.title());
        button.setFocusTraversable(false);
        Ikon picture = action.picture();
        if (picture != null) {
            button.setGraphic(icon(picture));
        }
        Tooltip tip = new Tooltip();
        tip.textProperty()
                .bind(action.shortcut().map(keys -> (action.title() + "   " + action.shortcutText()).strip()));
        button.setTooltip(tip);
        button.disableProperty().bind(action.enabled().not());
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button iconButton(Action action) {
        Button button = button(action);
        button.setText(null);
        button.getStyleClass().add(Styles.BUTTON_ICON);
        return button;
    }

    public static MenuItem item(Action action) {
        MenuItem item = item(action.title(), action::run);
        item.disableProperty().bind(action.enabled().not());
        return item;
    }

    public static MenuItem item(String title, Runnable effect) {
        MenuItem item = new MenuItem(title);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> effect.run());
        return item;
    }

    public static List<Menu> menus(Actions actions) {
        List<Menu> menus = new ArrayList<>();
        for (Actions.Menu kind : Actions.Menu.values()) {
            Menu menu = new Menu(
                    "_" + kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT));
            for (List<Action> group : actions.groups(kind)) {
                if (!menu.getItems().isEmpty()) {
                    menu.getItems().add(new SeparatorMenuItem());
                }
                for (Action action : group) {
                    menu.getItems().add(itemWithKeys(action));
                }
            }
            if (!menu.getItems().isEmpty()) {
                menus.add(menu);
            }
        }
        return menus;
    }

    /** Gives shortcuts the first look at every key, so that no control swallows one. */
    public static void listenForShortcuts(Scene scene, Actions actions) {
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            Node focus = scene.getFocusOwner();
            boolean inEditor = focus != null && focus.getStyleClass().contains(EDITOR);
            for (Action action : actions.all()) {
                if (action.shortcut().get().match(event)) {
                    if (inEditor || !action.editorOnly()) {
                        event.consume();
                        action.run();
                    } else if (!(focus instanceof TextInputControl || focus instanceof GenericStyledArea<?, ?, ?>)) {
                        // Or the menu's accelerator would edit a file that does not have the focus.
                        event.consume();
                    }
                    return;
                }
            }
        });
    }

    /** Makes a list show its items through {@code fill}, and choose one on a click or on Enter. */
    public static <T> void choosable(ListView<T> list, BiConsumer<ListCell<T>, T> fill, Consumer<T> choose) {
        list.getStyleClass().addAll(Styles.DENSE, "edge-to-edge");
        list.setCellFactory(view -> {
            ListCell<T> cell = new ListCell<>() {
                @Override
                protected void updateItem(@Nullable T item, boolean empty) {
                    super.updateItem(item, empty);
                    setText(null);
                    setGraphic(null);
                    if (item != null && !empty) {
                        fill.accept(this, item);
                    }
                }
            };
            cell.setPrefWidth(0);
            cell.setOnMouseClicked(event -> {
                if (!cell.isEmpty() && event.getButton() == MouseButton.PRIMARY) {
                    choose.accept(cell.getItem());
                }
            });
            return cell;
        });
        // Or the first press of Down would pass over the first item.
        list.focusedProperty().addListener((property, before, now) -> {
            if (now && list.getSelectionModel().isEmpty()) {
                list.getSelectionModel().selectFirst();
            }
        });
        list.setOnKeyPressed(event -> {
            T selected = list.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.ENTER && selected != null) {
                choose.accept(selected);
            }
        });
    }

    /** The same for a tree, whose items are drawn by {@code draw}. */
    public static <T> void choosable(TreeView<T> tree, Function<T, Node> draw, Consumer<T> choose) {
        tree.getStyleClass().addAll(Styles.DENSE, "edge-to-edge");
        tree.setFixedCellSize(TREE_ROW);
        tree.setCellFactory(view -> {
            TreeCell<T> cell = new TreeCell<>() {
                @Override
                protected void updateItem(@Nullable T item, boolean empty) {
                    super.updateItem(item, empty);
                    setGraphic(item == null || empty ? null : draw.apply(item));
                }
            };
            cell.setPrefWidth(0);
            cell.setOnMouseClicked(event -> {
                if (!cell.isEmpty() && event.getButton() == MouseButton.PRIMARY) {
                    choose.accept(cell.getItem());
                }
            });
            return cell;
        });
        tree.setOnKeyPressed(event -> {
            TreeItem<T> selected = tree.getSelectionModel().getSelectedItem();
            if (event.getCode() == KeyCode.ENTER && selected != null) {
                choose.accept(selected.getValue());
            }
        });
    }

    /** Parts side by side, as in a row of a list. */
    public static HBox line(Node... parts) {
        HBox line = new HBox(parts);
        line.getStyleClass().add("row");
        return line;
    }

    /** Lets Delete remove the selected item of a list. */
    public static <T> void deletable(ListView<T> list, Consumer<T> remove) {
        list.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            T selected = list.getSelectionModel().getSelectedItem();
            if (key.getCode() == KeyCode.DELETE && selected != null) {
                remove.accept(selected);
            }
        });
    }

    /** Lets the arrow keys move through a list while the focus is elsewhere. Returns whether the key was one. */
    public static boolean steer(ListView<?> list, KeyEvent key) {
        int step =
                switch (key.getCode()) {
                    case DOWN -> 1;
                    case UP -> -1;
                    default -> 0;
                };
        if (step == 0 || list.getItems().isEmpty()) {
            return false;
        }
        int index = Math.floorMod(
                list.getSelectionModel().getSelectedIndex() + step,
                list.getItems().size());
        list.getSelectionModel().select(index);
        list.scrollTo(Math.max(0, index - 4));
        key.consume();
        return true;
    }
}
