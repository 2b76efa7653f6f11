package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.syntax.rewrite.GrammarRules;
import dev.hornbook.engine.syntax.write.ClausePrinter;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ParserTest {
    private final ReadOptions swi = ReadOptions.of(Dialect.SWI, Operators.standard(Dialect.SWI));

    private List<String> read(String text) {
        List<String> results = new ArrayList<>();
        Parser parser = new Parser(new Source("f", text));
        for (ReadResult next = parser.next(swi); !(next instanceof ReadResult.End); next = parser.next(swi)) {
            results.add(
                    next instanceof ReadResult.Clause clause
                            ? clause.term().toString()
                            : "!" + ((ReadResult.Failure) next).span());
        }
        return results;
    }

    private String message(String text) {
        return ((ReadResult.Failure) new Parser(new Source("f", text)).next(swi)).message();
    }

    @Test
    void anErrorCostsOnlyItsOwnClause() {
        assertEquals(List.of("ok(1)", "!f:2:3", "ok(3)"), read("ok(1).\nok(2 .\nok(3)."));
        assertEquals(List.of("!f:1:8", "b(x)", "c"), read("a('it's').\nb('x').\nc.\n"));
        assertEquals(List.of("!f:1:3", "b"), read("a(\"x).\nb.\n"));
        assertEquals(List.of("!f:1:5", "b"), read("a(1)。\nb.\n"));
        assertEquals(List.of("a", "!f:1:4"), read("a. b"));
    }

    @Test
    void filesAsPeopleSaveThem() {
        assertEquals(
                List.of("a", "b(1,2)", "城市(_某人)"),
                read("#!/bin/prolog x\ra. % c\rb(1,\u00a02).\r\n城市(_某人).\u001a\r\n"));
        assertEquals(List.of("a", "b"), read("/* x/*y */ a. /* z */ b."));
    }

    @Test
    void messagesNameTheMistake() {
        assertTrue(message("a(1，2).")
                .contains("(U+FF0C, fullwidth comma) is not Prolog punctuation. Replace it with `,`"));
        assertTrue(message("a(“hi”).").contains("Replace it with `\"`"));
        assertEquals("A full stop seems to be missing after `)`.", message("a(1)\na(2)."));
        assertEquals(
                "A full stop seems to be missing after `)`, or `:-` if this is a rule.", message("a(1)\n    a(2)."));
        assertEquals("A comma seems to be missing after `b`.", message("a :- b\n  c."));
        assertEquals("Remove the space between `a` and its `(`.", message("a (1)."));
        assertTrue(message("a :- 1 <= 2.").contains("`=<`"));
        assertTrue(message("a(X) :- #\\ (X #= 1).").contains("library(clpfd)"));
        assertTrue(message("a :- ~ (b).").startsWith("`~` is not an operator"));
    }

    @Test
    void everySubtermHasItsSpan() {
        Term term = Parser.parseTerm("(a , b) = f([X, -1|T], `c`)", swi);
        assertEquals(
                "(a , b) = f([X, -1|T], `c`);a , b;a;b;f([X, -1|T], `c`);[X, -1|T];X;-1|T];-1;T;`c`;`c`;`c`",
                String.join(
                        ";",
                        Terms.subterms(term).stream().map(t -> t.span().text()).toList()));
    }

    @Test
    void variablesAreNumberedForEachClause() {
        Parser parser = new Parser(new Source("f", "a(Z). b(X, _, Y, X, _W)."));
        parser.next(swi);
        ReadResult.Clause clause = (ReadResult.Clause) parser.next(swi);
        assertEquals(
                List.of(0L, 2L, 3L),
                clause.variables().values().stream().map(Var::id).toList());
        assertEquals("[Y, _W]", clause.singletons().toString());
    }

    @Test
    void aStreamIsConsumedOnlyUpToTheFullStop() {
        int[] codes = "f('😀. ', 1). 2.\n".codePoints().toArray();
        int[] position = {0};
        Parser parser = new Parser(new CharInput() {
            @Override
            public int peek() {
                return codes[position[0]];
            }

            @Override
            public int read() {
                return codes[position[0]++];
            }
        });
        assertEquals("f(😀. ,1)", ((ReadResult.Clause) parser.next(swi)).term().toString());
        assertEquals(12, position[0]);
        assertEquals(new Int(2), ((ReadResult.Clause) parser.next(swi)).term());
        assertEquals(codes.length - 1, position[0]);
    }

    @Test
    void charactersAreConvertedOutsideQuotesOnly() {
        ReadOptions converting = swi.withCharConversion(Map.of((int) '&', (int) ',', (int) 'x', (int) 'y'));
        assertEquals("f(ay,x&)", Parser.parseTerm("f(ax & 'x&')", converting).toString());
    }

    @Test
    void depthNeedsNoJavaStack() {
        int n = 200_000;
        WriteOptions write = WriteOptions.of(Dialect.SWI, swi.operators());
        for (String text : List.of(
                "f(".repeat(n) + "a" + ")".repeat(n),
                "[" + "1,".repeat(n) + "1]",
                "a,".repeat(n) + "a",
                "1+".repeat(n) + "1")) {
            assertEquals(text, TermWriter.write(Parser.parseTerm(text, swi), write));
        }
        Term clause = GrammarRules.translate(Parser.parseTerm("a-->" + "b,".repeat(20_000) + "b", swi));
        assertEquals(20_002, ClausePrinter.print(clause, write).lines().count());
    }

    @Test
    void localOperatorsHideTheirParents() {
        Operators local = swi.operators().child();
        local.define(0, "yfx", "mod");
        swi.operators().define(700, "xfx", "likes");
        assertNull(local.infix("mod"));
        assertNotNull(swi.operators().infix("mod"));
        assertEquals(700, local.infix("likes").priority());
        assertThrows(PrologError.class, () -> local.define(1000, "xfy", "|"));
        assertThrows(PrologError.class, () -> Operators.standard(Dialect.ISO).define(200, "xf", "+"));
    }

    @Test
    void numbersAreWholeTexts() {
        assertEquals(new Int(-1), NumberSyntax.parse(" /**/ - 1", Dialect.ISO));
        assertEquals(new Int(97), NumberSyntax.parse("+0'a", Dialect.SWI));
        for (String text : List.of("", "1 ", "1.", "a", "- 1", "0x", "1e", "--1", "1.0e999")) {
            assertNull(NumberSyntax.parse(text, Dialect.SWI), text);
        }
    }
}
