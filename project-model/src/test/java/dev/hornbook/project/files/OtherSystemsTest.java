package dev.hornbook.project.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.hornbook.project.Project;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files and projects on disks in memory that have each system's rules for separators, case and accents. */
class OtherSystemsTest {
    static Stream<Named<FileSystem>> systems() {
        return Stream.of(
                Named.of("Linux", Jimfs.newFileSystem(Configuration.unix())),
                Named.of("Windows", Jimfs.newFileSystem(Configuration.windows())),
                Named.of("macOS", Jimfs.newFileSystem(Configuration.osX())));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aRenameMayChangeOnlyTheCase(FileSystem disk) throws IOException {
        Path folder = write(disk, "src/family.pl", "a.").getParent();
        FileTree.move(folder.resolve("family.pl"), folder.resolve("Family.pl"));
        Path renamed = FileTree.move(folder, folder.resolveSibling("SRC"));
        assertEquals(List.of("SRC", "Family.pl"), names(renamed.getParent()));
        assertEquals("a.", Files.readString(renamed.resolve("Family.pl")));
    }

    @Test
    void aNameInAnotherCaseIsTakenWhereCaseIsIgnored() throws IOException {
        for (Configuration rules : List.of(Configuration.windows(), Configuration.osX())) {
            try (FileSystem disk = Jimfs.newFileSystem(rules)) {
                Path first = write(disk, "a.pl", "a.");
                Path second = write(disk, "b.pl", "b.");
                assertThrows(FileProblem.class, () -> FileTree.move(second, first.resolveSibling("A.pl")));
                assertThrows(FileProblem.class, () -> FileTree.createFile(first.resolveSibling("A.PL")));
                assertEquals("a.", Files.readString(first));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("systems")
    void savingKeepsLineEndsAndLeavesNothingBehind(FileSystem disk) throws IOException {
        Path file = write(disk, "größe.pl", "a.\r\nb.\r\n");
        TextFile.read(file, null).save(file, "a.\nü.\n");
        assertEquals("a.\r\nü.\r\n", Files.readString(file));
        try (Stream<Path> all = Files.list(file.getParent())) {
            assertEquals(1, all.count());
        }
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aProjectFindsItsFilesThroughSettingsWithSlashes(FileSystem disk) throws Exception {
        Path main = write(disk, "src/main.pl", ":- ensure_loaded('../lib/facts').\n");
        Path facts = write(disk, "lib/facts.pl", "fact.\n");
        Path root = main.getParent().getParent();
        assertEquals(List.of(facts, main), Project.open(root).sourceFiles());
        assertEquals(List.of(main), Project.open(root).loadList());
        write(disk, Project.SETTINGS_FILE, "load = [\"lib/facts.pl\"]\r\n");
        Project project = Project.enclosing(main).orElseThrow();
        assertEquals(List.of(facts), project.loadList());
        project.save(project.settings().withGoals(Map.of("go", "fact"), "go"));
        assertEquals("fact", Project.open(root).settings().mainGoal());
    }

    @ParameterizedTest
    @MethodSource("systems")
    void settingsReturnAndAFolderIsCopiedWhole(FileSystem disk) throws IOException {
        Path folder = write(disk, "example/lib/a.pl", "a.").getParent().getParent();
        UserFolder user = new UserFolder(folder.resolveSibling("Application Support"));
        StateFile state = user.stateOf(folder);
        state.put("open", folder);
        state.save();
        assertEquals(folder.toString(), user.stateOf(folder).get("open", ""));
        assertEquals(List.of("lib", "a.pl"), names(FileTree.copyInto(folder, folder.getParent())));
    }

    @Test
    void theChooserKnowsTheNamesOfWindows() throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(Configuration.windows())) {
            Path file = write(disk, "a.pl", "a.");
            Path home = file.getParent();
            for (String typed : List.of("~\\a.pl", "~/a.pl", "C:\\work\\my project\\a.pl")) {
                assertEquals(
                        file,
                        PathChoice.of(PathChoice.Purpose.OPEN_FILE, home.getRoot(), typed, home)
                                .path());
            }
            assertThrows(FileProblem.class, () -> PathChoice.of(PathChoice.Purpose.SAVE_FILE, home, "what?.pl", home));
        }
    }

    private static Path write(FileSystem disk, String name, String text) throws IOException {
        Path file = disk.getPath("my project", name).toAbsolutePath();
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static List<String> names(Path folder) throws IOException {
        return FileTree.below(folder).stream().map(FileTree.Entry::name).toList();
    }
}
