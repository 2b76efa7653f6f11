package dev.hornbook.debugger;

import static dev.hornbook.debugger.Fixture.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.engine.PrologException;
import dev.hornbook.engine.Query;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Explanations of explicit failures, parses, repeated answers and loops. */
class WhyTest {

    @Test
    void theConditionBeforeAnExplicitFailureIsBlamed() {
        try (Fixture run = new Fixture(
                """
                buy(N) :- ( N < 10 -> true ; write(no), nl, fail ).
                safe(X) :- wolf(X), !, fail.
                safe(_).
                go(P) :- door(P).
                go(_) :- write(cannot), false.
                wolf(grey). door(north).
                never(0) :- !, fail.
                """)) {
            assertTrue(run.why("buy(12)").startsWith("12<10 failed"), run.why("buy(12)"));
            assertMentions(run.why("buy(12)"), "it is written N < 10", "that led to fail at p.pl:1:45");
            assertMentions(run.why("safe(grey)"), "wolf(grey) succeeded at p.pl:2:12", "that led to fail");
            assertMentions(run.why("go(nort)"), "door(nort) failed", "where the clause has north", "led to false");
            assertMentions(run.why("never(0)"), "matched the clause never(0)");
        }
    }

    @Test
    void aGrammarSaysHowFarItGotAndWhatItExpected() {
        try (Fixture run = new Fixture(
                """
                s --> np, [likes], np.
                np --> [the], noun.
                noun --> [dog].
                noun --> [W], { animal(W) }.
                animal(badger).
                pair --> "(", digit, ",", digit, ")".
                digit --> [D], { code_type(D, digit) }.
                """)) {
            assertMentions(
                    run.why("phrase(s, [the, dog, likes, the, bagder])"),
                    "read [the,dog,likes,the], and got no further than bagder",
                    "expected [dog] at p.pl:3:10",
                    "but badger does");
            assertMentions(run.why("phrase(s, [the, dog])"), "the input ended", "expected [likes]", "needed by s at");
            assertMentions(run.why("phrase(pair, `(1;2)`)"), "read \"(1\"", "further than \";\"", "expected \",\"");
            assertFalse(run.why("phrase(np, [the, dog]), 1 > 2").contains("grammar"));
        }
    }

    @Test
    void lookAlikesAndChangedVariablesGetHints() {
        try (Fixture run =
                new Fixture("add(L) :- append(L, [b], L).\nup(N) :- N is N + 1.\nloop(X) :- e(X, X).\ne(a, b).")) {
            assertMentions(run.why("'7' == 7"), "one is an atom and the other a number");
            assertMentions(run.why("1.0 == 1"), "an integer and a float");
            assertMentions(run.why("1 + 1 == 2"), "compare numbers with =:=");
            assertMentions(run.why("integer('7')"), "only looks like a number");
            assertMentions(run.why("atom(\"a\")"), "is a string");
            assertMentions(run.why("add([a])"), "a variable cannot change: L");
            assertMentions(run.why("up(1)"), "such as N1");
            assertFalse(run.why("loop(a)").contains("cannot change"));
        }
    }

    @Test
    void twoEqualAnswersPartAtAClauseOrALibraryGoal() {
        try (Fixture run =
                new Fixture("max(X, Y, X) :- X >= Y.\nmax(X, Y, Y) :- X =< Y.\nin(X) :- member(X, [a, a]).")) {
            run.debugger.startUnattended();
            exhaust(run, "max(1, 1, M)");
            assertMentions(
                    run.debugger.whyTwice(0, 1).join().text(),
                    "part at max(1,1,M)",
                    "first takes the clause max(X, Y, X) at p.pl:1:1",
                    "second takes the clause max(X, Y, Y) at p.pl:2:1");
            run.debugger.startUnattended();
            exhaust(run, "in(E)");
            assertMentions(run.debugger.whyTwice(0, 1).join().text(), "member(X,[a,a]), which succeeds in two ways");
        }
    }

    @Test
    void aLoopAfterTheLastAnswerLeavesOnlyItsOwnGoals() {
        try (Fixture run = new Fixture("above(X, Y) :- on(X, Y).\nabove(X, Y) :- above(X, Z), on(Z, Y).\non(a, b).")) {
            Explanation why = endless(run, "above(a, W)");
            assertMentions(why.text(), "After 1 answer", "unchanged", "above(X, Y) :- above(X, Z), ... at p.pl:2:1");
            assertEquals(
                    List.of("1:1", "1:16", "2:29", "3:1"),
                    why.idle().stream()
                            .map(span -> span.line() + ":" + span.column())
                            .sorted()
                            .toList());
        }
    }

    @Test
    void endlessBacktrackingNamesItsGeneratorAndEndsByItself() {
        try (Fixture run = new Fixture(
                """
                nat(0).
                nat(s(N)) :- nat(N).
                odd(L) :- length(L, _), size(L, N), N < 0, unused.
                size([], 0).
                size([_|T], N) :- size(T, M), N is M + 1.
                unused.
                """)) {
            Explanation why = endless(run, "odd(L)");
            assertMentions(why.text(), "backtracking into length(L,", "N < 0 at p.pl:3:37 rejects");
            assertTrue(why.idle().stream()
                    .anyMatch(span -> span.line() == 3 && span.text().equals("unused")));
            assertMentions(endless(run, "nat(X), X == a").text(), "nat(N) at p.pl:2:14", "X == a");
            assertMentions(endless(run, "nat(X)").text(), "keeps giving answers");
            assertMentions(endless(run, "size([a], N)").text(), "does come to an end, after 1 answer");
        }
    }

    @Test
    void aSlowRecursionIsNoLoopAndOneThatPassesItsEndShowsWhere() {
        try (Fixture run = new Fixture(
                "t(0).\nt(N) :- N > 0, M is N - 1, t(M), t(M).\nf(0, 1).\nf(N, F) :- (M is N - 2 ; no), f(M, F).")) {
            assertMentions(endless(run, "t(40)").text(), "may only be slow");
            assertMentions(
                    endless(run, "f(3, F)").text(),
                    "the first were f(1,F), f(-1,F)",
                    "f(N, F) :- (M is N - 2 ; ...), f(M, F) at");
        }
    }

    @Test
    void aLoopWithoutPortsEndsByTheClock() {
        try (Fixture run = new Fixture("")) {
            run.debugger.startUnattended();
            run.debugger.stopAfter(1000, Duration.ofMillis(200));
            exhaust(run, "L = [a|L], last(L, _)");
            assertMentions(run.debugger.whyEndless().join().text(), "The run was in last(");
        }
    }

    @Test
    void aTreeTellsApartVariablesOfOneName() {
        try (Fixture run = new Fixture("len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.")) {
            run.debugger.startUnattended();
            run.engine.succeeds("len([a, b], N)");
            assertEquals(
                    List.of("len([a,b],N)", "len([b],M)", "len([],M_2)"),
                    run.debugger.searchTree().join().nodes().subList(1, 4).stream()
                            .map(Tree.Node::label)
                            .toList());
        }
    }

    private static Explanation endless(Fixture run, String goal) {
        run.debugger.startUnattended();
        run.debugger.stopAfter(20_000, Duration.ofSeconds(30));
        exhaust(run, goal);
        return run.debugger.whyEndless().join();
    }

    private static void exhaust(Fixture run, String goal) {
        try (Query query = run.engine.query(goal)) {
            while (query.mayHaveMore()) {
                query.next();
            }
        } catch (PrologException end) {
            assertTrue(end.isStopped(), end.toString());
        }
    }
}
