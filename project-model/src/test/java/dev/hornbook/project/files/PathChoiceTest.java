package dev.hornbook.project.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathChoiceTest {
    @TempDir
    Path home;

    @BeforeEach
    void makeFiles() throws IOException {
        Files.createFile(Files.createDirectory(home.resolve("kin")).resolve("a.pl"));
    }

    @ParameterizedTest
    @CsvSource({
        "OPEN_FILE, a.pl, kin/a.pl, ACCEPT",
        "OPEN_FILE, ~/kin/a.pl, kin/a.pl, ACCEPT",
        "OPEN_FILE, .., '', SHOW_FOLDER",
        "SAVE_FILE, b.pl, kin/b.pl, ACCEPT",
        "SAVE_FILE, a.pl, kin/a.pl, ASK_TO_REPLACE",
        "SAVE_FILE, ~, '', SHOW_FOLDER",
        "CHOOSE_FOLDER, '', kin, ACCEPT"
    })
    void aNameLeadsToTheNextStep(PathChoice.Purpose purpose, String typed, String path, PathChoice.Step step)
            throws FileProblem {
        assertEquals(
                new PathChoice(home.resolve(path), step), PathChoice.of(purpose, home.resolve("kin"), typed, home));
    }

    @ParameterizedTest
    @CsvSource({
        "OPEN_FILE, b.pl, Cannot open b.pl: it does not exist.",
        "CHOOSE_FOLDER, a.pl, Cannot open a.pl: it is not a folder.",
        "SAVE_FILE, none/b.pl, Cannot save b.pl: its folder does not exist."
    })
    void aNameThatWillNotDoIsExplained(PathChoice.Purpose purpose, String typed, String message) {
        FileProblem problem =
                assertThrows(FileProblem.class, () -> PathChoice.of(purpose, home.resolve("kin"), typed, home));
        assertEquals(message, problem.getMessage());
    }
}
