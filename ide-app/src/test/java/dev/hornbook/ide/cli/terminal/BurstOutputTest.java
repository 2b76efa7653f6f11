package dev.hornbook.ide.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BurstOutputTest {
    private static final int MANY = 3 * BurstOutput.LINES;

    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private long time;
    private int bursts;
    private final BurstOutput out = onto(shown);

    @Test
    void slowLinesGoOutAtOnce() throws IOException {
        for (int i = 1; i <= MANY; i++) {
            time += BurstOutput.GAP_NANOSECONDS;
            lines(out, 1);
            assertEquals("a\n".repeat(i), shown.toString(UTF_8));
        }
        assertEquals(0, bursts);
    }

    @Test
    @Timeout(20)
    void theEndOfABurstFollowsByItself() throws IOException {
        // The lock keeps the thread in the background from writing yet.
        synchronized (out) {
            lines(out, MANY);
            assertTrue(shown.size() < 2 * MANY);
        }
        while (shown.size() < 2 * MANY) {
            Thread.onSpinWait();
        }
        assertEquals("a\n".repeat(MANY), shown.toString(UTF_8));
        assertEquals(1, bursts);
    }

    @Test
    void nothingOvertakesABurst() throws IOException {
        synchronized (out) {
            lines(out, MANY);
            out.behind(shown).write("error\n".getBytes(UTF_8));
            lines(out, MANY);
            out.flush();
            assertEquals("a\n".repeat(MANY) + "error\n" + "a\n".repeat(MANY), shown.toString(UTF_8));
        }
    }

    @Test
    void aPipeThatClosesInABurstIsReported() {
        BurstOutput closing = onto(new OutputStream() {
            private int room = 2 * MANY;

            @Override
            public void write(int value) throws IOException {
                if (--room < 0) {
                    throw new IOException("closed");
                }
            }
        });
        assertThrows(IOException.class, () -> lines(closing, 100_000));
    }

    private BurstOutput onto(OutputStream target) {
        return new BurstOutput(target) {
            @Override
            long now() {
                return time;
            }

            @Override
            void beforeFirstBurst() {
                bursts++;
            }
        };
    }

    private static void lines(OutputStream out, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            out.write("a\n".getBytes(UTF_8));
            out.flush();
        }
    }
}
