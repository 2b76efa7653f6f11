package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks against the engine's own built-ins. */
class BeginnersMistakesTest {
    @TempDir
    Path root;

    private List<Diagnostic> problems(String text) throws ProjectException {
        return new Analyzer(Project.open(root))
                .analyse(Map.of(root.resolve("a.pl"), text), () -> false, percent -> {})
                .diagnostics();
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " § ",
            quoteCharacter = '¬',
            textBlock =
                    """
            f(0). f(N) :- f(N-1). § N-1 § Compute it first: N1 is N-1.
            f(N) :- N is N+1. § N is N+1 § Take a new one: N1 is N+1.
            f(N) :- ( N > 0 -> N = N-1 ; true ). § N = N-1 § never changes
            f([_|T], N) :- N is M+1, f(T, M). § M § M has no value yet
            f(R, A) :- A is pi*r*R. § r § capital letter
            f(L) :- length(L) > 2. § length(L) § length/2 is a predicate
            f(X) :- format("~w and ~w~n", [X]). § "~w and ~w~n" § takes 2 arguments, but is given 1
            f :- format('~a'). § '~a' § takes 1 argument, but is given 0
            n(0). f :- retract(n(_)). § n(_) § declared dynamic
            s :- [the], s. § [the] § `-->`
            f(X, Y) :- X+1 is Y. § X+1 § right side
            f(X) :- ( X > 1 -> Y = 1 ; Y = 2, write(Y) ). § Y § once in this alternative
            dynamic a/1, b/2. § dynamic § begins with `:-`
            use_module(library(lists)). § use_module § begins with `:-`
            f(X) : write(X). § : § Is `:-` meant?
            f :- true. nl. § nl § full stop too many
            my-name(a). § - § hyphen
            f(X) :- X => 1. § => § `>=`
            f(X) :- X > 1 && X < 3. § && § comma
            f(X) :- X > 1 or X < 3. § or § `;`
            f(X) :- if X then a. § X § Condition -> Then
            f(X) :- not X. § X § `\\+`
            // note. § // § term. A comment begins with `%`
            # note. § # § `%`
            f(X) :- X #= 1. § #= § clpfd
            f(X) :- X in 1..3. § in § clpfd

            f(X) :- X = .5. § 5 § 0.5
            """)
    void aMistakeIsMarkedAndExplained(String text, String marked, String words) throws ProjectException {
        List<Diagnostic> found = problems(text);
        assertEquals(
                List.of(marked), found.stream().map(each -> each.span().text()).toList(), found::toString);
        assertTrue(found.get(0).message().contains(words), found::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f(N) :- N < 1. f(N) :- N > 0, f(N-1).",
                "f(0). f(_-_). f(N) :- N > 0, f(N-1).",
                "f(X) :- X is X+0, X is abs(X), X =:= \"a\", X > [0'a] + e + roundtoward(1/3.0, to_zero).",
                "f(Y) :- freeze(X, Y is X+1), catch(_ is Z + foo, _, true), X = Z.",
                ":- arithmetic_function(twice/1). twice(X, Y) :- Y is 2*X. f(Y) :- Y is twice(2).",
                "f(X) :- format(\"~*c~`-t~20|~~~2f~W~n\", [3, 0'x, 1.0, X, []]), format(\"~w\", X), format(\"~w\", a).",
                "format(_, _). f :- format('~w', []).",
                ":- dynamic n/1. n(0). f :- retract(n(_)), assertz(m(1)).",
                "n(0). f :- abolish(n/1), assertz(n(1)).",
                "term_expansion(c(_), []). c(1). d. c(2).",
                "table(kitchen). mode(fast). f(X) :- ( X > 1 -> Y = 1 ; Y = 2 ), write(Y).",
                "a-b. f :- [user]."
            })
    void soundCodeRaisesNoAlarm(String text) throws ProjectException {
        assertEquals(
                List.of(),
                problems(text).stream()
                        .filter(each -> !each.code().equals("builtin"))
                        .toList());
    }

    @Test
    void theFixesMendTheText() throws ProjectException {
        assertEquals(":- dynamic(n/1).\nn(0). f :- assertz(n(1)).", fixed("n(0). f :- assertz(n(1))."));
        assertEquals("f(X) :- X >= 1.", fixed("f(X) :- X => 1."));
        assertEquals("a(1).\na(2).", fixed("a(1).a(2)."));
    }

    @Test
    void aNameWithACapitalGetsASmallLetter() throws ProjectException {
        assertEquals("male(tom).", fixed("Male(tom)."));
        assertEquals("male(tom).", fixed("MALE(tom)."));
        assertEquals("f(X) :- isMale(X).", fixed("f(X) :- IsMale(X)."));
        assertEquals("go :- nl.", fixed("Go :- nl."));
        assertEquals(1, problems("Male(tom).").get(0).fixes().size());
        assertEquals(List.of(), problems("_male(tom).").get(0).fixes());
    }

    @Test
    void aVariableWithArgumentsInABodyCanBeCalled() throws ProjectException {
        List<Edit> edits = problems("f(G) :- G(1).").get(0).fixes().get(1).edits();
        assertEquals(
                List.of("f(G) :- call(G, 1)."), List.copyOf(Edit.apply(edits).values()));
    }

    private String fixed(String text) throws ProjectException {
        return Edit.apply(problems(text).get(0).fixes().get(0).edits())
                .values()
                .iterator()
                .next();
    }
}
