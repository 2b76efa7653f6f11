package dev.hornbook.project.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledProcessTest {
    private static final String OLD = "old.\n".repeat(100_000);
    private static final String NEW = "newer.\n".repeat(100_000);

    /** The process that is killed: it has unsaved text, and saves a file without end. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Recovery recovery = new UserFolder(Path.of(arguments[1])).recovery();
        recovery.keep(file, "unsaved 城市\n");
        TextFile form = TextFile.empty().save(file, OLD);
        System.out.println();
        while (true) {
            form.save(file, NEW);
            form.save(file, OLD);
            java.lang.ref.Reference.reachabilityFence(recovery);
        }
    }

    @Test
    void leavesAWholeFileAndTheUnsavedText(@TempDir Path folder, @TempDir Path config) throws Exception {
        Path file = folder.resolve("a.pl");
        Recovery recovery = new UserFolder(config).recovery();
        for (int round = 0; round < 4; round++) {
            Process saver = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            getClass().getName(),
                            file.toString(),
                            config.toString())
                    .start();
            try {
                assertTrue(saver.getInputStream().read() >= 0);
                assertEquals(List.of(), recovery.abandoned(), "a living process keeps its text");
                Thread.sleep(20 + 17 * round);
            } finally {
                saver.destroyForcibly().waitFor();
            }
            assertTrue(Set.of(OLD, NEW).contains(Files.readString(file)));
            Recovery.Draft draft = recovery.abandoned().get(0);
            assertEquals(List.of(file, "unsaved 城市\n"), List.of(draft.file(), draft.text()));
            recovery.discard(draft);
        }
        TextFile.empty().save(file, "a.");
        try (Stream<Path> left = Files.list(folder)) {
            assertEquals(List.of(file), left.toList());
        }
    }
}
