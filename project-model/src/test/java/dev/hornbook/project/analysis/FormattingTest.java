package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.project.format.Indentation;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormattingTest {
    @TempDir
    Path root;

    private String format(String text) throws Exception {
        Fixture fixture = new Fixture(root, text);
        return fixture.analysis.format(fixture.file);
    }

    @Test
    void goalsGetALineEachAndCommentsAndLiteralsStay() throws Exception {
        String expected =
                """
            :- dynamic a/1, b/2.
            f(0x1F, 0'a, 'b', "c\\x41\\", - 1).
            f(1.0e3).  % same line

            /* block */
            a(X) :- % why
                X = [1, 2|_],
                (   X > 1
                ->  b(X,
                      2)
                ;   \\+ c,
                    % own line
                    d
                ),
                findall(Y, (p(Y), q), _).
            s -->
                [a],
                {b, c}.
            """;
        assertEquals(
                expected,
                format(
                        """
            :-dynamic a/1,b/2.
            f( 0x1F,0'a,'b',"c\\x41\\",- 1 ) . f(1.0e3).  % same line

            /* block */
            a(X):- % why
            X=[1,2|_],(X>1->b(X,
            2);\\+ c,
            % own line
            d),findall(Y,(p(Y),q),_).
            s-->[a],{b,c}."""));
        assertEquals(expected, format(expected));
    }

    private void expect(String expected, String text) throws Exception {
        assertEquals(expected, format(text));
        assertEquals(expected, format(expected));
    }

    @Test
    void aSingleGoalStaysWhereItWasWritten() throws Exception {
        expect("noun --> [cat].\nf(0) :- !.\ng :-\n    a.\n", "noun-->[cat]. f(0):-!. g:-\na.");
    }

    @Test
    void alternativesWithoutParenthesesAreIndentedToo() throws Exception {
        expect("b(X) :-\n        X > 1\n    ->  c\n    ;   \\+ d.\n", "b(X):-X>1->c;\\+d.");
    }

    @Test
    void goalsInBracketsAreSpacedButOptionsAreNot() throws Exception {
        expect("a :- f((X > 1 -> b ; c), {X = 1}, [k=v]).\n", "a:-f((X>1->b;c),{X=1},[k=v]).");
    }

    @Test
    void aBlockOfGoalsHasItsLinesToItself() throws Exception {
        expect(
                """
                a :-
                    catch(( b,
                            c
                          ),
                          E,
                          ( d(E),
                            fail
                          )).
                """,
                "a:-catch((b,\nc),E,(d(E),\nfail)).");
        String name = "n".repeat(40);
        expect(
                "a :-\n    f(X,\n      ( @,\n        @\n      ),\n      X).\n".replace("@", name),
                "a:-\nf(X,(@,@),X).".replace("@", name));
    }

    @Test
    void columnsOfFactsAndOfCommentsStay() throws Exception {
        expect("p(a,   1).\np(bbb, 2).\n", "p(a,   1).\np(bbb, 2).");
        expect(
                "a :-\n    b(1, 2),            % x\n    c.                  % y\n",
                "a:-\n\tb(1,2),\t\t% x\n\tc.\t\t% y");
    }

    @Test
    void badClausesAndLineEndsAreKept() throws Exception {
        assertEquals("a :-\r\n    b,\r\n    b.\r\nc( :-d.\r\ne(1, 2).\r\n", format("a:-b,b.\r\nc( :-d.\r\ne(1,2)."));
    }

    @Test
    void anyLayoutIsStableAfterOneRun() throws Exception {
        Random random = new Random(3);
        String[] spaces = {"", "", "", " ", "\n", "\n\n  ", " % c\n", " /* c */ ", "\n% d\n"};
        String[] tokens =
                "a( X ) :- ( b , X = [ 1 , f( 2 ) | T ] -> \\+ ( c ; d ) ; g( ( e , { f } ) , - 1 ) ) , ( h , i ) , T is 1 + ( 2 ) ."
                        .split(" ");
        for (int i = 0; i < 300; i++) {
            StringBuilder text = new StringBuilder();
            for (String token : tokens) {
                text.append(token)
                        .append(token.equals("T") || token.equals("is") ? " " : "")
                        .append(spaces[random.nextInt(spaces.length)]);
            }
            String once = format(text.toString());
            assertEquals(once, format(once), text.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 a.‸",
                "4 a :-‸",
                "4 a :- b,‸",
                "7 a :- f(x,‸",
                "9 a :- (   b,‸",
                "5 a :- (   b‸; c",
                "6 a :-\n  f([‸",
                "0 a. % (‸"
            })
    void aNewLineIsIndented(String sample) {
        String text = sample.substring(2);
        assertEquals(sample.charAt(0) - '0', Indentation.at(text.replace("‸", ""), text.indexOf('‸'), Dialect.SWI));
    }
}
