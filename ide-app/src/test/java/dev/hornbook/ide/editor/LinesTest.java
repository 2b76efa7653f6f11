package dev.hornbook.ide.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.workspace.Rope;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinesTest {
    @Test
    void commentsToggleBothWays() {
        List<String> lines = List.of("  a,", "", "    % b");
        assertEquals(List.of("  % a,", "", "  %   % b"), Lines.toggleComment(lines));
        assertEquals(lines, Lines.toggleComment(Lines.toggleComment(lines)));
    }

    @Test
    void bracketsInQuotesAndCommentsDoNotCount() {
        String text = "a(')', 0'), /* ) */ [b]).";
        Marks pair = Tokens.of(text, Dialect.SWI).brackets(Rope.of(text), 1);
        assertEquals(List.of(1, text.length() - 2), List.of(pair.start(0), pair.start(1)));
        assertEquals(
                "unmatched-bracket",
                Tokens.of("a(].", Dialect.SWI).brackets(Rope.of("a(]."), 1).style(0));
    }
}
