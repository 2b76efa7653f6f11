package dev.hornbook.debugger;

import static dev.hornbook.debugger.Fixture.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ExplanationsTest {

    @Test
    void aMisspellingLeadsToTheFactThatHoldsIt() {
        try (Fixture run = new Fixture(
                "order(17, widgit).\nstock(widget, 4).\nship(O) :- order(O, Item), stock(Item, N), N > 0.")) {
            assertEquals(
                    """
                    stock(widgit,N) failed at p.pl:3:28
                      it is written stock(Item, N)
                      no clause of stock/2 matches:
                        p.pl:2:1 stock(widget,4): argument 1 has widgit where the clause has widget
                      widgit was bound at p.pl:1:1 by order(17,widgit)
                    needed by ship(17) at query:1:1
                    """,
                    run.why("ship(17)"));
        }
    }

    @Test
    void negationsTestsAndTerminalsAreBlamed() {
        try (Fixture run = new Fixture(
                """
                bird(tux). penguin(tux). age(tux, 3).
                flies(X) :- bird(X), \\+ penguin(X).
                adult(X) :- age(X, A), A >= 18.
                s --> [the], noun, [sleeps].
                noun --> [dog].
                noun --> [cat].
                """)) {
            assertMentions(
                    run.why("flies(tux)"),
                    "failed at p.pl:2:22",
                    "because penguin(tux) succeeded, by the fact at p.pl:1:12");
            assertMentions(run.why("adult(tux)"), "3>=18 failed", "A = 3 was bound at p.pl:1:26");
            assertMentions(
                    run.why("phrase(s, [the, cat, sleep])"),
                    "p.pl:4:20",
                    "expects [sleeps] where the input is [sleep]");
        }
    }

    @Test
    void commonMisunderstandingsAreNamed() {
        try (Fixture run = new Fixture(
                """
                fact(0, 1).
                fact(N, F) :- N > 0, fact(N-1, G), F is N * G.
                sum([H,T], S) :- S is H + T.
                married(ann). person(bob).
                single(X) :- \\+ married(X), person(X).
                n(1). n(2).
                first(X) :- n(X), !.
                code('17').
                down(0) :- !.
                down(N) :- M is N - 1, down(M).
                """)) {
            assertMentions(run.why("fact(3, F)"), "has 3-1-1-1 where the clause has 0", "does no arithmetic");
            assertMentions(run.why("4 = 2 * 2"), "does no arithmetic");
            assertMentions(run.why("sum([1,2,3], S)"), "the rest of argument 1 has [3] where the clause has []");
            assertMentions(run.why("single(Who)"), "X was unbound, so any value");
            assertMentions(run.why("X == 1"), "== binds nothing");
            assertMentions(
                    run.why("first(X), X > 1"), "the cut at p.pl:7:19 had discarded the other ways to prove n(X)");
            assertMentions(run.why("code(17)"), "one is a number and the other an atom");
            assertFalse(run.why("down(3), n(3)").contains("cut"));
        }
    }

    @Test
    void anErrorNamesItsUnboundVariableAndACycleItsRounds() {
        try (Fixture run = new Fixture(
                "half(X, Y) :- Y is X / 2.\nedge(a, b). edge(b, a).\npath(X, Y) :- edge(X, Z), path(Z, Y).")) {
            run.debugger.setDepthLimit(100);
            assertThrows(PrologException.class, () -> run.why("half(A, B)"));
            assertEquals(
                    "Y is X/2 raised an exception at p.pl:1:15\n  X has no value yet\nneeded by half(A,B) at query:1:1\n",
                    run.debugger.whyError().join().text());
            assertThrows(PrologException.class, () -> run.why("path(a, c)"));
            assertMentions(run.debugger.whyEndless().join().text(), "path(a,c) at", "path(b,c) at", "unchanged");
        }
    }

    @Test
    void thousandsOfFailuresFitAScreen() {
        try (Fixture run = new Fixture("t :- between(1, 5000, N), N mod 1000 =:= 0, big(N).\nbig(7).")) {
            String text = run.why("t");
            assertMentions(text, "big(1000) failed", "4996 other failures");
            assertTrue(text.lines().count() < 15, text);
        }
    }

    @Test
    void leftRecursionShowsItsCycle() {
        try (Fixture run = new Fixture(
                "above(X, Y) :- above(X, Z), on(Z, Y).\non(a, b).",
                Engine.builder().stackLimit(4 << 20))) {
            run.debugger.startUnattended();
            assertThrows(PrologException.class, () -> run.engine.succeeds("above(a, W)"));
            assertMentions(run.debugger.whyEndless().join().text(), "above(a,Z) at p.pl:1:16", "unchanged");
        }
    }

    @Test
    void treesAndCountsFollowTheSearch() {
        try (Fixture run = new Fixture("n(1).\nn(2).\nn(3).\nfirst(X) :- n(X), X > 1, !.\nunused.")) {
            run.debugger.startProfiling();
            run.engine.succeeds("first(Y)");
            Tree tree = run.debugger.searchTree().join();
            assertEquals(
                    List.of(
                            "-1 GOAL ?- ",
                            "0 GOAL first(Y) ",
                            "1 GOAL n(Y) ",
                            "2 FAILURE 1>1 Y = 1",
                            "2 GOAL 2>1 Y = 2",
                            "4 GOAL ! ",
                            "2 CUT cut ",
                            "5 SUCCESS Y = 2 "),
                    tree.nodes().stream()
                            .map(node -> node.parent() + " " + node.kind() + " " + node.label() + " " + node.edge())
                            .toList());
            assertMentions(new TreeLayout(tree, Set.of()).toSvg(), ">2&gt;1<");
            assertFalse(new TreeLayout(tree, Set.of(2)).isVisible(5));
            assertEquals(
                    "first(2)    % p.pl:4:1\n  n(2)    % p.pl:2:1\n  2>1    % p.pl:4:19\n  !    % p.pl:4:26\n",
                    run.debugger.proof(0).join().text(10));
            Profile profile = run.debugger.profile().join();
            assertEquals(
                    List.of("n(3)", "unused"),
                    profile.coverage().stream()
                            .filter(part -> part.entered() == 0)
                            .map(part -> part.span().text().replace(".", ""))
                            .toList());
            assertTrue(profile.predicates().stream()
                    .anyMatch(row -> row.predicate().name().equals("n") && row.calls() == 1 && row.redos() == 1));
        }
    }

    @Test
    void aDepthLimitEndsARunawayRecursion() {
        try (Fixture run = new Fixture("p(N) :- p(s(N)).")) {
            run.debugger.setDepthLimit(1000);
            run.debugger.startUnattended();
            assertTrue(run.engine.succeeds("catch(p(0), error(resource_error(call_depth), _), true)"));
            assertTrue(run.debugger.whyEndless().join().text().contains("1000 deep"));
        }
    }

    @Test
    void theBodyOfATestHasPorts() {
        try (Fixture run = new Fixture(
                ":- begin_tests(u).\ntest(a) :- atom(a).\ntest(b, X == 1) :- X = 1.\ntest(c, [fail]) :- 1 > 2.\n:- end_tests(u).")) {
            String trace = run.trace("run_tests(u)");
            assertTrue(
                    trace.contains("p.pl:2:12 atom(a)")
                            && trace.contains("p.pl:3:20 1=1")
                            && trace.contains("p.pl:4:20 1>2")
                            && trace.contains("exit 1 query"),
                    trace);
        }
    }

    @Test
    void aWideTreeKeepsParentsInViewAndALongProofHasItsBindings() {
        try (Fixture run = new Fixture("")) {
            run.debugger.startUnattended();
            assertTrue(run.engine.succeeds("between(1, 320, A), between(1, 320, B), A + B > 639"));
            assertEquals(
                    "between(1,320,320)",
                    run.debugger.proof(0).join().nodes().get(1).label());
            TreeLayout layout = new TreeLayout(run.debugger.searchTree().join(), Set.of());
            assertTrue(layout.centre(2) > 100 && layout.centre(2, 0, 100) < 100);
            assertEquals(layout.centre(3), layout.centre(3, 5000, 5100));
        }
    }

    @Test
    void clausesThatComeAndGoKeepTheirPlacesWhileSitesAreFreed() {
        String churn = ":- dynamic f/1.\nchurn :- forall(between(1, 3000, I), (assertz(f(I)), f(I), retract(f(I)))).";
        try (Fixture run = new Fixture(churn)) {
            String first = run.why("churn, assertz(f(a)), f(b)");
            run.engine.succeeds("retractall(f(_)), garbage_collect");
            System.gc();
            assertMentions(first, "has b where the clause has a");
            assertEquals(first, run.why("churn, assertz(f(a)), f(b)"));
        }
    }
}
