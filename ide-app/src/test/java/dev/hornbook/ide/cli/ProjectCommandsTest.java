package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectCommandsTest {
    private final StringWriter out = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void testsBesideAModuleSeeItsPrivatePredicatesAndRunOnce() throws IOException {
        Files.writeString(folder.resolve("m.pl"), ":- module(m, []).\nhidden(1).\n");
        Files.writeString(
                folder.resolve("m.plt"),
                ":- begin_tests(m).\ntest(a) :- hidden(1).\ntest(b) :- hidden(2).\n:- end_tests(m).\n");
        assertEquals(1, run("test", folder.toString()));
        assertTrue(out.toString().contains("m.plt:3:1: error: test m:b: failed"), out::toString);
        assertTrue(out.toString().contains("1 passed, 1 failed"), out::toString);
    }

    @Test
    void aTestThatCannotBeReadFailsTheRun() throws IOException {
        Path file = Files.writeString(folder.resolve("a.pl"), ":- begin_tests(a).\ntest(a) :- (.\n:- end_tests(a).\n");
        assertEquals(1, run("test", file.toString()));
        assertEquals(1, run("check", file.toString()));
    }

    @Test
    void checkKnowsTheBuiltInsAndLibraries() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.pl"), "main :- append(X, _, [a]), numbervars(X, 0, _), listing(main).\n");
        assertEquals(0, run("check", file.toString()));
        assertEquals("", out.toString());
    }

    @Test
    void formattingKeepsEncodingAndLineEnds() throws IOException {
        Path file = Files.writeString(folder.resolve("a.pl"), "\uFEFFa:-b,c.\r\n", StandardCharsets.UTF_16LE);
        assertEquals(1, run("fmt", "--check", file.toString()));
        assertEquals(0, run("fmt", file.toString()));
        assertEquals("\uFEFFa :-\r\n    b,\r\n    c.\r\n", Files.readString(file, StandardCharsets.UTF_16LE));
        assertEquals(0, run("fmt", "--check", file.toString()));
    }

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(out), new PrintWriter(out));
    }
}
