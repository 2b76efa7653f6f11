package dev.hornbook.ide.packs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.project.files.FileTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstalledPacksTest {
    @TempDir
    Path folder;

    private Path source;
    private InstalledPacks packs;

    @BeforeEach
    void makeAPack() throws IOException {
        source = folder.resolve("greet-1.0");
        Files.createDirectories(source.resolve("prolog"));
        Files.writeString(
                source.resolve("pack.pl"),
                ":- halt(3).\nname(greet).\nversion('1.0').\nrequires(prolog >= '9').\nrequires(other).");
        Files.writeString(source.resolve("prolog/greet.pl"), ":- module(greet, []).");
        packs = new InstalledPacks(List.of(folder.resolve("own"), folder.resolve("theirs")));
    }

    @Test
    void installsAFolderAnArchiveAndARepository() throws IOException, GitAPIException {
        Path tgz = folder.resolve("greet.tgz");
        try (TarArchiveOutputStream tar =
                new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(tgz)))) {
            for (String name : List.of("greet-1.0/pack.pl", "greet-1.0/prolog/greet.pl")) {
                tar.putArchiveEntry(tar.createArchiveEntry(folder.resolve(name), name));
                Files.copy(folder.resolve(name), tar);
                tar.closeArchiveEntry();
            }
        }
        try (Git git = Git.init().setDirectory(source.toFile()).call()) {
            git.add().addFilepattern(".").call();
            git.commit().setSign(false).setMessage("first").call();
        }
        String zip = zip("pack.pl", "name(greet). version('1.0'). requires(other).", "prolog/greet.pl", "");
        for (String from : List.of(source.toString(), tgz.toString(), zip, "file://" + source)) {
            assertEquals(
                    new PackDescription(folder.resolve("own/greet"), "greet", "1.0", "", List.of("other")),
                    packs.install(from, false));
            assertTrue(Files.exists(folder.resolve("own/greet/prolog/greet.pl")));
            assertFalse(Files.exists(folder.resolve("own/greet/.git")));
            assertEquals(1, packs.list().size());
            packs.remove("greet");
            assertEquals(0, folder.resolve("own").toFile().list().length);
        }
    }

    @Test
    void aRefusedPackLeavesNothingAndChangesNothing() throws IOException {
        packs.install(source.toString(), false);
        assertRefused("installed already", source.toString(), false);
        assertRefused("outside the pack", zip("pack.pl", "name(greet).", "../../stray.pl", ""), true);
        assertRefused("cannot be the name", zip("pack.pl", "name('../stray').", "prolog/a.pl", ""), true);
        assertRefused("no pack", zip("readme", "", "other", ""), true);
        assertRefused("no zip", source.resolve("pack.pl").toString(), true);
        Files.createSymbolicLink(source.resolve("prolog/out.pl"), folder);
        assertRefused("leads to nothing in the pack", source.toString(), true);
        assertEquals(List.of("greet"), List.of(folder.resolve("own").toFile().list()));
        assertEquals(
                "2",
                packs.install(zip("pack.pl", "name(greet). version('2').", "prolog/a.pl", ""), true)
                        .version());
    }

    @Test
    void removesOnlyItsOwn() throws IOException {
        FileTree.move(source, folder.resolve("theirs/greet"));
        assertEquals("greet", packs.list().get(0).name());
        assertTrue(assertThrows(IOException.class, () -> packs.remove("greet"))
                .getMessage()
                .contains("SWI-Prolog"));
        assertThrows(IOException.class, () -> packs.remove("../theirs"));
        assertEquals(1, packs.list().size());
    }

    private void assertRefused(String words, String from, boolean upgrade) {
        String message = assertThrows(IOException.class, () -> packs.install(from, upgrade))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    private String zip(String... namesAndTexts) throws IOException {
        Path file = Files.createTempFile(folder, "pack", ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return file.toString();
    }
}
