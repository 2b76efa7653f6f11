package dev.hornbook.ide.insight;

import static dev.hornbook.ide.shell.Actions.Menu.EDIT;
import static dev.hornbook.ide.shell.Actions.Menu.GO;
import static dev.hornbook.ide.shell.Actions.Menu.HELP;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import java.util.Objects;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** Joins what analysis can do to menus, keys and the mouse. */
public final class InsightActions {
    private InsightActions() {}

    public static void define(
            Editors editors,
            EditorActions editing,
            Jumping jumping,
            Refactoring refactoring,
            Restructuring restructuring) {
        Shell shell = jumping.shell();
        Actions actions = shell.actions();
        Hovering hovering = new Hovering(jumping.insight(), shell, jumping.manual()::manual);
        editing.add(EDIT, 4, "edit.complete", "Complete", editor -> completing(editor)
                        .suggest(0))
                .keys("Ctrl+SPACE")
                .inEditor();
        editing.add(
                        EDIT,
                        4,
                        "edit.fix",
                        "Quick Fix",
                        editor -> refactoring.fix(editor, completing(editor).suggestions()))
                .keys("Alt+ENTER")
                .inEditor();
        editing.add(EDIT, 4, "edit.rename", "Rename…", refactoring::rename)
                .keys("F2")
                .inEditor();
        restructuring.define(editors, editing);
        editing.add(EDIT, 4, "edit.format", "Format File", refactoring::format).keys("Shortcut+Shift+L");
        editing.add(GO, 3, "go.definition", "Go to Definition", jumping::toDefinition)
                .keys("F12");
        editing.add(GO, 3, "go.references", "Find References", jumping::toReferences)
                .keys("Shift+F12");
        actions.add(GO, 2, "go.file", "Go to File…", jumping::toFile)
                .keys("Shortcut+P")
                .when(jumping.workspace().root().isNotNull());
        actions.add(GO, 2, "go.predicate", "Go to Predicate…", jumping::toPredicate)
                .keys("Shortcut+T")
                .when(jumping.workspace().root().isNotNull());
        editing.add(HELP, 1, "help.lookUp", "Look Up in the Manual", jumping::toManual)
                .keys("F1");
        editing.add(
                        HELP,
                        1,
                        "help.describe",
                        "Describe",
                        editor -> hovering.show(editor, editor.area().getCaretPosition()))
                .keys("Shortcut+I")
                .inEditor();

        ContextMenu menu = Controls.contextMenu(
                actions,
                "go.definition",
                "go.references",
                "help.lookUp",
                "",
                "edit.fix",
                "edit.rename",
                "edit.refactor",
                "edit.comment",
                "",
                "edit.cut",
                "edit.copy",
                "edit.paste");
        editors.install(editor -> {
            editor.area()
                    .getProperties()
                    .put(Completing.class, new Completing(jumping.insight(), editor, shell.overlay()));
            hovering.install(editor);
            editor.area().setContextMenu(menu);
            editor.area().addEventHandler(MouseEvent.MOUSE_PRESSED, event -> {
                if (event.getButton() == MouseButton.SECONDARY
                        && editor.area().getSelection().getLength() == 0) {
                    editor.area()
                            .moveTo(editor.area()
                                    .hit(event.getX(), event.getY())
                                    .getInsertionIndex());
                }
            });
            editor.area().addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
                if (event.getButton() == MouseButton.PRIMARY && event.isShortcutDown() && !event.isShiftDown()) {
                    jumping.toDefinition(editor);
                }
            });
        });
    }

    private static Completing completing(Editor editor) {
        return (Completing) Objects.requireNonNull(editor.area().getProperties().get(Completing.class));
    }
}
