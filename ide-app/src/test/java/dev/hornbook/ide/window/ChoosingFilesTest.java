package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The dialog that stands in for GTK's chooser on a scaled screen. */
@EnabledOnOs(OS.LINUX)
class ChoosingFilesTest extends WindowFixture {
    @BeforeEach
    void openAtDoubleScale() throws Exception {
        Files.createDirectory(project.resolve("drafts"));
        write("drafts/old.pl", "old.\n");
        openWith("fresh.\n");
        run(() -> stage.setRenderScaleX(2));
    }

    @Test
    void aFileIsFoundByGoingIntoItsFolder() throws Exception {
        push(KeyCode.CONTROL, KeyCode.O);
        awaitDialog();
        type("none.pl\n");
        until(() -> shows("Cannot open none.pl"));
        run(() -> robot.lookup("#path-entries").query().requestFocus());
        push(KeyCode.ENTER);
        until(() -> shows("old.pl"));
        push(KeyCode.DOWN);
        answer("Open");
        until(() -> text().equals("old.\n"));
    }

    @Test
    void savingOverAFileAsksFirst() throws Exception {
        command("Save As…");
        awaitDialog();
        run(() -> robot.lookup("#path-name").queryTextInputControl().setText("drafts/old.pl"));
        push(KeyCode.ENTER);
        until(() -> shows("Replace old.pl?"));
        assertEquals("old.\n", read("drafts/old.pl"));
        answer("Replace");
        until(() -> read("drafts/old.pl").equals("fresh.\n"));
    }
}
