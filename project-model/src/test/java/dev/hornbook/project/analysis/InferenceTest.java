package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Catalog;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.editing.Highlight;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InferenceTest {
    private static final Catalog CATALOG = Catalog.load();

    @TempDir
    Path root;

    private Path file() {
        return root.resolve("a.pl");
    }

    private Analysis analyse(String text) throws ProjectException {
        return new Analyzer(Project.open(root), CATALOG).analyse(Map.of(file(), text), () -> false, percent -> {});
    }

    private void check(String text, String... expected) throws ProjectException {
        assertEquals(
                List.of(expected),
                analyse(text).diagnostics().stream()
                        .map(problem -> problem.code() + " " + problem.span().text())
                        .toList(),
                text);
    }

    private String modes(String text) throws ProjectException {
        return analyse(text).hover(file(), 0).inferred();
    }

    @Test
    void hoverShowsModesTypesAndDeterminism() throws ProjectException {
        assertEquals(
                "size(+List:list, -N:number) is det.", modes("size([], 0). size([_|T], N) :- size(T, M), N is M + 1."));
        assertEquals(
                "fact(+N:number, -F:number) is semidet.",
                modes("fact(0, 1). fact(N, F) :- N > 0, M is N - 1, fact(M, G), F is N * G."));
        assertEquals("in(?X, ?List:list) is nondet.", modes("in(X, [X|_]). in(X, [_|T]) :- in(X, T)."));
        assertEquals("likes(?Atom:atom, ?Atom2:atom) is nondet.", modes("likes(a, b). likes(a, c)."));
        assertEquals("", modes("seen(a). :- dynamic seen/1."));
    }

    @Test
    void hoverCanWriteTheModeLine() throws ProjectException {
        String text = "% Doubles.\ntwice(X, Y) :- Y is 2 * X.\n";
        assertEquals(
                "%! twice(+X:number, -Y:number) is det.\n" + text,
                Edit.apply(analyse(text)
                                .hover(file(), text.indexOf("twice"))
                                .writeModes()
                                .edits())
                        .get(file()));
    }

    @Test
    void certainMistakesInCallsAreFound() throws ProjectException {
        check("twice(X, Y) :- Y is 2 * X. via(X, Y) :- twice(X, Y). go(R) :- via(A, R), A = 1.", "unbound A");
        check("go(L) :- L is [1,2,3].", "type [1,2,3]");
        check("sum([], 0). sum([H|T], S) :- sum(T, R), S is H + R. go(S) :- N is 1 + 2, sum(N, S).", "type N");
        check("area(square(S), A) :- A is S * S. go(A) :- area(circle(2), A).", "no_match area(circle(2), A)");
    }

    @Test
    void whatMayBeMeantIsLeftAlone() throws ProjectException {
        check("mode(fast). go :- mode(slow).");
        check("go(X) :- X is [0'a], length(L, 2), print(L).");
        check("f(X) :- var(X), !. f(X) :- X > 0. go :- f(Y), print(Y).");
        check("show(A+B) --> show(A), [+], show(B). show(n) --> [n]. go(L) :- phrase(show(n+n), L).");
    }

    @Test
    void mistakesBetweenClausesAreFound() throws ProjectException {
        check("f(_, a) :- !. f(1, a). f(1, b).", "unreachable f");
        check("%! f(+X) is det.\nf(X) :- X > 0, nl.\nf(_).", "determinism f");
        check("e(plus(A, B)) --> e(A), [+], e(B). e(n) --> [n].", "left_recursion e(A)");
        check("a --> b, [x]. b --> a, [y]. b --> [].", "left_recursion b");
    }

    @Test
    void whatNothingUsesIsDimmedWithoutAMessage() throws ProjectException {
        String text = ":- module(a, [go/0]). go :- used. used. idle :- used, idle.";
        Analysis analysis = analyse(text);
        assertEquals(
                List.of("idle"),
                analysis.highlights(file()).stream()
                        .filter(each -> each.style() == Highlight.Style.UNUSED)
                        .map(each -> text.substring(each.start(), each.end()))
                        .toList());
        assertEquals(List.of(), analysis.diagnostics());
    }

    @Test
    void dictsAreKnown() throws Exception {
        String text =
                """
        :- module(point, [go/1]).
        P.scaled(K) := point{width: W} :- W is P.width * K.
        go(X) :- X = point{width: 2}.scaled(3).width.
        """;
        check(text);
        Analysis analysis = analyse(text);
        assertEquals(
                text.replace("scaled", "times"),
                Edit.apply(analysis.rename(file(), text.indexOf("scaled(3)"), "times"))
                        .get(file()));
        assertEquals(text, analysis.format(file()));
        assertEquals(
                4,
                analysis.highlights(file()).stream()
                        .filter(each -> each.style() == Highlight.Style.KEY)
                        .count());
        for (String typed : List.of("a(D) :- print(D.w", "a(point{x: 1, w")) {
            assertEquals(
                    "width",
                    analyse(text + typed)
                            .completions(file(), (text + typed).length())
                            .get(0)
                            .label());
        }
    }

    @Test
    void aVariableIsRenamedInsideAQuasiQuotation() throws Exception {
        String text = "page(Title, P) :- P = {|html(Title)||<h1>Title</h1>   The Title is  odd|}.\n";
        check(text);
        assertEquals(text, analyse(text).format(file()));
        assertEquals(
                "page(T, P) :- P = {|html(T)||<h1>T</h1>   The Title is  odd|}.\n",
                Edit.apply(analyse(text).rename(file(), text.indexOf("Title"), "T"))
                        .get(file()));
    }

    @Test
    void constraintRulesAreKnown() throws Exception {
        String text =
                """
            :- use_module(library(chr)).
            :- chr_constraint gcd(+int), done/0.
            zero @ gcd(0) <=> done.
            gcd(N) \\ gcd(M) <=> N =< M | K is M - N, gcd(K).
            go :- gcd(9).
            left :- find_chr_constraint(gcd(_)).
            """;
        check(text);
        check(text + "gcd(1), other ==> nowhere.", "head other", "undefined nowhere");
        Analysis analysis = analyse(text);
        assertEquals(
                text.replace("gcd", "common"),
                Edit.apply(analysis.rename(file(), text.indexOf("gcd(0)"), "common"))
                        .get(file()));
        assertEquals(
                "gcd/1",
                analysis.completions(file(), text.indexOf("gcd(9)") + 2).get(0).label());
        assertEquals(text, analysis.format(file()));
        assertTrue(analyse(text.replace("M | K", "M\n| K"))
                .format(file())
                .contains("gcd(M) <=>\n    N =< M |\n    K is M - N,\n    gcd(K).\n"));
    }
}
