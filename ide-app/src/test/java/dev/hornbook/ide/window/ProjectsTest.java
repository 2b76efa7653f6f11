package dev.hornbook.ide.window;

import static javafx.scene.input.KeyCode.CONTROL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class ProjectsTest extends WindowFixture {
    @Test
    void anExampleOpensAsACopy() throws Exception {
        open(null);
        until(() -> shows("A family tree"));
        robot.clickOn("family");
        until(() -> document() != null);
        assertEquals(
                home.resolve("projects/family/family.pl"), get(() -> document().path()));
        assertEquals("family - Hornbook", get(stage::getTitle));
    }

    @Test
    void makesAProjectAndChangesItsFiles() throws Exception {
        open(null);
        robot.clickOn("New Project…");
        awaitDialog();
        type("zoo");
        answer("Create");
        until(() -> document() != null);
        Path zoo = home.resolve("projects/zoo");
        push(CONTROL, KeyCode.N);
        awaitDialog();
        type("cats");
        answer("OK");
        until(() -> document().path().equals(zoo.resolve("cats.pl")));
        command("Rename File");
        awaitDialog();
        type("dogs");
        answer("OK");
        until(() -> document().path().equals(zoo.resolve("dogs.pl")) && !shows("cats.pl"));
        command("Delete File");
        answer("Delete");
        until(() -> document().name().equals("main.pl"));
        assertFalse(Files.exists(zoo.resolve("dogs.pl")));
    }

    @Test
    void badSettingsLeadToTheirLine() throws Exception {
        write("hornbook.toml", "format = 1\ndialect = \"klingon\"\n");
        open(project);
        command("Problems");
        until(() -> shows("dialect must be"));
        robot.clickOn("line 2");
        until(() -> window.workspace().names().label(document().place()).equals("hornbook.toml:2"));
    }

    @Test
    void settingsAreSavedWithTheirCommentsUnlessTheyAreWrong() throws Exception {
        open(project);
        command("Project Settings");
        awaitDialog();
        robot.clickOn(".dialog-pane #encoding");
        type("morse\n");
        until(() -> shows("there is no encoding"));
        push(CONTROL, KeyCode.A);
        type("gbk");
        answer("Save");
        assertTrue(read("hornbook.toml").contains("encoding = \"gbk\""));
        assertTrue(read("hornbook.toml").contains("# The goals in the tool bar."));
    }

    @Test
    void layoutAndShortcutsReturn() throws Exception {
        var settings = user().settings();
        settings.put("keys.view.arrange", "F11");
        settings.save();
        open(project);
        push(KeyCode.F11);
        type("Hide Manual\n");
        push(CONTROL, KeyCode.Q);
        until(() -> !stage.isShowing());
        open(project);
        assertFalse(get(() -> robot.lookup("#manual-tab").tryQuery().isPresent()));
        command("Manual");
        assertEquals("manual-search", get(() -> stage.getScene().getFocusOwner().getId()));
    }
}
