package dev.hornbook.ide.editor;

import static dev.hornbook.ide.shell.Actions.Menu.EDIT;
import static dev.hornbook.ide.shell.Actions.Menu.GO;
import static dev.hornbook.ide.shell.Actions.Menu.VIEW;

import dev.hornbook.ide.shell.Action;
import dev.hornbook.ide.shell.Actions;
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
        edit(2, "cut", "Cut", "Shortcut+X", editor -> editable(editor, editor.area()::cut));
        edit(2, "copy", "Copy", "Shortcut+C", editor -> editor.area().copy());
        edit(2, "paste", "Paste", "Shortcut+V", editor -> editable(editor, editor.area()::paste));
        edit(2, "all", "Select All", "Shortcut+A", editor -> editor.area().selectAll());
        edit(
                4,
                "comment",
                "Toggle Comment",
                "Shortcut+SLASH",
                editor -> editable(editor, () -> editor.typing().changeLines(Lines::toggleComment)));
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

    private void edit(int group, String id, String title, String keys, Consumer<Editor> effect) {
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
