package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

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
    void eachProgramIsTestedByItself() throws IOException {
        for (String week : List.of("one", "two")) {
            Files.writeString(
                    Files.createDirectory(folder.resolve(week)).resolve("work.pl"),
                    "week(" + week + ").\n:- begin_tests(w).\ntest(a) :- findall(W, week(W), [" + week
                            + "]).\n:- end_tests(w).\n");
        }
        Files.writeString(folder.resolve("script.pl"), ":- initialization(halt).\n");
        assertEquals(0, run("check", folder.toString()));
        assertEquals(0, run("test", folder.toString()));
        assertEquals(
                0,
                run(
                        "test",
                        folder.resolve("one/work.pl").toString(),
                        folder.resolve("two/work.pl").toString()));
        assertEquals(List.of("2 passed", "2 passed"), out.toString().lines().toList());
    }

    @Test
    void aRunThatHaltsIsNeverGreen() throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.pl"), ":- begin_tests(a).\ntest(a) :- halt.\n:- end_tests(a).\n");
        assertEquals(1, run("test", file.toString()));
        Files.writeString(file, ":- begin_tests(a).\ntest(a) :- true.\n:- end_tests(a).\n:- halt(0).\n");
        assertEquals(1, run("test", folder.toString()));
        assertTrue(out.toString().contains("a.pl halted in a test"), out::toString);
        assertTrue(out.toString().contains("a.pl halted while it was loaded"), out::toString);
    }

    @Test
    void oneFileIsCheckedAndTestedInItsProject() throws IOException {
        Files.writeString(folder.resolve("load.pl"), ":- op(700, xfx, has).\n:- ['src/part'].\nbase(Lonely).\n");
        Path part = Files.writeString(
                Files.createDirectory(folder.resolve("src")).resolve("part.pl"),
                "a has b :- base(1).\n:- begin_tests(p).\ntest(a) :- a has b.\n:- end_tests(p).\n");
        assertEquals(0, run("check", part.toString()));
        assertEquals("", out.toString());
        assertEquals(0, run("test", part.toString()), out::toString);
        assertTrue(out.toString().contains("1 passed"), out::toString);
    }

    @Test
    void diagnoseNamesTheFaultAndPrintsAPatch() throws IOException {
        String text =
                "next(X, Y) :- Y = X + 1.\n:- begin_tests(n).\ntest(a, Y == 2) :- next(1, Y).\n:- end_tests(n).\n";
        Path file = Files.writeString(folder.resolve("a.pl"), text);
        assertEquals(1, run("diagnose", "--time", "120", folder.toString()));
        assertTrue(out.toString().contains("\n1. " + file + ":1:17: "), out::toString);
        out.getBuffer().setLength(0);
        assertEquals(1, run("diagnose", "--patch", "--time", "120", file.toString()));
        assertTrue(
                out.toString()
                        .startsWith(
                                "--- a/a.pl\n+++ b/a.pl\n@@ -1,4 +1,4 @@\n-next(X, Y) :- Y = X + 1.\n+next(X, Y) :- Y is X + 1.\n"),
                out::toString);
        assertEquals(text, Files.readString(file));
        Files.writeString(file, text.replace("Y = X", "Y is X"));
        assertEquals(0, run("diagnose", "--time", "120", file.toString(), "-g", "next(2, 3)"));
        assertEquals(2, run("diagnose", "--ask", file.toString()));
    }

    @Test
    void reportsAreWrittenForBuildServers() throws Exception {
        Path file = Files.writeString(
                folder.resolve("a.pl"),
                "a(X).\n:- begin_tests(u).\ntest('<&\\1\\') :- fail.\ntest(ok) :- true.\ntest(later, blocked(soon)) :- true.\n:- end_tests(u).\n");
        Path xml = folder.resolve("out/tests.xml");
        Path json = folder.resolve("check.json");
        assertEquals(1, run("test", "--junit", xml.toString(), file.toString()));
        Element suites = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
        assertEquals(
                List.of("3", "1", "1"),
                Stream.of("tests", "failures", "skipped")
                        .map(suites::getAttribute)
                        .toList());
        assertEquals(
                "<&?", ((Element) suites.getElementsByTagName("failure").item(0).getParentNode()).getAttribute("name"));
        assertEquals(0, run("check", "--json", json.toString(), file.toString()));
        String report = Files.readString(json).replaceAll("\\s", "");
        assertTrue(
                report.contains("\"passed\":true")
                        && report.contains("\"name\":\"singleton\",\"status\":\"warning\"")
                        && report.contains("\"line\":1,\"column\":3"),
                report);
        assertEquals(2, run("check", "--json", file.toString(), folder.toString()));
        assertTrue(Files.readString(file).startsWith("a(X)."));
    }

    @Test
    void aPacksLibrariesAreFound() throws IOException {
        Files.writeString(folder.resolve("pack.pl"), "name(demo).\n");
        Files.writeString(
                Files.createDirectory(folder.resolve("prolog")).resolve("demo.pl"), ":- module(demo, [hi/0]).\nhi.\n");
        Path tests = Files.writeString(
                Files.createDirectory(folder.resolve("t")).resolve("a.pl"),
                ":- use_module(library(demo)).\n:- begin_tests(d).\ntest(a) :- hi.\n:- end_tests(d).\n");
        assertEquals(0, run("check", folder.toString()));
        assertEquals(0, run("test", folder.toString()));
        assertEquals(0, run("test", tests.toString()));
        assertEquals(List.of("1 passed", "1 passed"), out.toString().lines().toList());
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

    @Test
    void formattingTellsOfAClauseThatItSkips() throws IOException {
        Path file = Files.writeString(folder.resolve("a.pl"), "a :- (.\n");
        assertEquals(0, run("fmt", file.toString()));
        assertTrue(out.toString().contains("a.pl:1:6: warning: This clause has a syntax error"), out::toString);
    }

    @Test
    void buildingNeverReplacesASourceOrAFolder() throws IOException {
        Path file = Files.writeString(folder.resolve("a.pl"), "a.");
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Path used = Files.writeString(folder.resolve("used.jar"), "x");
        Files.writeString(folder.resolve("hornbook.toml"), "jars = ['used.jar']");
        for (Path target : List.of(file, empty, used, folder.resolve("missing/a.jar"))) {
            assertEquals(2, run("build", folder.toString(), "-o", target.toString()), target::toString);
        }
        assertEquals("a.", Files.readString(file));
        assertEquals("x", Files.readString(used));
        assertTrue(Files.isDirectory(empty));
        assertTrue(out.toString().contains("its folder does not exist"), out::toString);
    }

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(out), new PrintWriter(out));
    }
}
