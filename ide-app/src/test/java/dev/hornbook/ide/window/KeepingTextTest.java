package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class KeepingTextTest extends WindowFixture {
    @Test
    void offersUnsavedTextAfterACrash() throws Exception {
        openWith("a.\n");
        type("% mine\n");
        until(() -> {
            try (var files = Files.find(
                    user().path(), 3, (path, facts) -> path.toString().matches(".*recovery.*properties"))) {
                Path copy = files.findFirst().orElse(null);
                return copy != null && Files.readString(copy).contains("mine\\n");
            } catch (NoSuchFileException | UncheckedIOException notYet) {
                return false;
            }
        });
        kill();
        open(null);
        press("Recover");
        until(() -> document() != null && text().equals("% mine\na.\n"));
        assertEquals("a.\n", read("family.pl"));
    }

    @Test
    void cleanTabsReloadAndTypingGoesOnThroughAnOutsideChange() throws Exception {
        openWith("a.\n");
        write("family.pl", "b.\n");
        until(() -> text().equals("b.\n"));
        type("%");
        write("family.pl", "c.\n");
        until(() -> shows("changed on disk"));
        push(KeyCode.SPACE);
        type("typed on\n");
        assertEquals("% typed on\nb.\n", get(this::text));
        press("Compare");
        until(() -> shows("+ c."));
        answer("Keep Mine");
        until(() -> !shows("changed on disk"));
        assertEquals("% typed on\nb.\n", get(this::text));
        write("family.pl", "d.\n");
        until(() -> shows("changed on disk"));
        push(CONTROL, KeyCode.S);
        answer("Cancel");
        assertEquals("d.\n", read("family.pl"));
        push(CONTROL, KeyCode.SHIFT, KeyCode.B);
        type("Reload\n");
        until(() -> text().equals("d.\n") && !document().changed().get());
    }

    @Test
    void closingAsksAndTheNextStartRestoresTabsAndCarets() throws Exception {
        open(project);
        robot.clickOn("family.plt");
        until(() -> document().name().equals("family.plt") && editor().isFocused());
        type("% x\n");
        push(CONTROL, KeyCode.Q);
        answer("Cancel");
        push(CONTROL, KeyCode.Q);
        answer("Save");
        until(() -> !stage.isShowing());
        assertTrue(read("family.plt").startsWith("% x\n"));
        open(project);
        assertEquals(
                "family.plt:2",
                get(() -> window.workspace().names().label(document().place())));
        assertEquals(2, get(() -> window.workspace().documents().size()));
    }

    @Test
    void aRefusedSaveKeepsTheFileAndTheText() throws Exception {
        openWith(":- encoding(iso_latin_1).\n");
        type("%城");
        push(CONTROL, KeyCode.S);
        until(() -> shows("cannot hold the character 城"));
        answer("OK");
        assertTrue(get(() -> document().changed().get() && text().startsWith("%城")));
        assertEquals(":- encoding(iso_latin_1).\n", read("family.pl"));
    }
}
