package dev.hornbook.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hornbook.engine.term.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectTest {
    @TempDir
    Path root;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }

    private List<String> names(List<Path> files) {
        return files.stream().map(file -> root.relativize(file).toString()).toList();
    }

    @Test
    void aPlainFolderLoadsEachFileOnce() throws Exception {
        write("main.pl", ":- include(parts/a).");
        write("parts/a.pl", "a.");
        write("other.pro", "b.");
        write("ring1.pl", ":- [ring2].");
        write("ring2.pl", ":- ensure_loaded(ring1).");
        write("main.plt", "");
        write(".git/x.pl", "");
        Project project = Project.open(root);
        assertEquals(List.of("main.pl", "other.pro", "ring1.pl"), names(project.loadList()));
        assertEquals(List.of("main.plt"), names(project.testFiles()));
        Project lone = Project.open(root.resolve("main.pl"));
        assertEquals(List.of("main.pl"), names(lone.loadList()));
        assertEquals(List.of("main.plt"), names(lone.testFiles()));
    }

    @Test
    void savingKeepsComments() throws Exception {
        write(
                "hornbook.toml",
                """
            # Mine
            format = 1
            load = [
              "a#.pl", # first
            ] # files

            # Goals
            [goals]
            old = 'go'
            demo = "x"  # shown in class
            """);
        Settings wanted = new Settings(
                "城",
                List.of("b.pl"),
                List.of(),
                Dialect.ISO,
                null,
                List.of(),
                Map.of("demo", "w(\"\\\")", "a b", "y"),
                "a b");
        Project.open(root).save(wanted);
        assertEquals(
                """
            # Mine
            format = 1
            # first
            load = ["b.pl"] # files
            name = "城"
            dialect = "iso"
            main = "a b"

            # Goals
            [goals]
            demo = "w(\\"\\\\\\")"  # shown in class
            "a b" = "y"
            """,
                Files.readString(root.resolve("hornbook.toml")));
        assertEquals("y", Project.open(root).settings().mainGoal());
    }

    @ParameterizedTest
    @ValueSource(strings = {"goals = { a = \"x\" }", "goals.a = \"x\"\r\ngoals.c = '''\r\nz'''\r\n"})
    void goalsWrittenAnotherWayCanBeChanged(String text) throws Exception {
        write("hornbook.toml", text);
        Project project = Project.open(root);
        project.save(project.settings().withGoals(Map.of("b", "y"), null));
        assertEquals(Map.of("b", "y"), Project.open(root).settings().goals());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format = 2",
                "name = ",
                "dialect = \"x\"",
                "load = [1]",
                "lod = []",
                "main = \"x\"",
                "encoding = \"x\"",
                "goals = 1"
            })
    void aBadFileIsReportedWithItsLineAndLeftAlone(String line) throws Exception {
        Project before = Project.open(root);
        write("hornbook.toml", "# c\n" + line + "\n");
        assertEquals(
                2,
                assertThrows(ProjectException.class, () -> Project.open(root)).line());
        assertThrows(ProjectException.class, () -> before.save(before.settings()));
        assertEquals("# c\n" + line + "\n", Files.readString(root.resolve("hornbook.toml")));
    }

    @ParameterizedTest
    @EnumSource(Template.class)
    void aTemplateMakesARunnableProjectAndOverwritesNothing(Template template) throws Exception {
        template.create(root);
        assertEquals(List.of("main.pl"), names(Project.open(root).loadList()));
        assertEquals("main", Project.open(root).settings().mainGoal());
        assertThrows(ProjectException.class, () -> template.create(root));
    }
}
