package dev.hornbook.ide.window;

import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Appearance;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Notices;
import dev.hornbook.ide.shell.Overlay;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Drafts;
import dev.hornbook.ide.workspace.OutsideChanges;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.ide.workspace.Visits;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.files.StateFile;
import dev.hornbook.project.files.UserFolder;
import java.nio.file.Path;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** The window from opening to closing. It shows the first screen, or the workbench once a project is open. */
final class MainWindow {
    private static final int LEAST_WIDTH = 640;
    private static final int LEAST_HEIGHT = 420;

    /** Room for the title bar and borders, whose size is not known before the window shows. */
    private static final int FRAME = 60;

    @FXML
    private MenuBar menus;

    @FXML
    private BorderPane frame;

    private final StackPane root;
    private final Stage stage;
    private final StateFile settings;
    private final Shell shell;
    private final Workspace workspace;
    private final Visits visits;
    private final Drafts drafts;
    private final OutsideChanges outside;
    private final Workbench workbench;
    private final Welcome welcome;
    private final ObjectProperty<Node> firstScreen = new SimpleObjectProperty<>();
    private final Timeline everySecond = new Timeline();

    MainWindow(Stage stage, UserFolder user, StateFile settings, Places places) {
        this.stage = stage;
        this.settings = settings;
        // Before any control exists, or JavaFX loads its own theme first.
        Appearance appearance = new Appearance(settings);
        root = Controls.layout(this, "window.fxml", StackPane.class);
        Dialogs dialogs = new Dialogs(stage);
        Notices notices = new Notices();
        Background disk = new Background("disk", dialogs::error);
        shell = new Shell(
                new Actions(settings),
                dialogs,
                notices,
                new Picker(),
                new Overlay(),
                appearance,
                disk,
                new Background("colouring", notices::tell));
        workspace = new Workspace(disk);
        Saving saving = new Saving(workspace, disk, dialogs);
        visits = new Visits(workspace, saving, user, settings, disk);
        drafts = new Drafts(workspace, user.recovery(), disk, notices);
        outside = new OutsideChanges(workspace, disk);

        welcome = new Welcome(visits, shell, places);
        firstScreen.set(welcome.view());
        WindowActions actions = new WindowActions(shell, workspace);
        actions.defineFileMenu(visits, saving, welcome, this::quit);
        workbench = new Workbench(shell, workspace, saving, visits, outside, user, settings);
        actions.defineViewMenu(workbench.dock());
        actions.defineHelpMenu(root);
        workbench.fillToolBar();
        welcome.offer("file.newProject", "file.openFolder", "file.open");
        shell.actions().restoreShortcuts();
        menus.getMenus().setAll(Controls.menus(shell.actions()));
        frame.setTop(new VBox(menus, notices.view()));
        frame.centerProperty()
                .bind(Bindings.when(workspace.root().isNull()).then(firstScreen).otherwise(workbench.view()));
        root.getChildren().addAll(shell.overlay().view(), shell.picker().view());
    }

    void show(@Nullable Path path) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setWidth(
                Math.min(screen.getWidth() - FRAME, Math.max(LEAST_WIDTH, settings.number("window.width", 1360))));
        stage.setHeight(
                Math.min(screen.getHeight() - FRAME, Math.max(LEAST_HEIGHT, settings.number("window.height", 860))));
        Scene scene = new Scene(root);
        scene.getStylesheets().add(Appearance.styleSheet());
        Controls.listenForShortcuts(scene, shell.actions());
        // If Alt is let go before the letter of a menu, JavaFX takes it for Alt alone and closes the menu again.
        scene.addEventFilter(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.ALT && menus.getMenus().stream().anyMatch(Menu::isShowing)) {
                key.consume();
            }
        });
        stage.setScene(scene);
        stage.getIcons().add(new Image(MainWindow.class.getResourceAsStream("icon.png")));
        stage.setMaximized(
                Boolean.parseBoolean(settings.get("window.maximized", String.valueOf(screen.getHeight() < 800))));
        stage.titleProperty()
                .bind(workspace
                        .opened()
                        .map(opened -> opened.getFileName() + " - Hornbook")
                        .orElse("Hornbook"));
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.focusedProperty().addListener((property, before, now) -> {
            if (now) {
                outside.compareAll();
            }
        });
        // GTK maps a window at its least size and enlarges it afterwards, and some window managers lose that step.
        stage.setMinWidth(stage.getWidth());
        stage.setMinHeight(stage.getHeight());
        if (path != null) {
            // The first screen would only flash by, and cost a frame. The disk answers in order.
            firstScreen.set(null);
            enter(path);
            shell.disk().run(() -> {}, () -> firstScreen.set(welcome.view()));
        }
        stage.show();
        drafts.offer(visits::enter);
        everySecond.getKeyFrames().add(new KeyFrame(Duration.seconds(1), event -> {
            stage.setMinWidth(LEAST_WIDTH);
            stage.setMinHeight(LEAST_HEIGHT);
            remember();
        }));
        everySecond.setCycleCount(Animation.INDEFINITE);
        everySecond.play();
    }

    Actions actions() {
        return shell.actions();
    }

    void enter(Path path) {
        visits.enter(path);
    }

    Workspace workspace() {
        return workspace;
    }

    /** Stops every thread and closes the window, once what was queued for the disk is written. Asks nothing. */
    void dispose() {
        everySecond.stop();
        workbench.close();
        drafts.close();
        outside.close();
        shell.quick().close();
        shell.disk().run(() -> {}, () -> {
            shell.disk().close();
            stage.hide();
        });
    }

    private void remember() {
        settings.put("window.maximized", stage.isMaximized());
        if (!stage.isMaximized()) {
            settings.put("window.width", stage.getWidth());
            settings.put("window.height", stage.getHeight());
        }
        drafts.keep();
        visits.store();
    }

    private void quit() {
        visits.leave(() -> {
            remember();
            dispose();
        });
    }
}
