package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.editing.Completion;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.editing.SearchQuery;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditorQuestionsTest {
    @TempDir
    Path root;

    private List<String> completions(String text) throws ProjectException {
        Fixture f = new Fixture(root, text);
        return f.analysis.completions(f.file, f.caret).stream()
                .map(Completion::text)
                .toList();
    }

    private List<String> definition(String text) throws ProjectException {
        Fixture f = new Fixture(root, text);
        return Fixture.places(f.analysis.definition(f.file, f.caret));
    }

    private String rename(String text, String name) throws Exception {
        Fixture f = new Fixture(root, text);
        return f.after(f.analysis.rename(f.file, f.caret, name));
    }

    @Test
    void coloursFollowMeaning() throws ProjectException {
        String text = ":- dynamic d/0.\r\n城(X, Y) :- X = 0'%, d, append(\"\\\"\", 'q', X), 城(0'\", a), no. % c";
        Fixture f = new Fixture(root, text);
        assertEquals(
                "OPERATOR :- BUILTIN dynamic DYNAMIC d OPERATOR / NUMBER 0 HEAD 城 VARIABLE X SINGLETON Y OPERATOR :- VARIABLE X BUILTIN = NUMBER 0'% DYNAMIC d LIBRARY append STRING \"\\\"\" QUOTED_ATOM 'q' VARIABLE X OWN 城 NUMBER 0'\" UNDEFINED no COMMENT % c",
                f.analysis.highlights(f.file).stream()
                        .map(h -> h.style() + " " + text.substring(h.start(), h.end()))
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void completionWorksInAnUnfinishedClause() throws ProjectException {
        assertEquals(
                List.of("apple(Colour)", "append(Front, Back, Whole)"),
                completions("apple(red). apple(Colour). a :- app‸"));
        assertEquals(List.of("Left", "List"), completions("o(Lost). a(List) :- f(L‸, Left"));
        assertEquals(List.of("word(Text)"), completions("%! word(-Text)// is det.\nword(x) --> []. s --> wo‸"));
        assertEquals(List.of("lists"), completions(":- use_module(library(li‸"));
        assertEquals(List.of(), completions("% app‸"));
    }

    @Test
    void hoverShowsThePredicatesOwnComment() throws ProjectException {
        Fixture f = new Fixture(root, "%! b(+X) is det.\n%  Does b.\n\nb(1).\na :- ‸b(1).");
        Hover hover = f.analysis.hover(f.file, f.caret);
        assertEquals(List.of("b(+X) is det.", "Does b."), List.of(hover.signature(), hover.documentation()));
    }

    @Test
    void definitionsAreFoundWhereverTheyAre() throws ProjectException {
        assertEquals(List.of("b.pl:1:1", "b.pl:2:1"), definition("a :- b‸.\n//- b.pl\nb.\nb."));
        assertEquals(List.of("library(lists):2:1"), definition("a :- app‸end(_, _, _)."));
        assertEquals(List.of("b.pl:1:1"), definition(":- [‸b].\n//- b.pl\nx."));
        assertEquals(List.of("main.pl:1:3"), definition("a(X) :- b(‸X)."));
    }

    @Test
    void viewsOfTheWholeProgram() throws Exception {
        Fixture f =
                new Fixture(root, "% one\n% two\nwalk :- maplist(‸step, []).\nstep(1).\nstep(2) :-\n walk.\ns --> [].");
        assertEquals(
                List.of("main.pl:3:17", "main.pl:4:1", "main.pl:5:1"),
                Fixture.places(f.analysis.references(f.file, f.caret)));
        assertEquals(
                List.of("walk/0", "step/1", "s//0"),
                f.analysis.outline(f.file).stream().map(Symbol::label).toList());
        assertEquals(
                List.of("step/1"),
                f.analysis.symbols("stp").stream().map(Symbol::label).toList());
        assertEquals(
                List.of("walk/0 step/1", "step/1 walk/0"),
                f.analysis.callGraph().calls().stream()
                        .map(c -> c.caller().label() + " " + c.callee().label())
                        .toList());
        assertEquals(
                List.of("% one\n% two", "step(1).\nstep(2) :-\n walk.", "step(2) :-\n walk."),
                f.analysis.folds(f.file).stream().map(Span::text).toList());
    }

    @Test
    void searchAndReplace() throws Exception {
        Fixture f = new Fixture(root, "ab(1). AB(2). abc(3).");
        assertEquals(
                2,
                f.analysis
                        .search(new SearchQuery("ab", false, false, true), () -> false)
                        .size());
        assertEquals(
                "ab[1]. AB[2]. abc[3].",
                f.after(f.analysis.replace(new SearchQuery("\\((.)\\)", true, true, false), "[$1]", () -> false)));
        assertThrows(Refusal.class, () -> f.analysis.search(new SearchQuery("(", true, true, false), () -> false));
    }

    @Test
    void renamingAPredicateFollowsEveryUseAndNoOther() throws Exception {
        String text =
                """
            :- use_module(m, [@/2]).
            twice(G) :- pass(G).
            pass(G) :- call(G, 1).
            a :- m:@(old, 1), maplist(@(1), []), twice(@(2)), assertz(@(1, 2)), old(1), write(old(1, 2)).
            s --> @.
            //- m.pl
            :- module(m, [@//0]).
            :- dynamic @/2.
            %! @(?A, ?B) is det.
            ‸@(a, b).
            //- n.pl
            :- module(n, []).
            old(1, 2).
            """;
        assertEquals(text.replace("‸", "").replace("@", "fresh"), rename(text.replace("@", "old"), "fresh"));
        assertEquals("a(Y, f(Y)). b(X, X).", rename("a(‸X, f(X)). b(X, X).", "Y"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "‸@(1). a :- (@(1) -> \\+ @(2) ; user:(@(3), true)), setof(X, Y^@(X-Y), _), write(old(1)).",
                ":- table @(_, max). :- dynamic([@/2, b/0]). :- discontiguous((@)/2). ‸@(1, 1). old(1).",
                "‸@, [a] --> [old], @, call(@), {@(_, _)}, \\+ @. old.",
                "a :- maplist([X]>>@(X, 1), []), call(@(1), 2), assertz((@(X, X) :- ‸@(1, 2))).",
                "a :- retract((@(_) :- _)), clause(@(_), _), current_predicate(@/1), abolish(@/1). ‸@(1).",
                "@(X), X = 1 => ‸@(2). % old(1)\r\nb :- write(\"old(1)\"), /* old */ @(0'a), @('𝒳').",
                ":- @. ‸@ :- @. test(t, [setup(@)]) :- true.",
                ":- use_module(m, [@/1 as other]). a :- other(1), m:‸@(1).\n//- m.pl\n:- module(m, [@/1]). @(1)."
            })
    void renamingFindsThePredicateInHardPlaces(String text) throws Exception {
        for (String name : List.of("fresh", "'Two words'", "城市")) {
            assertEquals(text.replace("‸", "").replace("@", name), rename(text.replace("@", "old"), name));
        }
    }

    @Test
    void aNameThatWouldBeReadAsAnOperatorIsRefused() throws Exception {
        Files.writeString(root.resolve("hornbook.toml"), "dialect = 'iso'");
        assertThrows(Refusal.class, () -> rename("‸a. b :- a, a.", "mod"));
    }

    @Test
    void aQuotedNameIsReplacedWhole() throws Exception {
        assertEquals("b(1). c :- b(2), maplist(b, []).", rename("'‸a'(1). c :- 'a'(2), maplist('a', []).", "b"));
    }

    @Test
    void aRenameThatWouldChangeTheMeaningIsRefused() {
        assertThrows(Refusal.class, () -> rename("a(‸X, Y).", "Y"));
        assertThrows(Refusal.class, () -> rename("a(‸X, X).", "_"));
        assertThrows(Refusal.class, () -> rename("‸a. b.", "b"));
        assertThrows(Refusal.class, () -> rename("‸a.", "B"));
        assertThrows(Refusal.class, () -> rename("a :- ‸write(1).", "b"));
        assertThrows(Refusal.class, () -> rename("‸a. c :- a, (.", "b"));
        assertThrows(Refusal.class, () -> rename(":- op(700, xfx, has). (a) ‸has b.", "owns"));
    }
}
