package dev.hornbook.ide.window;

import static dev.hornbook.ide.shell.Actions.Menu.FILE;
import static dev.hornbook.ide.shell.Actions.Menu.VIEW;

import dev.hornbook.ide.session.Release;
import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Appearance;
import dev.hornbook.ide.shell.Banner;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.SettingsDialog;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Saving;
import dev.hornbook.ide.workspace.Visits;
import dev.hornbook.ide.workspace.Workspace;
import java.util.function.Consumer;
import javafx.scene.Parent;
import org.kordamp.ikonli.feather.Feather;

/** The actions on files, projects and the window's looks. */
final class WindowActions {
    private final Shell shell;
    private final Actions actions;
    private final Workspace workspace;

    WindowActions(Shell shell, Workspace workspace) {
        this.shell = shell;
        this.workspace = workspace;
        actions = shell.actions();
    }

    void defineFileMenu(Visits visits, Saving saving, Welcome welcome, Runnable quit) {
        actions.add(FILE, 1, "file.newProject", "New Project…", welcome::newProject)
                .keys("Shortcut+Shift+N")
                .icon(Feather.PLUS);
        actions.add(FILE, 2, "file.open", "Open File…", () -> shell.choosers()
                        .file(workspace.root().get(), workspace.root().get() == null ? visits::enter : workspace::open))
                .keys("Shortcut+O")
                .icon(Feather.FILE_TEXT);
        actions.add(FILE, 2, "file.openFolder", "Open Folder…", () -> shell.choosers()
                        .folder("Open Folder", visits::enter))
                .keys("Shortcut+Shift+O")
                .icon(Feather.FOLDER);
        actions.add(FILE, 2, "file.recent", "Open Recent…", welcome::pickRecent);
        actions.add(FILE, 2, "file.example", "Open Example…", welcome::pickExample);
        onDocument(3, "file.save", "Save", document -> saving.save(document, () -> {}))
                .keys("Shortcut+S")
                .icon(Feather.SAVE);
        onDocument(3, "file.saveAll", "Save All", document -> saving.saveAll()).keys("Shortcut+Shift+S");
        onDocument(3, "file.saveAs", "Save As…", document -> shell.choosers()
                .fileToSave("Save As", document.path(), file -> saving.saveAs(document, file)));
        onDocument(3, "file.saveUtf8", "Save as UTF-8", saving::saveAsUtf8);
        actions.add(FILE, 5, "file.settings", "Settings…", () -> new SettingsDialog(shell).show())
                .keys("Shortcut+COMMA");

        actions.add(FILE, 7, "file.closeProject", "Close Project", () -> visits.leave(() -> {}))
                .when(workspace.root().isNotNull());
        actions.add(FILE, 7, "file.quit", "Quit", quit).keys("Shortcut+Q");
    }

    void defineViewMenu(Dock dock) {
        Appearance looks = shell.appearance();
        actions.add(VIEW, 1, "view.palette", "Command Palette…", this::showPalette)
                .keys("Shortcut+Shift+P")
                .icon(Feather.COMMAND);
        actions.add(VIEW, 3, "view.arrange", "Hide or Move a Pane…", () -> shell.picker()
                .show("Hide or move a pane", dock.arrangements()));
        actions.add(VIEW, 3, "view.enlarge", "Enlarge or Restore the Pane", dock::toggleSize)
                .keys("Shortcut+M");
        actions.add(VIEW, 3, "view.reset", "Reset Layout", dock::reset);
        actions.add(VIEW, 4, "view.theme", "Switch Light and Dark", () -> looks.dark()
                        .set(!looks.dark().get()))
                .icon(Feather.MOON);
        actions.add(VIEW, 5, "view.wrap", "Wrap Long Lines or Not", () -> looks.wrapping()
                .set(!looks.wrapping().get()));
        actions.add(VIEW, 4, "view.zoomIn", "Zoom In", () -> looks.resize(looks.size() + 1))
                .keys("Shortcut+EQUALS");
        actions.add(VIEW, 4, "view.zoomOut", "Zoom Out", () -> looks.resize(looks.size() - 1))
                .keys("Shortcut+MINUS");
        actions.add(VIEW, 4, "view.zoomReset", "Usual Size", () -> looks.resize(Appearance.USUAL_SIZE))
                .keys("Shortcut+0");
    }

    void defineHelpMenu(Parent root) {
        actions.add(VIEW, 1, "view.banners", "Answer a Banner…", () -> shell.picker()
                        .show("What the banners offer", Banner.choices(root)))
                .keys("Shortcut+Shift+B");
        actions.add(Actions.Menu.HELP, 9, "help.about", "About Hornbook", () -> shell.dialogs()
                .ask(
                        "Hornbook " + Release.number(),
                        "A Prolog environment with an engine of its own.\n\nJava " + Runtime.version() + ", JavaFX "
                                + System.getProperty("javafx.version") + ", " + System.getProperty("os.name") + " on "
                                + System.getProperty("os.arch"),
                        new Dialogs.Choice("Close", () -> {})));
    }

    private void showPalette() {
        shell.picker()
                .show(
                        "Type a command",
                        actions.all().stream()
                                .filter(action -> action.enabled().get())
                                .map(action -> new Picker.Item(action.title(), action.shortcutText(), action::run))
                                .toList());
    }

    private Action onDocument(int group, String id, String title, Consumer<Document> effect) {
        return actions.add(FILE, group, id, title, () -> workspace.withActive(effect))
                .when(workspace.active().isNotNull());
    }
}
