package dev.hornbook.project.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void name() {
        file = folder.resolve("a.pl");
    }

    @Test
    void openThenSaveGivesTheSameBytes() throws IOException {
        Random random = new Random(1);
        byte[] alphabet = {'a', '\n', '\r', '\n', ' ', (byte) 0xC3, (byte) 0xA9, (byte) 0xFF, (byte) 0x81};
        for (int round = 0; round < 100; round++) {
            byte[] bytes = new byte[random.nextInt(30)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = alphabet[random.nextInt(alphabet.length)];
            }
            TextFile opened = TextFile.read(Files.write(file, bytes), null);
            opened.save(file, opened.text());
            assertArrayEquals(bytes, Files.readAllBytes(file));
        }
    }

    @Test
    void keepsTheMarkAndTheEncoding() throws IOException {
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            Charset charset = Charset.forName(name);
            TextFile opened = TextFile.read(Files.writeString(file, "\uFEFF城市.\r\n", charset), null);
            assertEquals("城市.\n", opened.text());
            opened.save(file, "城市.\nb.\n");
            assertEquals("\uFEFF城市.\r\nb.\r\n", Files.readString(file, charset));
        }
    }

    @Test
    void editsLeaveMixedLineEndsAlone() throws IOException {
        TextFile.read(Files.writeString(file, "a\r\nb\nc\rd\ne\r\nf\n"), null).save(file, "new\na\nc\nd\ne\nf\ng");
        assertEquals("new\na\r\nc\rd\ne\r\nf\ng", Files.readString(file));
        TextFile.read(file, null).save(file, "new\na\nc\n\nd\ne\nf\ng");
        assertEquals("new\na\nc\n\nd\ne\nf\ng", TextFile.read(file, null).text());
    }

    @Test
    void keepsPermissionsAndLinks() throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, "a."), PosixFilePermissions.fromString("rwxr-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.pl"), Path.of("a.pl"));
        TextFile.read(link, null).save(link, "b.");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("b.", Files.readString(file));
        assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void aRefusedSaveLeavesTheFile() throws IOException {
        TextFile opened = TextFile.read(Files.writeString(file, "é.", ISO_8859_1), ISO_8859_1);
        assertRefused(
                "Cannot save a.pl: its encoding, ISO-8859-1, cannot hold the character 城 (U+57CE) on line 2.",
                () -> opened.save(file, "é.\n城."));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
        assertRefused("Cannot save a.pl: it is read-only.", () -> opened.save(file, "b."));
        assertEquals("é.", Files.readString(file, ISO_8859_1));
    }

    @Test
    void refusesBinaryAndHugeFiles() throws IOException {
        Files.write(file, new byte[] {'a', 0, 1});
        assertRefused("Cannot open a.pl: it is a binary file, not text.", () -> TextFile.read(file, null));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(TextFile.MOST_BYTES + 1L);
        }
        assertRefused("Cannot open a.pl: it is larger than 16 MB.", () -> TextFile.read(file, null));
    }

    private static void assertRefused(String message, Executable action) {
        assertEquals(message, assertThrows(FileProblem.class, action).getMessage());
    }

    /** Access lists and all other attributes belong to the file's identity. */
    @Test
    void theFileStaysTheSameFileWithItsOtherNames() throws IOException {
        Path other = Files.createLink(folder.resolve("other.pl"), Files.writeString(file, "a long text."));
        Object identity = Files.getAttribute(file, "fileKey");
        TextFile.read(file, null).save(file, "b.");
        assertEquals(identity, Files.getAttribute(file, "fileKey"));
        assertEquals("b.", Files.readString(other));
        assertEquals(2, FileTree.list(folder).size());
    }

    @Test
    void savesAWritableFileInAReadOnlyFolder() throws IOException {
        TextFile opened = TextFile.read(Files.writeString(file, "a."), null);
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        for (String text : List.of("a longer text.", "c.", "")) {
            opened.save(file, text);
            assertEquals(text, Files.readString(file));
        }
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
}
