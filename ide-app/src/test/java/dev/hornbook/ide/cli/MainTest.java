package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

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

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
    }
}
