package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.syntax.write.ClausePrinter;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the tables in the resources: {@code text ==> what writeq gives}, or {@code ! code} for a syntax error. */
class SyntaxTableTest {
    @ParameterizedTest
    @EnumSource(Dialect.class)
    void readsAndWrites(Dialect dialect) throws IOException {
        Operators operators = Operators.standard(dialect);
        WriteOptions writeq =
                WriteOptions.of(dialect, operators).withQuoted(true).withNumberVars(true);
        List<String> wrong = new ArrayList<>();
        for (String line : lines(dialect.name().toLowerCase(Locale.ROOT) + ".txt")) {
            String[] sides = line.split("  ==> ");
            ReadResult read = Parser.parseOne(
                    new Source("case", sides[0].replace('¶', '\n') + " ."), ReadOptions.of(dialect, operators));
            String actual = read instanceof ReadResult.Failure failure ? "! " + failure.code() : "";
            if (read instanceof ReadResult.Clause clause) {
                Term term = clause.term();
                actual = TermWriter.write(term, writeq) + "  "
                        + TermWriter.write(term, writeq.withIgnoreOps(true).withNumberVars(false));
                if (term.is("op", 3)) {
                    operators.define(
                            (int) ((Int) term.arg(0)).longValue(),
                            term.arg(1).toString(),
                            term.arg(2).toString());
                }
            }
            if (!(sides[1].equals("!") ? actual.startsWith("! ") : actual.equals(sides[1]))) {
                wrong.add(line + "  BUT " + actual);
            }
        }
        assertEquals("", String.join("\n", wrong));
    }

    @Test
    void listingLayoutIsReproduced() throws IOException {
        String listing = String.join("\n", lines("listing.txt")) + "\n";
        Operators operators = Operators.standard(Dialect.SWI);
        Parser parser = new Parser(new Source("listing", listing));
        StringBuilder printed = new StringBuilder();
        while (parser.next(ReadOptions.of(Dialect.SWI, operators)) instanceof ReadResult.Clause clause) {
            printed.append(ClausePrinter.print(clause.term(), WriteOptions.of(Dialect.SWI, operators)));
        }
        assertEquals(listing, printed.toString());
    }

    private static List<String> lines(String name) throws IOException {
        try (InputStream in = SyntaxTableTest.class.getResourceAsStream("/syntax/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("%"))
                    .toList();
        }
    }
}
