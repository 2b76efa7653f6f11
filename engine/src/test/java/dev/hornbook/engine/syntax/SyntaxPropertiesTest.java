package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyntaxPropertiesTest {
    private static final String[] NAMES =
            "a - + * \\+ :- , | ; . [] {} mod is dynamic ^ = A é ， ' \\ /* \n pre post inf rig $ ! e r".split(" ");
    private static final String[] PIECES =
            "a X _ 0 1 0' ' \" ` \\ ( ) [ ] { } , | . - :- /* */ % \n \t e x r _ 😀 \ud83d 。 \u001a \\x mod".split(" ");

    private final Random random = new Random(7);

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void whatIsWrittenReadsBack(Dialect dialect) {
        Operators operators = Operators.standard(dialect);
        operators.define(200, "fy", "pre");
        operators.define(100, "yf", "post");
        operators.define(200, "yfx", "inf");
        operators.define(500, "xfy", "rig");
        WriteOptions options = WriteOptions.of(dialect, operators).withQuoted(true);
        for (int i = 0; i < 20_000; i++) {
            Term term = term(4);
            String text =
                    TermWriter.write(term, options.withIgnoreOps(i % 5 == 0).withSpacing(i % 2 == 0));
            ReadResult read = Parser.parseOne(new Source("t", text + " ."), ReadOptions.of(dialect, operators));
            assertEquals(
                    term, assertInstanceOf(ReadResult.Clause.class, read, text).term(), text);
        }
    }

    private Term term(int depth) {
        String name = NAMES[random.nextInt(NAMES.length)];
        return switch (random.nextInt(depth == 0 ? 4 : 10)) {
            case 0, 1 -> new Atom(name);
            case 2 -> new Int(random.nextInt(5) - 2);
            case 3 -> new Real(random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30));
            case 4, 5, 6 -> new Compound(name, term(depth - 1));
            default -> new Compound(name, term(depth - 1), term(depth - 1));
        };
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void anyTextGivesTermsOrErrors(Dialect dialect) {
        ReadOptions options = ReadOptions.of(dialect, Operators.standard(dialect));
        for (int i = 0; i < 10_000; i++) {
            StringBuilder pieces = new StringBuilder();
            for (int n = random.nextInt(14); n > 0; n--) {
                pieces.append(PIECES[random.nextInt(PIECES.length)]).append(random.nextInt(4) == 0 ? " " : "");
            }
            byte[] bytes = new byte[random.nextInt(24)];
            random.nextBytes(bytes);
            String text = i % 10 == 0 ? SourceDecoder.decode(bytes, null).text() : pieces.toString();
            int[] position = {0};
            CharInput input = new CharInput() {
                @Override
                public int peek() {
                    return position[0] < text.length() ? text.charAt(position[0]) : -1;
                }

                @Override
                public int read() {
                    return text.charAt(position[0]++);
                }
            };
            for (Parser parser : List.of(new Parser(new Source("t", text)), new Parser(input))) {
                int results = 0;
                for (ReadResult next = parser.next(options);
                        !(next instanceof ReadResult.End);
                        next = parser.next(options)) {
                    assertTrue(++results <= text.length(), text);
                    if (next instanceof ReadResult.Failure failure) {
                        assertFalse(failure.span().text().isEmpty(), text);
                    }
                }
            }
        }
    }
}
