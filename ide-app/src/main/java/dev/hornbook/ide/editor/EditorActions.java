package dev.hornbook.ide.editor;

import static dev.hornbook.ide.shell.Actions.Menu.EDIT;
import static dev.hornbook.ide.shell.Actions.Menu.GO;
import static dev.hornbook.ide.shell.Actions.Menu.VIEW;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import java.util.function.Consumer;
import org.kordamp.ikonli.feather.Feather;

/** The actions that work on the text in front. */
public final class EditorActions {
    private final Editors editors;
    private final Workspace workspace;
    private final Shell shell;

    public EditorActions(Editors editors, Workspace workspace, Shell shell) {
        this.editors = editors;
        this.workspace = workspace;
        this.shell = shell;
    }

    /** Defines an action on the editor in front, which is disabled while there is none. */
    public Action add(Actions.Menu menu, int group, String id, String title, Consumer<Editor> effect) {
        return shell.actions()
                .add(menu, group, id, title, () -> editors.withActive(effect))
                .when(workspace.active().isNotNull());
    }

    public void define(Changes changes) {
        edit(1, "undo", "Undo", "Shortcut+Z", editor -> {
            if (!changes.undo(editor.document())) {
                editor.area().undo();
                editor.area().requestFollowCaret();
            }
        });
        edit(1, "redo", "Redo", "Shortcut+Shift+Z", editor -> editor.area().redo());
        edit(
                4,
                "comment",
                "Toggle Comment",
                "Shortcut+SLASH",
                editor -> editable(editor, () -> editor.typing().changeLines(Lines::toggleComment)));
        defineTabs();
        FindBar bar = editors.findBar();
        add(EDIT, 3, "edit.find", "Find…", editor -> bar.open(false)).keys("Shortcut+F");
        add(EDIT, 3, "edit.replace", "Replace…", editor -> bar.open(true)).keys("Shortcut+H");
        add(EDIT, 3, "edit.next", "Find Next", editor -> bar.next()).keys("F3");
        add(EDIT, 3, "edit.previous", "Find Previous", editor -> bar.previous()).keys("Shift+F3");
        add(VIEW, 2, "view.editor", "Editor", editor -> editor.area().requestFocus())
                .keys("Shortcut+E");
        add(VIEW, 5, "view.fold", "Fold or Unfold Clause", editor -> editor.folding()
                        .toggleAtCaret())
                .keys("Shortcut+PERIOD");
        add(VIEW, 5, "view.unfold", "Unfold All", editor -> editor.folding().unfoldAll());
        add(GO, 1, "go.back", "Back", editor -> workspace.back())
                .keys("Alt+LEFT")
                .icon(Feather.ARROW_LEFT);
        add(GO, 1, "go.forward", "Forward", editor -> workspace.forward())
                .keys("Alt+RIGHT")
                .icon(Feather.ARROW_RIGHT);
        add(GO, 2, "go.line", "Go to Line…", this::askForLine).keys("Shortcut+G");
        add(GO, 9, "go.nextTab", "Next Tab", editor -> editors.cycle(1)).keys("Ctrl+TAB");
        add(GO, 9, "go.previousTab", "Previous Tab", editor -> editors.cycle(-1))
                .keys("Ctrl+Shift+TAB");
    }

    private void defineTabs() {
        add(Actions.Menu.FILE, 6, "file.close", "Close Tab", editor -> editors.closeActive())
                .keys("Shortcut+W");
        add(
                Actions.Menu.FILE,
                6,
                "file.closeOthers",
                "Close Other Tabs",
                editor -> editors.closeAllBut(editor.document()::equals));
        add(Actions.Menu.FILE, 6, "file.closeAll", "Close All Tabs", editor -> editors.closeAllBut(document -> false));
        add(VIEW, 6, "view.split", "Split the Editor", editor -> editors.split(false))
                .keys("Shortcut+Back Slash");
        add(VIEW, 6, "view.moveTab", "Move the Tab to the Other Side", editor -> editors.split(true));
        add(VIEW, 6, "view.join", "End the Split", editor -> editors.join());
        add(GO, 9, "go.otherSide", "Other Side of the Split", editor -> editors.goToOtherSide())
                .keys("Shortcut+K");
        shell.actions()
                .add(
                        "file.copyPath",
                        "Copy the File's Path",
                        () -> workspace.withActive(
                                document -> Controls.copy(document.path().toString())))
                .when(workspace.active().isNotNull());
    }

    /** Defines an action of the Edit menu whose keys belong to it only while an editor has the focus. */
    public void edit(int group, String id, String title, String keys, Consumer<Editor> effect) {
        add(EDIT, group, "edit." + id, title, effect).keys(keys).inEditor();
    }

    private static void editable(Editor editor, Runnable edit) {
        if (editor.area().isEditable()) {
            edit.run();
            editor.area().requestFollowCaret();
        }
    }

    private void askForLine(Editor editor) {
        shell.dialogs()
                .text(
                        "Go to Line",
                        "A line from 1 to " + editor.area().getParagraphs().size() + ", or line:column",
                        "",
                        text -> text.matches("\\d{1,8}(:\\d{1,8})?") ? "" : "Type a number, such as 12 or 12:5.",
                        text -> {
                            String[] numbers = (text + ":1").split(":", -1);
                            workspace.goTo(new Place(
                                    editor.document().path(),
                                    Integer.parseInt(numbers[0]),
                                    Integer.parseInt(numbers[1])));
                        });
    }
}
