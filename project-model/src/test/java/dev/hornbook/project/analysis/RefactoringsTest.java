package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Catalog;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.refactoring.Proposal;
import dev.hornbook.project.analysis.refactoring.Refactorings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each fixture has ‸ for the caret, and a second one where a selection ends. */
class RefactoringsTest {
    private static final Catalog CATALOG = Catalog.load();

    private interface Step {
        Proposal on(Refactorings refactorings, int start, int end) throws Refusal;
    }

    private static final Step EXTRACT = (each, start, end) -> each.extract(start, end, "new");
    private static final Step INLINE = (each, start, end) -> each.inline(start);
    private static final Step CREATE = (each, start, end) -> each.create(start);

    @TempDir
    Path root;

    private List<String> doubts = List.of();

    @Test
    void extractingKeepsCommentsAndPassesSharedVariablesInputsFirst() throws Exception {
        assertEquals(
                """
                p(A, C) :-
                    (   A > 0
                    ->  new(A, D),
                        C = D
                    ;   C = 0
                    ).
                p(_, 1). % last

                new(A, D) :-
                    D = f(B), % why
                    B is A + 1.

                q.
                """,
                after(
                        EXTRACT,
                        """
                p(A, C) :-
                    (   A > 0
                    ->  ‸D = f(B), % why
                        B is A + 1,‸
                        C = D
                    ;   C = 0
                    ).
                p(_, 1). % last

                q.
                """));
    }

    @Test
    void extractingKnowsGrammarRulesAndGoalsThatArePassed() throws Exception {
        assertEquals(
                "s(X) --> a, new(X).\n\nnew(X) -->\n    [X], \"b\".\n", after(EXTRACT, "s(X) --> a, ‸[X], \"b\"‸.\n"));
        assertEquals("s(X) --> { new(X) }.\n\nnew(X) :-\n    X = 1.\n", after(EXTRACT, "s(X) --> { X ‸= 1 }.\n"));
        assertEquals(
                "p(L) :- findall(X, new(X), L).\n\nnew(X) :-\n    q(X, _).\n",
                after(EXTRACT, "p(L) :- findall(X, ‸q(X, _), L).\n"));
        assertEquals(
                "p(L) :- bagof(X, new(X, Y), L).\n\nnew(X, Y) :-\n    q(X, Y).\n",
                after(EXTRACT, "p(L) :- bagof(X, ‸q(X, Y), L).\n"));
        assertEquals("p :- new.\n\nnew :-\n    \\+ (a, !).\n", after(EXTRACT, "p :- ‸\\+ (a, !)‸.\n"));
    }

    @Test
    void extractingRefusesWhatWouldMeanSomethingElse() {
        assertRefused("The cut on line 1", EXTRACT, "p :- ‸a, (b -> ! ; c)‸, d.\n");
        assertRefused("The cut on line 1", EXTRACT, "p --> ‸a, {!}‸, d.\n");
        assertRefused("only a part", EXTRACT, "p :- ( ‸a -> b‸ ; c ).\n");
        assertRefused("grouped", EXTRACT, "p(L) :- bagof(X, ‸q(X, _), L).\n");
        assertRefused("exists already", EXTRACT, "p :- ‸a.\nnew.\n");
        assertRefused("Select", EXTRACT, "‸p :- a.\n");
    }

    @Test
    void inliningRenamesVariablesKeepsCommentsAndRemovesThePredicate() throws Exception {
        assertEquals(
                """
                p(A, B) :-
                    A1 is (A + 1) * 2, % twice
                    B = f(A1),
                    \\+ ( A2 is 3 * 2, % twice
                         x = f(A2) ).
                """,
                after(
                        INLINE,
                        """
                p(A, B) :-
                    q(A + 1, B),
                    \\+q(3, x).

                %! q(+N, -R) is det.
                ‸q(N, R) :-
                    A is N * 2, % twice
                    R = f(A).
                """));
    }

    @Test
    void inliningUnifiesPatternsAndMakesAChoiceOfClauses() throws Exception {
        String rules = "q([], 0).\nq([H|_], H) :- ( H > 0 -> true ).\n";
        assertEquals(
                "p(L, N) :- ( L = [], N = 0 ; L = [N|_], ( N > 0 -> true ) ).\n" + rules,
                after(INLINE, "p(L, N) :- ‸q(L, N).\n" + rules));
        assertEquals("p :- ( (a -> b), true ; c ).\n", after(INLINE, "p :- ( q ; c ).\n‸q :- (a -> b).\n"));
        assertEquals("p :- G = (a, !), G.\n", after(INLINE, "p :- q((a, !)).\n‸q(G) :- G.\n"));
        assertEquals("p :- a(X), b(X).\n", after(INLINE, "p :- q(_).\n‸q(X) :- a(X), b(X).\n"));
        assertEquals("p(_A) :- true.\n", after(INLINE, "p(A) :- q(A).\n‸q(_).\n"));
        assertEquals("s(T) --> { T = n(X) }, [X], b.\n", after(INLINE, "s(T) --> a(T), b.\n‸a(n(X)) --> [X].\n"));
    }

    @Test
    void inliningKeepsAPredicateThatIsStillNeeded() throws Exception {
        assertEquals(
                "p :- a(1), maplist(q, []).\nq(X) :- a(X).\n",
                after(INLINE, "p :- q(1), maplist(q, []).\n‸q(X) :- a(X).\n"));
    }

    @Test
    void inliningRefusesWhatWouldMeanSomethingElse() {
        assertRefused("The cut at main.pl:2", INLINE, "p :- ‸q.\nq :- a, !.\n");
        assertRefused("dynamic", INLINE, ":- dynamic q/0.\np :- ‸q.\nq.\n");
        assertRefused(
                "does not see the same r/0",
                INLINE,
                ":- use_module(a).\n:- use_module(b).\n//- a.pl\n:- module(a, [q/0, r/0]).\nq :- r.\nr.\n//- b.pl\n:- module(b, []).\n:- use_module(a, [q/0]).\np :- ‸q.\n");
        assertRefused("tabled", INLINE, ":- table q/0.\np :- ‸q.\nq.\n");
        assertRefused("calls itself", INLINE, "p :- q.\n‸q :- a, q.\n");
        assertRefused("grouped", INLINE, "p(L) :- bagof(X, ‸q(X), L).\nq(X) :- r(X, _).\n");
        assertRefused(
                "does not see the same r/0",
                INLINE,
                ":- use_module(m).\np :- ‸q.\n//- m.pl\n:- module(m, [q/0]).\nq :- r.\nr.\n");
    }

    @Test
    void argumentsChangeInHeadsCallsDeclarationsModeLinesAndRunGoals() throws Exception {
        assertEquals(
                """
                :- module(m, [walk/3, go/0]).
                :- meta_predicate walk(?, ?, 1).
                :- table walk/3.

                %! walk(+List, ?Depth, :Goal) is det.
                walk([], _Depth, _).
                walk([H|T], % the rest
                     Depth, G) :- call(G, H), walk(T, Depth, G).
                go :- walk([], 0, print).
                //- hornbook.toml
                [goals]
                main = "walk([1], 0, print)"
                """,
                after(
                        arguments("List, Depth = 0, Goal"),
                        """
                :- module(m, [walk/2, go/0]).
                :- meta_predicate walk(1, ?).
                :- table walk/2.

                %! walk(:Goal, +List) is det.
                ‸walk(_, []).
                walk(G, [H|T] % the rest
                     ) :- call(G, H), walk(G, T).
                go :- walk(print, []).
                //- hornbook.toml
                [goals]
                main = "walk(print, [1])"
                """));
    }

    @Test
    void argumentsChangeInClosuresGrammarRulesOperatorsAndAssertions() throws Exception {
        assertEquals(
                "add(N, _K, X, Y) :- Y is X + N.\np(L) :- maplist(add(1, k), [1], L).\n",
                after(arguments("N, K = k, X, Y"), "‸add(N, X, Y) :- Y is X + N.\np(L) :- maplist(add(1), [1], L).\n"));
        assertEquals(
                "add(X, N, Y) :- Y is X + N.\np(N, L) :- maplist({N}/[X, Y]>>add(X, N, Y), [1], L).\n",
                after(arguments("X, N, Y"), "‸add(N, X, Y) :- Y is X + N.\np(N, L) :- maplist(add(N), [1], L).\n"));
        assertEquals(
                ":- module(m, [a//1]).\n%! a(?N)// is det.\na(_N) --> [].\np(L) :- phrase(a(_), L), a(_, L, []).\n",
                after(
                        arguments("N"),
                        ":- module(m, [a//0]).\n%! a// is det.\n‸a --> [].\np(L) :- phrase(a, L), a(L, []).\n"));
        assertEquals(
                ":- op(700, xfx, likes).\nB likes A :- f(A, B).\np :- (y = z) likes x.\n",
                after(arguments("B, A"), ":- op(700, xfx, likes).\nA ‸likes B :- f(A, B).\np :- x likes (y = z).\n"));
        assertEquals(
                ":- dynamic f/2.\np :- assertz(f(2, 1)), retract(f(B, A)), q(A, B).\n",
                after(
                        arguments("Argument2, Argument1"),
                        ":- dynamic ‸f/2.\np :- assertz(f(1, 2)), retract(f(A, B)), q(A, B).\n"));
        assertEquals(
                "p([]).\np([_|T]) :- p(T).\nq(_X) :- p([]).\n",
                after(arguments("Argument1"), "‸p([], _).\np([_|T], K) :- p(T, K).\nq(X) :- p([], X).\n"));
    }

    @Test
    void argumentsStayWhereTheProgramWouldMeanSomethingElse() throws Exception {
        assertRefused("uses the argument B", arguments("A"), "‸p(A, B) :- q(A, B).\n");
        assertRefused("uses the argument Argument2", arguments("A"), "‸p(A, A).\n");
        assertRefused("p/2 exists already", arguments("A, B"), "‸p(A) :- p(A, 1).\np(_, _).\n");
        assertRefused(
                "without its last arguments", arguments("A, B = 1"), "‸p(A) :- q(A).\ns :- maplist(user:p, []).\n");
        assertRefused("syntax error", arguments("A, B"), "‸p(A) :- q(A).\nr :- p(1) x.\n");
        assertRefused("is not a term", arguments("A, B = a b"), "‸p(A) :- q(A).\n");
        after(arguments("A, B"), "‸p(A) :- q(A).\nr :- G =.. [p, 1], call(G).\n");
        assertTrue(doubts.toString().contains("main.pl:2"), doubts.toString());
    }

    @Test
    void movingTakesCommentsDeclarationsExportsAndImportsAlong() throws Exception {
        assertEquals(
                """
                :- use_module(a, [stays/0]).
                :- use_module(b, [size/2]).
                go :- size([], _), b:size([], _), stays.
                //- a.pl
                :- module(a, [
                    stays/0,
                    unit/1
                ]).
                :- use_module(library(clpfd)).
                :- table unit/1.

                stays.

                unit(1).
                //- b.pl
                :- module(b, [size/2]).
                :- use_module(a, [unit/1]).
                :- use_module(library(clpfd)).

                :- table size/2.
                %! size(+List, -N) is det.
                size([], 0). % none
                size([_|T], N) :- unit(U), N #= M + U, size(T, M).
                """,
                after(
                        move("b.pl"),
                        """
                :- use_module(a, [size/2, stays/0]).
                go :- ‸size([], _), a:size([], _), stays.
                //- a.pl
                :- module(a, [
                    size/2, % +List, -N
                    stays/0
                ]).
                :- use_module(library(clpfd)).
                :- table size/2, unit/1.

                stays.

                %! size(+List, -N) is det.
                size([], 0). % none
                size([_|T], N) :- unit(U), N #= M + U, size(T, M).

                unit(1).
                //- b.pl
                :- module(b, []).
                """));
    }

    @Test
    void commentsThatStandApartFollowTheirPredicate() throws Exception {
        assertEquals(
                ":- module(a, []).\n\nq.\n//- b.pl\n:- module(b, []).\n\n% Says yes.\n\np.\n",
                after(move("b.pl"), ":- module(a, []).\n\n% Says yes.\n\n‸p.\n\nq.\n//- b.pl\n:- module(b, []).\n"));
        assertEquals(
                ":- module(a, [\n    p/2 % -B, +A\n]).\np(B, A) :- B = A.\n",
                after(arguments("B, A"), ":- module(a, [\n    p/2 % +A, -B\n]).\n‸p(A, B) :- B = A.\n"));
    }

    @Test
    void movingRefusesWhatWouldMeanSomethingElse() {
        String other = "//- b.pl\n:- module(b, []).\nq.\n";
        assertRefused("has another q/0", move("b.pl"), ":- module(a, []).\n‸p :- q.\nq.\n" + other);
        assertRefused("meta_predicate", move("b.pl"), ":- module(a, []).\n‸p(G) :- call(G).\n" + other);
        assertRefused("operators", move("b.pl"), ":- module(a, []).\n:- op(700, xfx, ~).\n‸p(a ~ b).\n" + other);
        assertRefused(
                "quoted text",
                move("b.pl"),
                ":- module(a, []).\n:- set_prolog_flag(double_quotes, codes).\n‸p(\"a\").\n" + other);
        assertRefused("Declare it dynamic", move("b.pl"), ":- module(a, []).\n‸p :- assertz(seen(1)).\n" + other);
    }

    @Test
    void aMissingPredicateIsCreatedFromItsCall() throws Exception {
        assertEquals(
                "p(Xs) :- q(Xs, 1, Xs).\np(_).\n\n%! q(?Xs, ?Number, ?Xs2)\nq(_Xs, _Number, _Xs2) :-\n    throw(not_implemented(q/3)).\n",
                after(CREATE, "p(Xs) :- ‸q(Xs, 1, Xs).\np(_).\n"));
        assertEquals(
                "s --> n.\n\n%! n//\nn -->\n    { throw(not_implemented(n//0)) }.\n", after(CREATE, "s --> ‸n.\n"));
        assertEquals(
                "p.\n\n%! q(?Term)\nq(_Term) :-\n    throw(not_implemented(q/1)).\n//- main.plt\ntest(a) :- maplist(q, []).\n",
                after(CREATE, "p.\n//- main.plt\ntest(a) :- maplist(‸q, []).\n"));
        assertRefused("defined already", CREATE, "p :- ‸p.\n");
    }

    private static Step arguments(String wanted) {
        return (each, start, end) -> each.changeArguments(start, wanted);
    }

    private Step move(String file) {
        return (each, start, end) -> each.move(start, root.resolve(file));
    }

    private void assertRefused(String words, Step step, String text) {
        String reason = assertThrows(Refusal.class, () -> after(step, text)).getMessage();
        assertTrue(reason.contains(words), reason);
    }

    private String after(Step step, String text) throws Exception {
        Fixture fixture = new Fixture(root, text);
        Analysis analysis =
                new Analyzer(Project.open(root), CATALOG).analyse(fixture.texts, () -> false, percent -> {});
        int length = Math.max(0, text.lastIndexOf('‸') - text.indexOf('‸') - 1);
        Proposal proposal = step.on(new Refactorings(analysis, fixture.file), fixture.caret, fixture.caret + length);
        doubts = proposal.doubts();
        return fixture.after(proposal.edits());
    }
}
