package dev.hornbook.ide.versions;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionsTest {
    @Test
    void theHistoryKeepsTheNewestVersionsAndNoRepetition(@TempDir Path folder) throws Exception {
        LocalHistory history = new LocalHistory(folder.resolve("history"));
        Path file = folder.resolve("a.pl");
        for (int i = 0; i < 2 * (LocalHistory.MOST_VERSIONS + 5); i++) {
            history.keep(file, "v(" + i / 2 + ").", Instant.EPOCH);
        }
        List<LocalHistory.Saved> versions = history.versions(file);
        assertEquals(
                List.of("v(54).", "v(5)."),
                List.of(
                        versions.get(0).text(),
                        versions.get(versions.size() - 1).text()));
        assertEquals(List.of(), history.versions(folder.resolve("b.pl")));
    }

    @Test
    void revertingEveryChangeGivesTheOldText() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            String before = lines(random);
            String text = lines(random);
            for (Differences found = Differences.of(before, text);
                    !found.hunks().isEmpty();
                    found = Differences.of(before, text)) {
                text = found.without(
                        found.hunks().get(random.nextInt(found.hunks().size())));
            }
            assertEquals(before, text);
        }
    }

    private static String lines(Random random) {
        return random.ints(random.nextInt(8), 0, 4)
                .mapToObj(line -> line + "\n")
                .collect(Collectors.joining());
    }
}
