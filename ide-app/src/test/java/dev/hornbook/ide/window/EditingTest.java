package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static javafx.scene.input.KeyCode.SHIFT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class EditingTest extends WindowFixture {
    @Test
    void typingIndentsColoursAndSavesInTheFilesOwnForm() throws Exception {
        openWith("a.\r\n");
        push(CONTROL, KeyCode.END);
        type("b(X) :-\n(   c(X, 0'%)\n;   a\n).\n");
        until(() -> styled("X", "variable") && styled("0'%", "number"));
        push(CONTROL, KeyCode.S);
        until(() -> !document().changed().get());
        assertEquals("a.\r\nb(X) :-\r\n    (   c(X, 0'%)\r\n    ;   a\r\n    ).\r\n", read("family.pl"));
    }

    @Test
    void theViewFollowsTypingPastItsEdgeAndBack() throws Exception {
        openWith("a.\nb.\n");
        push(KeyCode.END);
        type(" %" + " far".repeat(40));
        until(() -> editor().getEstimatedScrollX() > 0
                && editor().getCaretBounds()
                        .filter(editor().localToScreen(editor().getLayoutBounds())::intersects)
                        .isPresent());
        type("\n% x");
        until(() -> editor().getEstimatedScrollX() == 0);
    }

    @Test
    void typingAtTheEdgeScrollsByHalfTheView() throws Exception {
        openWith("% \nb.\n");
        push(KeyCode.END);
        AtomicInteger frames = new AtomicInteger();
        robot.interact(() -> editor().getScene().addPostLayoutPulseListener(frames::incrementAndGet));
        for (int keys = 0; keys < 200 && editor().getEstimatedScrollX() == 0; keys++) {
            type("x");
            int before = frames.get();
            until(() -> {
                Platform.requestNextPulse();
                return frames.get() > before + 1;
            });
        }
        until(() -> editor().getEstimatedScrollX() > editor().getWidth() / 3);
    }

    @Test
    void replacesByARegularExpression() throws Exception {
        openWith("p(a, b).\np(c, d).\n");
        push(CONTROL, KeyCode.H);
        robot.clickOn("Regex");
        type("(\\w), (\\w");
        until(() -> shows("This is not a regular expression"));
        type(")");
        until(() -> shows("1 of 2"));
        robot.clickOn(".find-bar #replacement");
        type("$2-$1\n");
        until(() -> text().equals("p(b-a).\np(c, d).\n") && shows("1 of 1"));
    }

    @Test
    void arrowsAndDeletionsTakeWholeCharacters() throws Exception {
        openWith("😀\n😀😀a");
        robot.type(KeyCode.RIGHT, 3);
        robot.type(KeyCode.DELETE, KeyCode.LEFT, KeyCode.BACK_SPACE, KeyCode.BACK_SPACE, KeyCode.BACK_SPACE);
        assertEquals("😀a", get(this::text));
    }

    @Test
    void aSavedShortcutWinsOverAUsualOne() throws Exception {
        var settings = user().settings();
        settings.put("keys.edit.comment", "Ctrl+S");
        settings.save();
        openWith("a.\n");
        push(CONTROL, KeyCode.S);
        assertEquals("% a.\n", get(this::text));
    }

    @Test
    void commentsReplacesAndUndoes() throws Exception {
        openWith("cat(tom).\ncat(tomcat).\n");
        push(CONTROL, KeyCode.SLASH);
        assertEquals("% cat(tom).\ncat(tomcat).\n", get(this::text));
        push(CONTROL, KeyCode.H);
        type("cat");
        robot.clickOn("Words").clickOn(".find-bar #replacement");
        type("$1");
        robot.clickOn("Replace All");
        until(() -> text().equals("% $1(tom).\n$1(tomcat).\n"));
        push(KeyCode.ESCAPE);
        push(CONTROL, KeyCode.Z);
        push(CONTROL, KeyCode.Z);
        assertFalse(get(() -> document().changed().get()));
    }

    @Test
    void foldsAClauseAndOpensItForTheCaret() throws Exception {
        openWith("a :-\n    b,\n    c.\nb.\n");
        until(() -> styled("a", "head"));
        push(CONTROL, KeyCode.PERIOD);
        until(() -> editor().isFolded(2) && !editor().isFolded(3));
        caretAt("c.");
        until(() -> !editor().isFolded(1));
        assertFalse(get(() -> document().changed().get()));
    }

    @Test
    void stylesOnlyWhatIsNearTheViewOfALongFile() throws Exception {
        openWith("fact(1).\n".repeat(5000) + "middle(M).\n" + "fact(1).\n".repeat(5000) + "last(Z).");
        push(CONTROL, KeyCode.G);
        awaitDialog();
        type("10002");
        answer("OK");
        until(() -> styled("Z", "variable"));
        assertFalse(get(() -> styled("M", "variable")));
    }

    @Test
    void replacesAcrossTheProjectWithOneUndo() throws Exception {
        write("other.pl", "b :- zebra.\r\n");
        openWith("zebra.\n");
        push(CONTROL, SHIFT, KeyCode.F);
        type("zebra");
        until(() -> shows("2 matches in 2 files"));
        robot.clickOn("#project-replacement");
        type("horse");
        robot.clickOn("Replace All…");
        answer("Replace");
        until(() -> List.copyOf(window.workspace().texts().values()).equals(List.of("horse.\n", "b :- horse.\n")));
        command("Undo");
        until(() -> List.copyOf(window.workspace().texts().values()).equals(List.of("zebra.\n", "b :- zebra.\n")));
    }
}
