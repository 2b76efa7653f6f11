package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every transcript in every setting. {@code -Dtranscript=TEXT} picks those whose path holds the text. */
class TranscriptsTest {
    private static final Path ROOT = Path.of("src/test/resources/transcripts");
    private static final Duration HANG = Duration.ofMinutes(5);

    @TestFactory
    List<DynamicTest> transcripts() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        String wanted = System.getProperty("transcript", "");
        try (Stream<Path> files = Files.walk(ROOT)) {
            for (Path file : files.filter(path ->
                            path.toString().endsWith(".txt") && path.toString().contains(wanted))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file);
                for (Setting setting : Setting.values()) {
                    String name = ROOT.relativize(file) + " " + setting;
                    tests.add(DynamicTest.dynamicTest(
                            name,
                            () -> assertEquals(
                                    "",
                                    String.join(
                                            "\n",
                                            assertTimeoutPreemptively(
                                                    HANG, () -> Transcript.differences(text, setting), name)),
                                    name)));
                }
            }
        }
        return tests;
    }
}
