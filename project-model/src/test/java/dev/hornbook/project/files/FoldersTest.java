package dev.hornbook.project.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @TempDir
    Path folder;

    @Test
    void settingsReturn() throws IOException {
        StateFile settings = new UserFolder(folder).settings();
        settings.putList("recent", List.of("a", "b", "c"));
        settings.putList("recent", List.of("城\n市"));
        settings.save();
        assertEquals(List.of("城\n市"), new UserFolder(folder).settings().list("recent"));
    }

    @Test
    void newerSettingsAreLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("settings.properties"), "format=2\ntheme=x");
        StateFile settings = new UserFolder(folder).settings();
        settings.save();
        assertEquals("light", settings.get("theme", "light"));
        assertEquals("format=2\ntheme=x", Files.readString(file));
    }

    @Test
    void nothingIsOverwritten() throws IOException {
        Path a = FileTree.createFile(folder.resolve("src/a.pl"));
        Path b = FileTree.createFile(folder.resolve("src/b.pl"));
        assertThrows(FileProblem.class, () -> FileTree.move(a, b));
        assertThrows(FileProblem.class, () -> FileTree.createFile(a));
        assertEquals(folder.resolve("src-2"), FileTree.copyInto(a.getParent(), folder));
        assertTrue(Files.exists(folder.resolve("src-2/b.pl")));
    }

    @Test
    void deletingDoesNotFollowLinks() throws IOException {
        Path kept = FileTree.createFile(folder.resolve("kept/a.pl"));
        Path doomed = FileTree.createFolder(folder.resolve("doomed"));
        Files.createSymbolicLink(doomed.resolve("link"), kept.getParent());
        FileTree.delete(doomed);
        assertTrue(Files.exists(kept) && !Files.exists(doomed));
    }

    @Test
    void changesAreReported() throws Exception {
        CompletableFuture<Set<Path>> changed = new CompletableFuture<>();
        try (FolderWatcher watcher = new FolderWatcher(changed::complete)) {
            watcher.watch(folder);
            assertEquals(Set.of(FileTree.createFile(folder.resolve("a.pl"))), changed.get(30, TimeUnit.SECONDS));
        }
    }
}
