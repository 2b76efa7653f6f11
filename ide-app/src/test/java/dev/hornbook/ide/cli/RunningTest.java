package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code run}, {@code repl}, {@code pam} and {@code build}. */
class RunningTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void theExitStatusSaysHowTheGoalEnded() {
        assertEquals(0, run("run", "-g", "write(a)", "-g", "write(b)"));
        assertEquals(1, run("run", "-g", "fail", "-g", "write(never)"));
        assertEquals(2, run("run", "-g", "atom_length(_, _)"));
        assertEquals(2, run("run", "-g", "foo("));
        assertEquals(2, run("run", "-g", "(a :- b)"));
        assertTrue(err.toString().contains("a rule cannot be run as a query"), err::toString);
        assertEquals(7, run("run", "-g", "catch(halt(7), _, true)"));
        assertEquals(2, run("run", "--stack-limit", "lots", "-g", "true"));
        assertEquals(2, run("run", folder.resolve("missing.pl").toString()));
        assertEquals("ab", out.toString());
    }

    @Test
    void anErrorHasItsPlaceAndANearMiss() throws IOException {
        String file = file("main :- helper, nl.\nhelper :-\n    lenght([], _), nl.\n");
        assertEquals(2, run("run", file, "-g", "main"));
        assertEquals(
                file + ":3:5: error: unknown procedure lenght/2; did you mean length/2?\n" + "    in helper/0 at "
                        + file + ":3:5\n    in main/0 at " + file + ":1:9\n",
                err.toString());
    }

    @Test
    void aScriptGetsItsArguments() throws IOException {
        String file = file(
                ":- initialization(go, main).\ngo :- at_halt(write(bye)), current_prolog_flag(argv, A), print(A).\n");
        assertEquals(0, run("run", file, "--", "x", "-g"));
        assertEquals("[x,'-g']bye", out.toString());
    }

    @Test
    void theLastGoalsAlsoRunAfterAnError() throws IOException {
        assertEquals(2, run("run", file(":- at_halt(write(bye))."), "-g", "throw(trouble)"));
        assertEquals("bye", out.toString());
    }

    @Test
    void theTopLevelAnswersOnRequestAndSurvivesErrors() throws IOException {
        String typed =
                "p(X).\n;\nfoo.\np(X)\n, write(X), nl.\nprompt(_, ''), read(T).\nhello.\np(9).\nhalt(3).\np(1).\n";
        assertEquals(3, typing(typed, "repl", file("p(1). p(2).")));
        assertEquals("X = 1 ;\nX = 2.\n\n1\nX = 1.\n\nT = hello.\n\nfalse.\n\n", out.toString());
        assertTrue(err.toString().contains("unknown procedure foo/0"), err::toString);
    }

    @Test
    void theTopLevelRemembersValuesAndWritesAnswersAsAsked() {
        assertEquals(
                0,
                typing(
                        """
            member(X, [a, b, c]).
            *
            Y = f($X). Z = $Q.
            likes(a) :- true.
            assertz((portray(secret) :- write(hidden))), X = [secret].
            set_prolog_flag(answer_write_options, [max_depth(3)]), X = ['A b', 2, 3, 4].
            """,
                        "repl"));
        assertEquals("X = a ;\nX = b ;\nX = c.\n\nY = f(c).\n\nX = [hidden].\n\nX = [A b,2|...].\n\n", out.toString());
        assertTrue(err.toString().matches("(?s).*[$]Q stands for.*a rule cannot be typed.*"), err::toString);
    }

    @Test
    void aProgramComesFromStandardInput() {
        assertEquals(0, typing(":- initialization(go, main).\ngo :- write(größe).\n", "run", "-"), err::toString);
        assertEquals("größe", out.toString());
    }

    private int typing(String input, String... arguments) {
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
        try {
            return run(arguments);
        } finally {
            System.setIn(keyboard);
        }
    }

    @Test
    void aDisjunctionStaysInsideItsClause() throws IOException {
        assertEquals(0, run("pam", file("a :- b, (c ; d ; e, f ; g), h.\nb. c. d. e. f. g. h."), "a/0"));
        String code = out.toString()
                .replaceAll("%.*| +<.*|\\d+:", "")
                .replaceAll(" \\d+", "")
                .replaceAll("\\s+", " ");
        assertEquals(
                " allocate call b/0 try success execute c/0 retry success execute d/0 retry call e/0 success execute f/0"
                        + " trust success execute g/0 deallocate execute h/0 ",
                code);
        assertTrue(out.toString().matches("(?s).*<S \\d+ \\d+ \\d+>  line 1:18.*"), out::toString);
    }

    @Test
    void aBuiltJarRunsAwayFromItsSources() throws IOException, InterruptedException {
        Path helper = Files.writeString(
                folder.resolve("helper.pl"),
                "twice(X, Y) :- sql_connect('jdbc:sqlite::memory:', D), sql_query(D, 'SELECT 2 * ?', [X], row(Y)).");
        String file = file(
                ":- ensure_loaded(helper).\ngo :- current_prolog_flag(argv, [A]), atom_number(A, N), twice(N, M), print(M), halt(5).");
        Path jar = folder.resolve("app.jar");
        assertEquals(0, run("build", file, "-g", "go", "-o", jar.toString()), err::toString);
        Files.delete(helper);
        Files.delete(Path.of(file));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process app = new ProcessBuilder(java, "-jar", jar.toString(), "21")
                .redirectErrorStream(true)
                .start();
        assertEquals("42", new String(app.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertEquals(5, app.waitFor());
    }

    @Test
    void aBuiltJarKeepsItsTextInTheCLocale() throws IOException, InterruptedException {
        Path source = Files.writeString(
                folder.resolve("größe.pl"),
                "go :- current_prolog_flag(argv, [A]), atom_json_term(A, T, []), atom_length(T, _).\n:- use_module(library(http/json)).");
        Path jar = folder.resolve("app.jar");
        assertEquals(0, run("build", source.toString(), "-g", "go", "-o", jar.toString()), err::toString);
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                jar.toString(),
                "[\"é $x\"]");
        builder.environment().put("LC_ALL", "C");
        Process app = builder.redirectErrorStream(true).start();
        String printed = new String(app.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertTrue(printed.startsWith("größe.pl:1:") && printed.contains("['é $x']"), printed);
        assertEquals(2, app.waitFor());
    }

    @Test
    void aBuiltJarOpensAnyNameInTheCLocale() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("größe.txt"), "found.");
        Path jar = folder.resolve("app.jar");
        assertEquals(
                0, run("build", file("go :- see('größe.txt'), read(T), write(T)."), "-g", "go", "-o", jar.toString()));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar.toString());
        builder.environment().put("LC_ALL", "C");
        Process app =
                builder.directory(folder.toFile()).redirectErrorStream(true).start();
        assertEquals("found", new String(app.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        assertEquals(0, app.waitFor());
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("program.pl"), text).toString();
    }

    private int run(String... arguments) {
        return Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
    }

    @Test
    void anAliasOnTheCommandLineFindsFiles() throws IOException {
        file("found.");
        assertEquals(0, run("run", "-p", "mine=" + folder, "-g", "consult(mine(program)), found"), err::toString);
        assertEquals(2, run("run", "-p", "mine", "-g", "true"));
    }

    @Test
    void aScriptKnowsThatItIsOne() throws IOException {
        String file = file(":- prolog_load_context(script, Is), write(Is).");
        assertEquals(0, run("run", "-s", file), err::toString);
        assertEquals(0, run("run", file), err::toString);
        assertEquals("truefalse", out.toString());
    }
}
