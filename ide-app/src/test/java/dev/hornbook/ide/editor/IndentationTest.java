package dev.hornbook.ide.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Dialect;
import java.util.List;
import org.junit.jupiter.api.Test;

class IndentationTest {
    @Test
    void followsTheShapeOfTheClause() {
        assertIndents(4, "a :- % why");
        assertIndents(4, "a :-\n    b,");
        assertIndents(0, "a :-\n    b.");
        assertIndents(8, "a :-\n    (   b,");
        assertIndents(4, "a :-\n    (   b\n    ;   c\n    ),");
        assertIndents(4, "a :-\n    f(x,\n      y),");
        assertIndents(4, "a([");
        assertIndents(2, "  % (");
    }

    @Test
    void commentsToggleBothWays() {
        List<String> lines = List.of("  a,", "", "    % b");
        assertEquals(List.of("  % a,", "", "  %   % b"), Indentation.toggleComment(lines));
        assertEquals(lines, Indentation.toggleComment(Indentation.toggleComment(lines)));
    }

    @Test
    void bracketsInQuotesAndCommentsDoNotCount() {
        String text = "a(')', 0'), /* ) */ [b]).";
        Marks pair = Tokens.of(text, Dialect.SWI).brackets(text, 1);
        assertEquals(List.of(1, text.length() - 2), List.of(pair.start(0), pair.start(1)));
        assertEquals(
                "unmatched-bracket",
                Tokens.of("a(].", Dialect.SWI).brackets("a(].", 1).style(0));
    }

    private static void assertIndents(int columns, String before) {
        assertEquals(" ".repeat(columns), Indentation.after(before, Dialect.SWI), before);
    }
}
