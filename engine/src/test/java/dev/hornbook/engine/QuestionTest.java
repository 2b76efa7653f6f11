package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuestionTest {
    @Test
    void promptsUntilTheReplyFits() {
        StringWriter out = new StringWriter();
        try (Engine engine = Engine.builder()
                .input(new StringReader("maybe\nY\n\n7\n2\nf(\nf('a  b').\n"))
                .prompts(false)
                .output(out)
                .build()) {
            assertTrue(engine.succeeds("query_user(sure, yes_no, yes)"));
            assertTrue(engine.succeeds("query_user(which, choice([a, b(1)]), b(1))"));
            assertTrue(engine.succeeds("query_user(what, term, X), X == f('a  b')"));
            assertTrue(engine.succeeds(
                    "catch((query_user(more, term, _), fail), error(existence_error(answer, _), _), true)"));
        }
        assertEquals(
                List.of(
                        "sure (yes or no)",
                        "Please answer yes or no.",
                        "sure (yes or no)",
                        "which",
                        "  1. a",
                        "  2. b(1)"),
                out.toString().lines().limit(6).toList());
    }
}
