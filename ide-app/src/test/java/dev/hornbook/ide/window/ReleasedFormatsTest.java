package dev.hornbook.ide.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.project.Project;
import dev.hornbook.project.files.FileTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import javafx.application.Application;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Opens what released versions have stored. In the samples, PROJECT stands for the project's folder. */
class ReleasedFormatsTest extends WindowFixture {
    private static final Path SAMPLES = Path.of("src/test/resources/released/format-1");

    @BeforeEach
    void placeTheSamples() throws IOException {
        project = FileTree.copyInto(SAMPLES.resolve("project"), home);
        String key = UUID.nameUUIDFromBytes(project.toString().getBytes(StandardCharsets.UTF_8)) + ".properties";
        place("settings.properties", "settings.properties");
        place("project-state.properties", "projects/" + key);
    }

    @Test
    void theProjectItsStateAndTheSettingsOpenWhole() throws Exception {
        Project opened = Project.open(project);
        assertEquals(List.of(project.resolve("setup.pl"), project.resolve("sort.pl")), opened.loadList());
        assertEquals(List.of(project.resolve("lib")), opened.libraryPaths());
        assertEquals("windows-1252", opened.settings().encoding());
        assertEquals("isort([3,1,2], L), show(L)", opened.settings().mainGoal());
        open(project);
        assertEquals("sort.pl", get(() -> document().name()));
        assertEquals(333, get(() -> document().caret().get()));
        assertTrue(get(Application::getUserAgentStylesheet).contains("dark"));
        command("Breakpoints");
        until(() -> shows("sort.pl:9"));
        push(KeyCode.F5);
        until(() -> shows("[1,2,3]"));
        push(KeyCode.ALT, KeyCode.DIGIT3);
        push(KeyCode.UP);
        push(KeyCode.UP);
        until(() -> shows("isort([3,1,2], L)."));
    }

    @Test
    void recoveredTextAndRecentProjectsAreOffered() throws Exception {
        place("recovered-text.properties", "recovery/window1/text.properties");
        open(null);
        until(() -> shows(project.getParent().toString()));
        press("Recover");
        until(() -> document() != null && text().endsWith("% never saved: größe"));
    }

    private void place(String sample, String name) throws IOException {
        Path file = user().path().resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, Files.readString(SAMPLES.resolve(sample)).replace("PROJECT", project.toString()));
    }
}
