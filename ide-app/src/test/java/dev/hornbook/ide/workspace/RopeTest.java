package dev.hornbook.ide.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RopeTest {
    @Test
    void agreesWithAString() {
        Random random = new Random(1);
        Path file = Path.of("a.pl");
        String text = "";
        Rope rope = Rope.of(text);
        for (int i = 0; i < 150; i++) {
            int start = i % 50 == 0 ? 0 : random.nextInt(text.length() + 1);
            int end = i % 50 == 0 ? text.length() : Math.min(text.length(), start + random.nextInt(9000));
            String typed = (random.nextBoolean() ? "ab\n" : "成😀").repeat(random.nextInt(3) * random.nextInt(4000));
            text = text.substring(0, start) + typed + text.substring(end);
            rope = rope.replace(start, end, typed);
            assertTrue(rope.spells(text));
            assertEquals(text, rope.toString());
            assertEquals(Place.of(file, text, end), rope.place(file, end));
        }
    }
}
