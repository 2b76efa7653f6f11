package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class RefactoringTest extends WindowFixture {
    @Test
    void goalsAreExtractedAndInlinedAgainAndACutIsRefused() throws Exception {
        String before = "p(A, B) :-\n    C is A + 1,\n    B is C * 2,\n    !.\n";
        write("family.plt", "");
        openWith(before);
        run(() -> editor().selectRange(before.indexOf("B is"), before.indexOf(".\n")));
        push(CONTROL, SHIFT, KeyCode.R);
        type("extract\n");
        until(() -> shows("The cut on line 4"));
        answer("OK");

        run(() -> editor().selectRange(before.indexOf("C is"), before.indexOf(",\n    !")));
        command("Extract Goals");
        preview("Next");
        until(() -> shows("begins with a lower-case letter"));
        preview("next");
        until(() -> shows("+ next(A, B) :-"));
        answer("Apply");
        until(() -> text().equals(
                        "p(A, B) :-\n    next(A, B),\n    !.\n\nnext(A, B) :-\n    C is A + 1,\n    B is C * 2.\n"));

        caretAt("next(A, B) :-");
        command("Inline the");
        answer("Apply");
        until(() -> text().equals(before));
    }

    @Test
    void argumentsChangeAndAPredicateMovesAcrossFilesWithOneUndoEach() throws Exception {
        write("family.plt", "");
        write("tools.pl", ":- module(tools, [pair/2]).\npair(A, B) :- A @< B.\n");
        openWith(":- use_module(tools).\np(X) :- pair(1, X).\n");
        front("family.pl");
        caretAt("pair");
        command("Reorder Arguments");
        preview("B, A");
        until(() -> shows("tools.pl") && shows("+ pair(B, A) :- A @< B."));
        answer("Apply");
        until(() -> text().contains("pair(X, 1)") && changed() == 2);
        until(() -> editor().isFocused());
        push(CONTROL, KeyCode.Z);
        until(() -> changed() == 0);

        caretAt("p(X)");
        command("Move the Predicate");
        until(() -> robot.lookup(".picker").query().isVisible() && !shows("Move the Predicate"));
        type("tools\n");
        answer("Apply");
        until(() -> text().equals(":- use_module(tools).\n") && changed() == 2);
        until(() -> editor().isFocused());
        push(CONTROL, KeyCode.Z);
        until(() -> changed() == 0);
    }

    @Test
    void creatingAMissingPredicateIsACommandAndAQuickFix() throws Exception {
        write("family.plt", "");
        openWith("p(Size) :- zork(Size).\n");
        until(() -> styled("zork", "warning-mark"));
        caretAt("zork");
        command("Create the Missing");
        until(() -> shows("+ zork(_Size) :-"));
        answer("Cancel");
        until(() -> editor().isFocused());
        push(KeyCode.ALT, KeyCode.ENTER);
        until(() -> shows("Create zork/1"));
    }

    /** Fills the form that is open, and asks for the preview. */
    private void preview(String words) throws Exception {
        until(() -> robot.lookup("#dialog-text").tryQuery().isPresent());
        run(() -> {
            robot.lookup("#dialog-text").queryTextInputControl().setText(words);
            robot.lookup((Node node) -> node instanceof Button button && "Preview".equals(button.getText()))
                    .queryButton()
                    .fire();
        });
    }

    private long changed() {
        return window.workspace().documents().stream()
                .filter(each -> each.changed().get())
                .count();
    }
}
