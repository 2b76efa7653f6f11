package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void printsTheVersion() {
        assertEquals(0, run("--version"));
        assertTrue(out.toString().matches("Hornbook \\d+\\.\\d+\\S*\\R"), out::toString);
    }

    @Test
    void printsAPage() {
        assertEquals(0, run("doc", "append/3"));
        assertTrue(out.toString().contains("?- append("), out::toString);
    }

    @Test
    void suggestsPagesForAPurpose() {
        assertEquals(1, run("doc", "remove", "duplicates"));
        assertTrue(err.toString().contains("list_to_set/2"), err::toString);
    }

    @Test
    void aMistypedCommandIsBadUsage() {
        assertEquals(2, run("no-such-thing"));
        assertTrue(err.toString().contains("no such command, file or folder"), err::toString);
    }

    @Test
    void everyCommandHasHelpAndBadUsagePointsToIt() {
        for (String command : List.of("run", "repl", "trace", "why", "check", "test", "fmt", "pam", "build", "doc")) {
            assertEquals(0, run(command, "--help"), command);
            assertEquals(2, run(command, "-h=x"), command);
            assertTrue(err.toString().contains("Try 'hornbook " + command + " --help'."), err::toString);
        }
        assertEquals(0, run("help"));
        assertEquals(2, run("run"));
        assertEquals(2, run("rnu", "a.pl"));
        assertTrue(err.toString().contains("no such command, file or folder: rnu"), err::toString);
    }

    @Test
    void listsALibrary() {
        assertEquals(0, run("doc", "library(lists)"));
        assertTrue(out.toString().contains("reverse/2: "), out::toString);
    }

    @Test
    void aPortBeginsItsOwnLine() {
        assertEquals(0, run("trace", "-g", "write(a)"));
        assertEquals(
                List.of("call 1 query:1:1 write(a)", "a", "exit 1 query:1:1 write(a)"),
                out.toString().lines().toList());
    }

    @Test
    void aClosedOutputEndsTheRun() {
        for (String line : List.of("run -g repeat,writeln(y),fail", "run -g write(y)", "trace -g repeat,fail")) {
            PrintWriter closed = new PrintWriter(new StringWriter());
            closed.close();
            assertEquals(2, Main.run(line.split(" ", -1), closed, new PrintWriter(err)), line);
        }
        assertEquals(
                List.of("hornbook: standard output is closed or full"),
                err.toString().lines().distinct().toList());
    }

    @Test
    void tracesAndExplainsAGoal(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("p.pl"), "p(a).\n").toString();
        assertEquals(0, run("trace", file, "-g", "p(X)"));
        assertEquals(
                List.of("call 1 query:1:1 p(X)", "unify 1 p.pl:1:1 p(a)", "exit 1 query:1:1 p(a)"),
                out.toString().lines().toList());
        assertEquals(1, run("why", file, "-g", "p(b)"));
        assertTrue(out.toString().contains("argument 1 has b where the clause has a"), out::toString);
        assertEquals(0, run("why", file, "-g", "p(X)"));
        assertTrue(out.toString().contains("X = a.\np(a)    % p.pl:1:1"), out::toString);
    }

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
    }

    @Test
    void aNameThatLooksLikeAnOptionHasItsPage() {
        for (String name : List.of("->/2", "-->", "-/2")) {
            StringWriter page = new StringWriter();
            assertEquals(
                    0,
                    Main.run(new String[] {"doc", name}, new PrintWriter(page), new PrintWriter(page)),
                    page::toString);
        }
    }

    @Test
    void anExplanationIntoAClosedPipeEndsWithOneLine() throws IOException {
        for (String goal : List.of("nl", "nl, fail", "nl, missing", "repeat, write(a), fail")) {
            Writer closed = Writer.nullWriter();
            closed.close();
            StringWriter errors = new StringWriter();
            assertEquals(
                    2, Main.run(new String[] {"why", "-g", goal}, new PrintWriter(closed), new PrintWriter(errors)));
            assertEquals("hornbook: standard output is closed or full\n", errors.toString());
        }
    }

    @Test
    void aTraceOfRulesShowsTheirGuardsAndBodiesOnly(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sum.pl"),
                ":- use_module(library(chr)).\n:- chr_constraint c/1.\nc(X), c(Y) <=> X > Y | Z is X + Y, c(Z).");
        StringWriter trace = new StringWriter();
        assertEquals(
                0,
                Main.run(
                        new String[] {"trace", file.toString(), "-g", "c(1), c(2)"},
                        new PrintWriter(trace),
                        new PrintWriter(trace)));
        assertEquals(
                List.of(
                        "call 1 query:1:1 c(1)",
                        "call 1 query:1:7 c(2)",
                        "call 2 sum.pl:3:16 2>1",
                        "call 2 sum.pl:3:24 Z is 2+1",
                        "call 2 sum.pl:3:36 c(3)"),
                trace.toString().lines().filter(line -> line.startsWith("call")).toList());
    }
}
