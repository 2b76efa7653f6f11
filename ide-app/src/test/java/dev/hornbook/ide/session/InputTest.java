package dev.hornbook.ide.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Dialect;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class InputTest {
    @Test
    void theKeyboardAsksOnlyWhenItMustWaitAndCanBeInterrupted() throws Exception {
        AtomicInteger waits = new AtomicInteger();
        Keyboard keyboard = new Keyboard(
                () -> {
                    waits.incrementAndGet();
                    Thread.currentThread().interrupt();
                },
                asked -> {});
        keyboard.type("a");
        keyboard.end();
        assertEquals(
                List.of((int) 'a', (int) '\n', -1, 0),
                List.of(keyboard.read(), keyboard.read(), keyboard.read(), waits.get()));
        assertThrows(InterruptedIOException.class, keyboard::read);
        assertTrue(Thread.interrupted());
    }

    @Test
    void aQueryMayLackItsFullStopOrHaveAPrompt() {
        assertEquals("a(X).", new QueryText("?- a(X) % why", Dialect.SWI).text());
        assertEquals("X = + .", new QueryText("X = +", Dialect.SWI).text());
        assertTrue(new QueryText("a(')'.", Dialect.SWI).isComplete());
        assertFalse(new QueryText("a(X),", Dialect.SWI).isComplete());
        assertFalse(new QueryText("a(')'", Dialect.SWI).isComplete());
    }
}
