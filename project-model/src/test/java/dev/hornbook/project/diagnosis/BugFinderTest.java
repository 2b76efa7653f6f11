package dev.hornbook.project.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BugFinderTest {
    /** Far more than any search here needs, so that a busy machine changes nothing. */
    private static final Duration BUDGET = Duration.ofSeconds(120);

    static final String SORT =
            """
        isort([], []).
        isort([H|T], Sorted) :- isort(T, Rest), insert(H, Rest, Sorted).
        insert(X, [], [X]).
        insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y, !.
        insert(X, [Y|Ys], [Y|Zs]) :- insert(X, Ys, Zs).
        size([], 0).
        size([_|T], N) :- size(T, M), N is M + 1.
        """;
    private static final String TESTS =
            """
        :- begin_tests(s).
        test(one, all(S == [[1]])) :- isort([1], S).
        test(five, all(S == [[1,2,3,4,5]])) :- isort([5,3,1,4,2], S).
        test(sorted, all(S == [[1,2]])) :- isort([1,2], S).
        test(empty) :- size([], 0).
        test(size, N == 3) :- size([a,b,c], N).
        :- end_tests(s).
        """;

    @TempDir
    Path root;

    private BugFinder finder(String text) throws Exception {
        return new BugFinder(TestPlan.of(Files.writeString(root.resolve("a.pl"), text))
                        .get(0))
                .budget(BUDGET);
    }

    private static Diagnosis run(BugFinder finder) throws Refusal {
        return finder.run((used, suspects) -> {}, () -> false);
    }

    private static String mended(Diagnosis diagnosis) {
        return Edit.apply(diagnosis.fix().edits()).values().iterator().next();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            textBlock =
                    """
        insert(H, Rest, Sorted) # insert(H, T, Sorted)    # 2
        [X,Y|Ys]) :-            # [X,Y,Ys]) :-            # 4
        X =< Y, !.              # X =< Y.                 # 4
        N is M + 1              # N = M + 1               # 7
        size([], 0).            # size([], 1).            # 6
        size(T, M), N is M + 1  # N is M + 1, size(T, M)  # 7
        size(T, M), N is M + 1  # size(T, M)              # 7
        insert(X, [], [X]).     # insrt(X, [], [X]).      # 3
        """)
    void aSlipIsFoundAndUndone(String right, String wrong, int line) throws Exception {
        Diagnosis diagnosis = run(finder(SORT.replace(right, wrong) + TESTS));
        assertFalse(diagnosis.suspects().isEmpty(), diagnosis::toString);
        assertEquals(line, diagnosis.suspects().get(0).span().line(), diagnosis::toString);
        assertEquals(SORT + TESTS, mended(diagnosis));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            textBlock =
                    """
        Hello, ~w!                                       # Hallo ~w!      # 1
        string_chars(Word, Letters), maplist(            # maplist(       # 2
        maplist(value, Letters, Values), sum             # sum            # 2
        value(q, 10).                                    # value(q, 17).  # 5
        value(q, 10).                                    # value(10, q).  # 5
        count([_|T], N) :- count(T, M), N is M + 1.      # ''             # 6
        """)
    void whatTheTestsAndTheRestOfTheProgramShowIsUsed(String right, String wrong, int line) throws Exception {
        String text =
                """
            greet(Name, Text) :- format(string(Text), "Hello, ~w!", [Name]).
            score(Word, Score) :- string_chars(Word, Letters), maplist(value, Letters, Values), sum_list(Values, Score).
            value(a, 1).
            value(b, 3).
            value(q, 10).
            count([], 0).
            count([_|T], N) :- count(T, M), N is M + 1.
            :- begin_tests(w).
            test(greet) :- greet("Al", T), T == "Hello, Al!".
            test(ab) :- score("abba", 8).
            test(b, S == 3) :- score("b", S).
            test(q) :- score("qa", 11).
            test(count, N == 3) :- count([x, y, z], N).
            test(none, N == 0) :- count([], N).
            :- end_tests(w).
            """;
        Diagnosis diagnosis = run(finder(text.replace(right, wrong)));
        assertEquals(line, diagnosis.suspects().get(0).span().line(), diagnosis::toString);
        assertEquals(text.replace("\n", ""), mended(diagnosis).replace("\n", ""));
    }

    @Test
    void aTestThatComparesInItsBodyTellsWhatItGot() throws Exception {
        assertEquals(
                List.of("test s:two fails: it got -2 where 2 was expected"),
                failures(finder(SORT.replace("M + 1", "M - 1")
                        + ":- begin_tests(s).\ntest(two) :- size([a,b], N), N == 2.\n:- end_tests(s).\n")));
    }

    @Test
    void aRuleThatAnExpansionRewritesIsMendedWhereItIsWritten() throws Exception {
        String text =
                """
            :- op(1200, xfx, :=).
            term_expansion((Head := Value), (Full :- Result is Value)) :- Head =.. Parts, append(Parts, [Result], All), Full =.. All.
            double(X) := X * 2.
            next(X) := X + 1.
            :- begin_tests(f).
            test(double) :- double(3, 6), double(5, 10).
            test(next) :- next(3, 4), next(7, 8).
            :- end_tests(f).
            """;
        Diagnosis diagnosis = run(finder(text.replace("X + 1", "X - 1")));
        assertEquals(4, diagnosis.suspects().get(0).span().line(), diagnosis::toString);
        assertNotNull(diagnosis.fix(), diagnosis::toString);
    }

    @Test
    void twoFaultsAreMendedTogether() throws Exception {
        Diagnosis diagnosis = run(finder(SORT.replace("N is M", "N = M").replace("X =< Y", "X >= Y") + TESTS));
        assertEquals(
                Set.of(4, 7),
                diagnosis.suspects().stream()
                        .limit(2)
                        .map(suspect -> suspect.span().line())
                        .collect(Collectors.toSet()));
        assertTrue(run(finder(mended(diagnosis))).passes());
    }

    @Test
    void aMissingFactIsNamedButNeverCopiedFromATest() throws Exception {
        Diagnosis diagnosis = run(
                finder(
                        """
            capital(france, paris).
            capital(italy, rome).
            :- begin_tests(c).
            test(a) :- capital(france, paris), capital(italy, rome).
            test(b) :- capital(spain, madrid).
            test(c, fail) :- capital(spain, rome) ; capital(spain, paris) ; capital(italy, madrid) ; capital(france, madrid).
            :- end_tests(c).
            """));
        assertNull(diagnosis.fix());
        assertTrue(diagnosis.suspects().get(0).reason().contains("capital(spain, madrid)"), diagnosis::toString);
    }

    @Test
    void hintsSayWhereButNotWhat() throws Exception {
        Diagnosis diagnosis = run(
                finder(SORT.replace("M + 1", "M - 1")).goal("size([a,b], 2)").hintsOnly(true));
        assertNull(diagnosis.fix());
        assertEquals(
                "`-` in `M - 1` looks wrong. With a small change here, it succeeds.",
                diagnosis.suspects().get(0).reason());
    }

    @Test
    void trialsLeaveNothingOutsideOrBehind() throws Exception {
        Diagnosis diagnosis = run(
                finder(
                        """
            :- dynamic total/1.
            total(0).
            add(N) :- retract(total(Old)), New is Old - N, assertz(total(New)).
            :- initialization((catch((open('made.txt', write, S), close(S)), _, true), halt)).
            :- begin_tests(t).
            test(a) :- add(2), add(3), total(5).
            :- end_tests(t).
            """));
        assertTrue(mended(diagnosis).contains("New is Old + N"), diagnosis::toString);
        assertFalse(Files.exists(root.resolve("made.txt")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            textBlock =
                    """
        pair(A-B) --> [A], [is], [B].  # pair(B-A) --> [A], [is], [B]. # 3
        ( [and] -> pairs(Ps)           # ( [and] -> pairs(_)           # 2
        first([H|_], X) => X = H.      # first([_|H], X) => X = H.     # 4
        (N :- B)) :- atom_concat(a, M  # (N :- B)) :- atom_concat(M, a # 5
        """)
    void mendsGrammarRulesInAModuleAndWhatExpandsAProgram(String right, String wrong, int line) throws Exception {
        String text =
                """
            :- module(m, []).
            pairs([P|Ps]) --> pair(P), ( [and] -> pairs(Ps) ; { Ps = [] } ).
            pair(A-B) --> [A], [is], [B].
            first([H|_], X) => X = H.
            term_expansion(named(M, B), (N :- B)) :- atom_concat(a, M, N).
            named(b, true).
            :- begin_tests(m).
            test(two, P == [a-1, b-2]) :- phrase(pairs(P), [a, is, 1, and, b, is, 2]).
            test(first, X == 1) :- first([1, 2], X).
            test(made) :- ab.
            :- end_tests(m).
            """;
        Diagnosis diagnosis = run(finder(text.replace(right, wrong)));
        assertEquals(line, diagnosis.suspects().get(0).span().line(), diagnosis::toString);
        assertNotNull(diagnosis.fix(), diagnosis::toString);
    }

    @Test
    void aTestThatDrawsRandomNumbersGetsTheSameOnesInEachTrial() throws Exception {
        String text = SORT.replace("X =< Y", "X >= Y")
                + ":- begin_tests(r).\ntest(any) :- numlist(1, 9, L), random_permutation(L, P), isort(P, L).\n"
                + "test(draw, X == 0) :- random_between(1, 1000000, X).\n:- end_tests(r).\n";
        BugFinder finder = finder(text);
        assertEquals(failures(finder), failures(finder));
    }

    private static List<String> failures(BugFinder finder) throws Refusal {
        AtomicBoolean reported = new AtomicBoolean();
        return finder.run((used, suspects) -> reported.set(true), reported::get).failures();
    }

    @Test
    void thePatchFollowsTheFilesLineEnds() throws Exception {
        Diagnosis diagnosis = run(finder("a.\r\nnext(X, Y) :- Y = X + 1.").goal("next(1, 2), next(4, 5)"));
        assertEquals(
                "--- a/a.pl\n+++ b/a.pl\n@@ -1,2 +1,2 @@\n a.\r\n-next(X, Y) :- Y = X + 1.\n\\ No newline at end of file\n"
                        + "+next(X, Y) :- Y is X + 1.\n\\ No newline at end of file\n",
                diagnosis.fix().diff(root));
    }

    @Test
    void aGoalThatCannotBeReadIsRefused() throws Exception {
        BugFinder finder = finder(SORT).goal("size(");
        assertThrows(Refusal.class, () -> run(finder));
    }
}
