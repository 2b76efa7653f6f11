package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hornbook.engine.syntax.rewrite.GrammarRules;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarRulesTest {
    private final Operators operators = Operators.standard(Dialect.SWI);

    private Term translate(String rule) {
        return GrammarRules.translate(Parser.parseTerm(rule, ReadOptions.of(Dialect.SWI, operators)));
    }

    private String text(String rule) {
        return TermWriter.write(translate(rule), WriteOptions.of(Dialect.SWI, operators))
                .replace("_S", "S");
    }

    @Test
    void eachConstructThreadsTheList() {
        assertEquals("a(S0,S1):-S0=[x|S2],b(S2,S1)", text("a --> [x], b"));
        assertEquals("a(S0,S1):-b(S0,S2),S1=[97|S2]", text("a, \"a\" --> b"));
        assertEquals("a(S0,S1):- \\+b(S0,S2),S1=S0", text("a --> \\+ b"));
        assertEquals("a(S0,S1):-!,S1=S0;g,S1=S0", text("a --> ! | {g}"));
        assertEquals("m:a(X,S0,S1):-phrase(n:X,S0,S2),n:call(f,S2,S1)", text("m:a(X) --> n:(X, call(f))"));
    }

    @Test
    void goalsKeepTheirSpans() {
        List<Term> goals = Terms.operands(translate("a --> [x], b(1)").arg(1), ",");
        assertEquals(
                List.of("[x]", "b(1)"),
                goals.stream().map(goal -> goal.span().text()).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"X --> a", "a --> 1", "1 --> a", "a --> [x|y]", "a, 1 --> c", "[a] --> b"})
    void badRulesAreErrors(String rule) {
        assertThrows(PrologError.class, () -> translate(rule));
    }
}
