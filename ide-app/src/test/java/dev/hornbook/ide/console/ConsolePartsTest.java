package dev.hornbook.ide.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Dialect;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ConsolePartsTest {
    @Test
    void aFloodKeepsItsLastLinesInOrder() {
        Output output = new Output();
        for (int i = 1; i <= 100_000; i++) {
            output.print(Output.Kind.PRINTED, i + "\n");
        }
        List<String> lines = drain(output);
        assertEquals(Output.MOST_LINES, lines.size());
        assertEquals(List.of("95001", "100000"), List.of(lines.get(0), lines.get(lines.size() - 1)));
    }

    @Test
    void anEndlessLineIsBroken() {
        Output output = new Output();
        output.print(Output.Kind.PRINTED, "x".repeat(Output.LONGEST_LINE + 1));
        output.line(Output.Kind.ANSWER, "true.");
        assertEquals(List.of("x".repeat(Output.LONGEST_LINE), "x", "true."), drain(output));
    }

    @Test
    void theKeyboardAsksOnlyWhenItMustWaitAndCanBeInterrupted() throws Exception {
        AtomicInteger waits = new AtomicInteger();
        Keyboard keyboard = new Keyboard(() -> {
            waits.incrementAndGet();
            Thread.currentThread().interrupt();
        });
        keyboard.type("a");
        keyboard.end();
        assertEquals(
                List.of((int) 'a', (int) '\n', -1, 0),
                List.of(keyboard.read(), keyboard.read(), keyboard.read(), waits.get()));
        assertThrows(InterruptedIOException.class, keyboard::read);
        assertTrue(Thread.interrupted());
    }

    @Test
    void historyGivesBackWhatWasBeingTyped() {
        History history = new History();
        history.add("a.");
        history.add("b.");
        history.add("a.");
        assertEquals("a.", history.step(-1, "half"));
        assertEquals("b.", history.step(-1, "a."));
        assertEquals("a.", history.step(1, "b."));
        assertEquals("half", history.step(1, "a."));
    }

    @Test
    void aQueryMayLackItsFullStopOrHaveAPrompt() {
        assertEquals("a(X).", new QueryText("?- a(X) % why", Dialect.SWI).text());
        assertEquals("X = + .", new QueryText("X = +", Dialect.SWI).text());
        assertTrue(new QueryText("a(')'.", Dialect.SWI).isComplete());
        assertFalse(new QueryText("a(X),", Dialect.SWI).isComplete());
        assertFalse(new QueryText("a(')'", Dialect.SWI).isComplete());
    }

    private static List<String> drain(Output output) {
        StringBuilder all = new StringBuilder();
        for (var pieces = output.take(); !pieces.isEmpty(); pieces = output.take()) {
            pieces.forEach(piece -> all.append(piece.text()));
        }
        return all.toString().lines().toList();
    }
}
