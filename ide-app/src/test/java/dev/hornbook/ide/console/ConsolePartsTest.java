package dev.hornbook.ide.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConsolePartsTest {
    @Test
    void aFloodKeepsItsLastLinesInOrder() {
        ConsoleText output = new ConsoleText();
        for (int i = 1; i <= 100_000; i++) {
            output.print(ConsoleText.Kind.PRINTED, i + "\n");
        }
        List<String> lines = drain(output);
        assertEquals(ConsoleText.MOST_LINES, lines.size());
        assertEquals(List.of("95001", "100000"), List.of(lines.get(0), lines.get(lines.size() - 1)));
    }

    @Test
    void anEndlessLineIsBroken() {
        ConsoleText output = new ConsoleText();
        output.print(ConsoleText.Kind.PRINTED, "x".repeat(ConsoleText.LONGEST_LINE + 1));
        output.line(ConsoleText.Kind.ANSWER, "true.");
        assertEquals(List.of("x".repeat(ConsoleText.LONGEST_LINE), "x", "true."), drain(output));
    }

    @Test
    void historyGivesBackWhatWasBeingTyped() {
        QueryHistory history = new QueryHistory();
        history.add("a.");
        history.add("b.");
        history.add("a.");
        assertEquals("a.", history.step(-1, "half"));
        assertEquals("b.", history.step(-1, "a."));
        assertEquals("a.", history.step(1, "b."));
        assertEquals("half", history.step(1, "a."));
    }

    private static List<String> drain(ConsoleText output) {
        StringBuilder all = new StringBuilder();
        for (var pieces = output.take(); !pieces.isEmpty(); pieces = output.take()) {
            pieces.forEach(piece -> all.append(piece.text()));
        }
        return all.toString().lines().toList();
    }
}
