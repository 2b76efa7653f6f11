package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;
import static org.junit.jupiter.api.Assertions.assertTrue;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class InsightTest extends WindowFixture {
    @Test
    void completesWithATemplateWhoseArgumentsTabVisits() throws Exception {
        open(project);
        push(CONTROL, KeyCode.END);
        type("old(X) :- grandp");
        until(() -> shows("grandparent(Grandparent, Grandchild)")
                && robot.lookup(".completions").tryQuery().isPresent());
        type("\nX");
        push(KeyCode.TAB);
        type("_");
        push(KeyCode.TAB);
        type(".");
        assertTrue(get(this::text).endsWith("old(X) :- grandparent(X, _)."), get(this::text));
    }

    @Test
    void renamesAcrossFilesWithAPreviewAndOneUndo() throws Exception {
        open(project);
        caretAt("mother(Mother");
        push(KeyCode.F2);
        awaitDialog();
        type("mum");
        answer("OK");
        until(() -> shows("mum(Mother, bob)."));
        answer("Rename");
        until(() -> window.workspace().texts().values().stream()
                        .filter(text -> text.contains("mum(Mother"))
                        .count()
                == 2);
        push(CONTROL, KeyCode.Z);
        until(() -> window.workspace().documents().stream()
                .noneMatch(each -> each.changed().get()));
    }

    @Test
    void aRenameReachesTheRunGoalsBeforeTheyAreSaved() throws Exception {
        write("hornbook.toml", "[goals]\nmain = \"greet\" # says hello\n");
        openWith("greet :- write(hel), write(lo).\n");
        caretAt("greet");
        push(KeyCode.F2);
        awaitDialog();
        type("wave");
        answer("OK");
        until(() -> shows("main = \"wave\" # says hello"));
        answer("Rename");
        until(() -> goal().equals("wave"));
        push(CONTROL, KeyCode.Z);
        until(() -> goal().equals("greet") && text().startsWith("greet"));
    }

    private String goal() {
        return robot.lookup("#goal").queryComboBox().getEditor().getText();
    }

    @Test
    void marksAMistakeWhileTypingAndFixesIt() throws Exception {
        write("family.plt", "");
        openWith("colour(red).\n");
        type("a :- colur(_).\n");
        until(() -> styled("colur", "warning-mark") && styled("colur", "undefined"));
        caretAt("colur");
        push(KeyCode.ALT, KeyCode.ENTER);
        until(() -> shows("Change to colour"));
        push(KeyCode.ENTER);
        until(() -> text().startsWith("a :- colour(_).") && styled("colour", "own"));
    }

    @Test
    void goesToADefinitionAndBack() throws Exception {
        open(project);
        push(CONTROL, KeyCode.P);
        until(() -> robot.lookup(".picker").query().isVisible());
        type("plt\n");
        until(() -> document().name().equals("family.plt"));
        caretAt("grandparent");
        push(KeyCode.F12);
        until(() ->
                text().startsWith("grandparent(Grandparent", document().caret().get()));
        push(KeyCode.ALT, KeyCode.LEFT);
        until(() -> document().name().equals("family.plt"));
    }

    @Test
    void opensTheManualPageAndTheSourceOfALibraryPredicate() throws Exception {
        openWith("a(S):-\nlist_to_set([a],S).\n");
        push(CONTROL, SHIFT, KeyCode.L);
        until(() -> text().equals("a(S) :-\n    list_to_set([a], S).\n"));
        caretAt("list_to_set");
        push(KeyCode.F1);
        until(() -> shows("list_to_set/2") && shows("library(lists)"));
        push(KeyCode.F12);
        until(() -> document().isReadOnly()
                && text().startsWith("list_to_set(", document().caret().get()));
    }
}
