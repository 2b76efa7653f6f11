package dev.hornbook.project.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Refusal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosticsTest {
    @TempDir
    Path root;

    private void check(String text, String... expected) throws ProjectException {
        assertEquals(List.of(expected), new Fixture(root, text).problems(), text);
    }

    private String fixed(String text) throws ProjectException {
        Fixture fixture = new Fixture(root, text);
        return fixture.after(
                fixture.analysis.diagnostics().get(0).fixes().get(0).edits());
    }

    @Test
    void mistakesAreFound() throws ProjectException {
        check("a(X, _Y).", "singleton X");
        check("a :- $, b.", "undefined b");
        check("record(_). :- record(p(x:integer=0)). a :- make_p([], P), p_x(P, _), p_y(P, _).", "undefined p_y");
        check("a :- b, maplist(c, []), setof(X, Y^d(X, Y), _).", "undefined b", "undefined c", "undefined d");
        check("a :- maplist([X]>>b(X), []). c --> d, {e}, [f].", "undefined b", "undefined d", "undefined e");
        check("a(1). b. a(2).", "discontiguous a");
        check("write(x). length(a, b). append(a, b, c).", "builtin write", "builtin length");
        check("a :- true. a, a.", "builtin ,");
        check(":- redefine_system_predicate(write(_)). write(x).");
        check("Tom :- Tom.", "head Tom");
        check(
                ":- use_module(nowhere). :- use_module(library(no)). a :- b.",
                "missing_file nowhere",
                "missing_file library(no)");
        check(":- module(m, [a/1]).", "undefined a");
        check(
                "p(X, Y) :- p(X, Z), p(Z, Y). e --> e, [x]. m(X, Y) :- m(Y, X).",
                "left_recursion p(X, Z)",
                "left_recursion e",
                "left_recursion m(Y, X)");
    }

    @Test
    void soundCodeRaisesNoAlarm() throws ProjectException {
        check("a :- b.\n//- other.pl\nb.");
        check(":- dynamic a/1, b//0. c :- a(_), b(_, _), assertz(d(1)), d(_).");
        check("a :- T = made(1), assertz(T), made(_).");
        check("n(s(X)) :- n(X). g(0). g(N) :- g(M), N = s(M). :- table p/1. p(X) :- p(X).");
        check("maplist(a, b). c :- maplist(data, b).");
        check(":- if(true). a :- unknown. :- endif.");
        check(":- begin_tests(t). test(a). h. test(b). :- end_tests(t).");
        check("a :- b.\nb :- (.\n", "syntax (");
    }

    @Test
    void modulesHideAndExport() throws ProjectException {
        check(
                """
            :- use_module(outer).
            go :- a likes b, other(1), inner:secret, secret.
            //- outer.pl
            :- module(outer, []).
            :- reexport(inner, except([one/1 as other])).
            //- inner.pl
            :- module(inner, [op(700, xfx, likes), likes/2, one/1]).
            a likes b. one(1). secret.
            """,
                "undefined secret");
    }

    @Test
    void operatorsFollowTheLoadOrder() throws Exception {
        check(":- use_module(library(clp)). a :- 1 #= 1.");
        check("a :- 1 #= 1.", "syntax #=");
        String files = "f(a has b).\n//- z.pl\n:- op(700, xfx, has).\n";
        Files.writeString(root.resolve("hornbook.toml"), "load = ['main.pl', 'z.pl']");
        check(files, "syntax has");
        Files.writeString(root.resolve("hornbook.toml"), "load = ['z.pl', 'main.pl']");
        check(files);
    }

    @Test
    void fixesMendTheText() throws ProjectException {
        assertEquals("a :- length([], 0).", fixed("a :- lenght([], 0)."));
        assertEquals("a(List) :- write(List).", fixed("a(Lsit) :- write(List)."));
        assertEquals(":- use_module(library(clp)).\na :- label([]).", fixed("a :- label([])."));
        assertEquals(":- discontiguous a/0.\n% doc\na.\nb.\na.", fixed("% doc\na.\nb.\na."));
        assertEquals("a.\nb.", fixed("a\nb."));
        assertEquals("a(1,2).", fixed("a(1，2)."));
        assertEquals("a(1).", fixed("a (1)."));
        assertEquals(
                "b/1 is not defined. Did you mean b/0?",
                new Fixture(root, "b. a :- b(1).").analysis.diagnostics().get(0).message());
    }

    @Test
    void snapshotsAreIndependentAndReuseWhatDidNotChange() throws Exception {
        Path disk = Files.writeString(root.resolve("disk.pl"), "b.\r\n");
        Fixture fixture = new Fixture(root, "a :- b.");
        Analysis next = fixture.analyzer.analyse(Map.of(fixture.file, "a :- c."), () -> false, percent -> {});
        assertEquals(1, next.diagnostics().size());
        assertEquals(List.of(), fixture.problems());
        assertSame(fixture.analysis.source(disk), next.source(disk));
        assertThrows(CancellationException.class, () -> fixture.analyzer.analyse(Map.of(), () -> true, percent -> {}));
    }

    @Test
    void theEnginesOwnLibrariesAreKnown() throws Exception {
        String text = ":- use_module(library(dcg/basics)).\na(L) :- append(L, _, _), maplist(nope, L), blanks(L, []).";
        Path file = Files.writeString(root.resolve("a.pl"), text);
        Analysis analysis = new Analyzer(Project.open(root)).analyse();
        assertEquals(
                List.of("nope"),
                analysis.diagnostics().stream()
                        .map(problem -> problem.span().text())
                        .toList());
        assertEquals(
                "library(lists)",
                analysis.definition(file, text.indexOf("append"))
                        .get(0)
                        .source()
                        .name());
    }

    @Test
    void aLoneTestFileSeesInsideTheModuleItTests() throws Exception {
        Files.writeString(root.resolve("m.pl"), ":- module(m, []). hidden.");
        Path tests = Files.writeString(root.resolve("m.plt"), "test(a) :- hidden.");
        assertEquals(List.of(), new Analyzer(Project.open(tests)).analyse().diagnostics());
    }

    @Test
    void aBinaryFileIsNamedAndNeverFormatted() throws Exception {
        Path binary = Files.write(root.resolve("x.pl"), new byte[] {1, 2, 0, 0, 0});
        Fixture fixture = new Fixture(root, "a.");
        assertEquals(List.of("unread "), fixture.problems());
        assertThrows(Refusal.class, () -> fixture.analysis.format(binary));
    }
}
