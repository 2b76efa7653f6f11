package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.UserTerminal;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a program and the tracer do at a terminal. */
class TerminalTest {
    private static final String PROGRAM =
            """
            parent(tom, bob).
            parent(bob, ann).
            above(X, Y) :- parent(X, Y).
            above(X, Y) :- parent(X, Z), write(once), above(Z, Y).
            """;

    private final StringWriter screen = new StringWriter();

    private record Typist(PrimitiveIterator.OfInt keys, boolean hasColours) implements UserTerminal {
        @Override
        public int readKey() {
            return keys.hasNext() ? keys.nextInt() : -1;
        }

        @Override
        public int rows() {
            return 30;
        }

        @Override
        public int columns() {
            return 100;
        }

        @Override
        public boolean showsErrors() {
            return true;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void theTracerGoesBackWithoutRunningAnythingTwice(Mode mode) {
        try (Engine engine = engine(mode, "csrs c  bbbccul", false)) {
            assertTrue(engine.succeeds("trace, above(tom, ann)"));
        }
        assertEquals(
                """
                   Call: (1) above(tom, ann) ? creep
                   Call: (2) parent(tom, ann) ? skip
                   Fail: (2) parent(tom, ann) ? retry
                   Call: (2) parent(tom, ann) ? skip
                   Fail: (2) parent(tom, ann) ? creep
                   Redo: (1) above(tom, ann) ? creep
                   Call: (2) parent(tom, Z) ? creep
                   Exit: (2) parent(tom, bob) ? creep
                   Call: (2) write(once) ? back
                <  Exit: (2) parent(tom, bob) ? back
                <  Call: (2) parent(tom, Z) ? back
                <  Redo: (1) above(tom, ann) ? creep
                <  Call: (2) parent(tom, Z) ? creep
                <  Exit: (2) parent(tom, bob) ? up
                once
                   Exit: (1) above(tom, ann) ? leap
                """,
                screen.toString());
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void theTracerFailsAGoalAndAborts(Mode mode) {
        try (Engine engine = engine(mode, "fca", false)) {
            assertTrue(engine.once("trace, parent(tom, _)").isEmpty());
            assertTrue(assertThrows(PrologException.class, () -> engine.succeeds("trace, parent(tom, _)"))
                    .isStopped());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void onlyVisiblePortsAreShownAndOnlyLeashedOnesWait(Mode mode) {
        try (Engine engine = engine(mode, "cl", false)) {
            engine.succeeds("visible([-all, +call, +fail]), leash(fail)");
            assertTrue(engine.succeeds("trace, \\+ parent(ann, _), parent(tom, bob)"));
        }
        assertTrue(
                screen.toString()
                        .matches(
                                "(?s).*Call: ... parent.ann, _\\w*.\n +Fail: .* [?] creep\n +Call: .1. parent.tom, bob.\n"),
                screen::toString);
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void aTracedPredicateShowsItsPortsAndKeepsItsAnswers(Mode mode) {
        try (Engine engine = engine(mode, "", false)) {
            engine.succeeds("findall(X, above(bob, X), _), trace(parent, [+exit, +fail]), trace(above/2, redo)");
            screen.getBuffer().setLength(0);
            assertTrue(engine.succeeds("findall(X, above(bob, X), [ann]), notraceall, parent(tom, _)"));
        }
        assertEquals(
                """
                 T [2] Exit: parent(bob, ann)
                 T [1] Redo: above(bob, ann)
                 T [2] Exit: parent(bob, ann)
                once T [3] Fail: parent(ann, _)
                 T [3] Fail: parent(ann, _)
                """,
                screen.toString().replaceAll("_G?\\d+", "_"));
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void aProgramGetsKeysTheSizeAndColoursThatTakeNoRoom(Mode mode) {
        try (Engine engine = engine(mode, "é", true)) {
            assertTrue(engine.succeeds(
                    "get_single_char(0'é), get_single_char(-1), tty_size(30, 100), stream_property(user_output, tty(true)),"
                            + " ansi_format([bold, fg('#ff0080')], '~w', [ab]), line_position(user_output, 2)"));
        }
        assertEquals("\033[1;38;2;255;0;128mab\033[0m", screen.toString());
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void traceModeLastsUntilItIsLeft(Mode mode) {
        try (Engine engine = engine(mode, "cc", false)) {
            TopLevelQueries queries = new TopLevelQueries(engine);
            queries.open("trace").next();
            assertNull(queries.open("parent(ann, tom)").next());
            assertEquals("[trace] ?- ", queries.prompt());
            queries.open("notrace").next();
            assertEquals("?- ", queries.prompt());
        }
        assertEquals(
                "   Call: (1) parent(ann, tom) ? creep\n   Fail: (1) parent(ann, tom) ? creep\n", screen.toString());
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRET", "COMPILE"})
    void aHookSeesOnlyTheNamesThatWereTyped(Mode mode) {
        try (Engine engine = engine(mode, "", false)) {
            TopLevelQueries queries = new TopLevelQueries(engine);
            queries.remember(Objects.requireNonNull(queries.open("X = 1").next()));
            assertTrue(engine.succeeds(
                    "assertz((expand_query(Q, Q, Ns, Ns) :- findall(N, member(N=_, Ns), L), print(L)))"));
            assertEquals(
                    "2",
                    String.valueOf(
                            Objects.requireNonNull(queries.open("Y is $X + 1").next())
                                    .bindings()
                                    .get("Y")));
        }
        assertEquals("['Y','X']", screen.toString());
    }

    private Engine engine(Mode mode, String keys, boolean colours) {
        Engine engine = Engine.builder()
                .mode(mode)
                .output(screen)
                .errors(screen)
                .terminal(new Typist(keys.codePoints().iterator(), colours))
                .build();
        engine.consult(Path.of("family.pl"), PROGRAM);
        return engine;
    }
}
