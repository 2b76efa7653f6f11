package dev.hornbook.ide.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.workspace.Rope;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokensTest {
    private static final String CLAUSES =
            "% one. two\np(X, 'a. b') :-\n    X =.. [0'., 1.5].\n/* c.\n d */ q(\"s\").\n";
    private static final List<String> TYPED =
            List.of("", "", "x", ".", " ", "\n", "%", "'", "/*", "*/", "(", "0", ". ", "a.\nb");

    @Test
    void mendingGivesWhatReadingEverythingGives() {
        Random random = new Random(1);
        int mended = 0;
        for (int round = 0; round < 150; round++) {
            Rope text = Rope.of(CLAUSES.repeat(round % 10 == 0 ? 200 : 3));
            Tokens tokens = Tokens.of(text.toString(), Dialect.SWI);
            for (int edit = 0; edit < 20; edit++) {
                int at = random.nextInt(text.length() + 1);
                int removed = Math.min(text.length() - at, random.nextInt(3) * random.nextInt(4));
                String typed = TYPED.get(random.nextInt(TYPED.size()));
                text = text.replace(at, at + removed, typed);
                tokens.colours().shift(at, removed, typed.length());
                tokens.blocks().shift(at, removed, typed.length());
                Tokens whole = Tokens.of(text.toString(), Dialect.SWI);
                if (tokens.mend(text, at, at + typed.length(), Dialect.SWI)) {
                    mended++;
                    assertEquals(listed(whole.colours()), listed(tokens.colours()), text.toString());
                    assertEquals(listed(whole.blocks()), listed(tokens.blocks()), text.toString());
                } else {
                    tokens = whole;
                }
            }
        }
        assertTrue(mended > 500);
    }

    private static List<String> listed(Marks marks) {
        return IntStream.range(0, marks.count())
                .mapToObj(i -> marks.start(i) + "-" + marks.end(i) + marks.style(i))
                .toList();
    }
}
