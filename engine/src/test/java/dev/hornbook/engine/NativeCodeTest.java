package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hornbook.engine.nativecode.NativeCompiler;
import dev.hornbook.engine.term.Dialect;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Native code has short ways of its own. On values at their edges they must do what the interpreter does. */
class NativeCodeTest {
    private static final String VALUES =
            """
            number_at_edge(X) :- member(X, [0, 1, -1, 3, -7, 59, 64, 9007199254740992, 9007199254740993, -9007199254740993,
                1152921504606846975, -1152921504606846976, 1152921504606846976, 0.0, -0.0, 2.5, 3.0, 9007199254740992.0,
                1.0e308, 1.0Inf, 1.5NaN, 1r3, 1+2, a, _]).
            term_at_edge(X) :- member(X, [_, 0, 1, 2, -1, 126, 127, 200, 1152921504606846975, 1.0, 1.5, a, user, [], '.', <, =, "s",
                100000000000000000000, f(), f(_), f(a, 1), f(a, 2), g(1.5, "s", z), [a], [a|_], [_, _]]).
            term_at_edge(X) :- put_attr(X, user, 1).
            term_at_edge(X) :- put_attr(X, other, 1), put_attr(X, user, 2).
            term_at_edge(a = b).
            term_at_edge(+).
            term_at_edge(X) :- X = [a|X].
            term_at_edge(X) :- X = f(X, 1).
            :- dynamic row/2, pair/2.
            :- forall(( term_at_edge(X), acyclic_term(X) ), ( assertz(row(X, g(X))), assertz(row(1, X)) )).
            row(a, Y) :- Y = 2.
            pair(X, X).
            pair([X|Y], f(Y, X)).
            attr_unify_hook(N, V) :- V \\== N.
            other:attr_unify_hook(_, _).
            show(Goal) :- catch((limit(2, Goal) *-> T = Goal ; T = no), error(E, context(C, _)), T = E-C),
                copy_term_nat(T, U), ( cyclic_term(U) -> write(cyclic) ; numbervars(U, 0, _), print(U) ), nl, fail.
            show(_).
            """;

    @Test
    void itIsUsedWhereverTheBuildOffersIt() {
        boolean expected = System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64")
                && Runtime.version().feature() <= 25;
        try (Engine engine = Setting.COMPILED.builder().build()) {
            assertTrue(engine.succeeds("numlist(1, 3, L), sum_list(L, 6)"));
            assertEquals(expected, engine.env.tiering.nativeBytes() > 0);
            assertEquals(expected, engine.env.tiering.largestMethod() == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"to_nearest", "to_positive"})
    void arithmeticAgreesWithTheInterpreter(String rounding) {
        StringBuilder clauses = new StringBuilder();
        for (String operator : "+ - * / // mod rem div /\\ \\/ xor".split(" ")) {
            clauses.append("try(X, Y, R) :- R is X %1$s Y.\ntry(X, 3, R) :- R is X %1$s 3.\n".formatted(operator));
            clauses.append(
                    "try(X, Y, R) :- T = (X %s Y) - 1, R is T, call(is, R, T), ( T < Y -> true ; call(>=, T, Y) ).\n"
                            .formatted(operator));
        }
        for (String function : List.of(
                "min(X, Y)",
                "max(X, Y)",
                "-X",
                "abs(X)",
                "(X * Y + 12345) mod 2147483648",
                "X * X mod Y",
                "(X * 1103515245 + Y) rem Y",
                "\\ X",
                "X",
                "sqrt(X)",
                "float(X)",
                "truncate(X)",
                "floor(X)",
                "ceiling(X)",
                "floor(-X)",
                "ceiling(-X)")) {
            clauses.append("try(X, Y, R) :- Y = Y, R is %s.\n".formatted(function));
        }
        for (String shift : List.of("<<", ">>")) {
            clauses.append("try(X, Y, R) :- integer(Y), abs(Y) < 99, R is X %s Y.\n".formatted(shift));
        }
        for (String test : "< > =< >= =:= =\\=".split(" ")) {
            clauses.append("try(X, Y, R) :- ( X %s Y -> R = yes ; R = no ).\n".formatted(test));
        }
        agree(clauses, "set_prolog_flag(float_rounding, " + rounding + ")", "number_at_edge");
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void integersDivideAndRoundAsTheDialectSays(Dialect dialect) {
        String goal = "A = 7, B = 2, C = 6, X is A / B, Y is C / B, catch(Z is floor(A), _, Z = no), write(X/Y/Z)";
        List<String> outputs = new ArrayList<>();
        for (Setting setting : List.of(Setting.INTERPRETED, Setting.COMPILED)) {
            StringWriter output = new StringWriter();
            try (Engine engine =
                    setting.builder().dialect(dialect).output(output).build()) {
                assertTrue(engine.succeeds(goal));
            }
            outputs.add(output.toString());
        }
        assertEquals(outputs.get(0), outputs.get(1));
    }

    @Test
    void builtInsOnTermsAgreeWithTheInterpreter() {
        StringBuilder clauses = new StringBuilder();
        for (String goal : List.of(
                "X = Y",
                "X == Y",
                "X \\== Y",
                "X @< Y",
                "X @>= Y",
                "X == a",
                "nonvar(X), get_dict(X, t{a: 1, user: Y}, R)",
                "nonvar(X), get_dict(a, X, R)",
                "unify_with_occurs_check(X, Y)",
                "unify_with_occurs_check(f(X, g(X)), f(Y, Y))",
                "call(<, X, Y)",
                "call(>=, X, Y), call(=, X, R)",
                "call(ignore, user:user:(X = Y))",
                "X \\= Y",
                "a \\= X",
                "X = f(_, 2), X \\= Y",
                "functor(T, X, 0), R = T",
                "arg(X, [a|Y], R)",
                "between(0, 2, X)",
                "f(X, X, 1) = f(Y, _, Y)",
                "compare(R, X, Y)",
                "compare(X, Y, 1)",
                "arg(X, Y, A), R = A",
                "arg(1, X, Y)",
                "functor(X, N, A), R = N/A",
                "functor(X, N, N)",
                "functor(X, Y, 2)",
                "Y \\== 1152921504606846975, functor(T, X, Y), R = T",
                "nonvar(X), length(X, Y)",
                "is_list(X), length(X, N), R = N",
                "succ(X, Y)",
                "succ(N, X), R = N",
                "succ(X, N), R = N",
                "attvar(X)",
                "get_attr(X, Y, V), R = V",
                "put_attr(X, user, Y), get_attrs(X, R)",
                "( put_attr(X, new, Y), put_attr(X, other, 3), fail ; get_attrs(X, R) )",
                "put_attr(Z, Y, X), get_attrs(Z, R)",
                "freeze(A, R = X), freeze(B, member(_, [1, 2])), ( f(A, B, X) = f(1, 2, Y) -> true ; R = no )",
                "msort([X, Y, 1.25, X, b], R), sort([Y, X, Y], _)",
                "sort([X|Y], R)",
                "G = (X = A, ( Y = B, ! ; user:(R = A-B) ), Z), ( Z = true ; Z = fail ), call(G)",
                "G = (true, X:(R = 1) ; Y), ( var(Y) ; atomic(Y) ; Y = f(_) ), call(G)",
                "keysort([X-2, Y-1, X-0, Y], R)",
                "sort(1, @>, [f(X, 1), f(Y, 2), f(X, 3), Y], R)",
                "duplicate_term(f(a, b), R), nb_setarg(X, R, Y)",
                "var(X), atom(Y)",
                "nonvar(X), integer(Y)",
                "float(X), number(Y)",
                "atomic(X), compound(Y)",
                "callable(X)",
                "X =.. Y",
                "X =.. L, R = L",
                "T =.. [X, Y], R = T",
                "T =.. [X|Y], R = T",
                "copy_term(X-Y-X, C), R = C",
                "copy_term_nat(X, Y)",
                "term_variables(g(X, Y, X), L), R = L",
                "term_variables(X, Y)",
                "ground(X-Y)",
                "X =@= Y",
                "f(X, X) \\\\=@= f(Y, _)",
                "string(X) ; rational(Y) ; is_dict(Y)",
                "duplicate_term(f(a, _), R), ( setarg(X, R, Y) ; true )",
                "findall(Z-Y, member(Z, [X, X]), L, Y), R = L",
                "findall(Z, member(Z, [X, Y]), R)",
                "findall(X, true, Y)",
                "b_setval(v, X), ( b_setval(v, Y), fail ; b_getval(v, R) )",
                "atom(X), nb_setval(X, Y), nb_getval(X, R)",
                "( T = f(X, 1.5), nb_linkval(v, T), fail ; length(_, 9), nb_getval(v, f(_, R)) )",
                "between(X, Y, N), R = N",
                "between(1, X, Y)",
                "catch(member(R, [X, Y]), _, true)",
                "nonvar(X), char_type(X, csym), code_type(X, to_lower(R))",
                "char_code(X, Y)",
                "atom_concat(X, Y, A), R = A",
                "[X|Y] = [a, 1.5, \"s\", f(a, 1), b, c, d, e, f, g, h, i, j]",
                "row(X, Y), R = true",
                "row(X, A), R = A",
                "row(A, X), R = A",
                "pair(X, Y)")) {
            clauses.append("try(X, Y, R) :- X = X, Y = Y, R = R, (%s).\n".formatted(goal));
        }
        agree(clauses, "true", "term_at_edge");
    }

    @Test
    void tablesAndWalksAgreeWithTheInterpreter() throws IOException {
        String program = Files.readString(Path.of("src/test/resources/random_tables.pl"));
        List<String> expected = output(Setting.INTERPRETED, program, "main(1, 3000)");
        assertTrue(expected.size() > 1500);
        assertIterableEquals(expected, output(Setting.COMPILED, program, "main(1, 3000)"));
    }

    /** Native code is no place where Java's collector can stop a thread, so it must come out by itself. */
    @Test
    void anEndlessLoopDoesNotHoldUpJavasCollector() {
        assumeTrue(NativeCompiler.isOffered());
        CompletableFuture<Boolean> started = new CompletableFuture<>();
        try (Engine engine = Setting.COMPILED
                .builder()
                .messages(message -> started.complete(true))
                .build()) {
            engine.consult(Path.of("loop.pl"), "loop :- loop.");
            CompletableFuture<Boolean> running =
                    CompletableFuture.supplyAsync(() -> engine.succeeds("print_message(error, format(go, [])), loop"));
            started.join();
            for (int i = 0; i < 3; i++) {
                System.gc();
            }
            engine.stop();
            assertTrue(running.handle((answer, failure) -> failure.getCause() instanceof PrologException)
                    .join());
        }
    }

    /** Each clause of {@code try/3} becomes a predicate of its own, and is tried on all pairs of values. */
    private static void agree(CharSequence clauses, String first, String values) {
        List<String> lines = clauses.toString().lines().toList();
        StringBuilder program = new StringBuilder(VALUES);
        for (int i = 0; i < lines.size(); i++) {
            program.append("try%d%s\ncase(try%1$d).\n".formatted(i, lines.get(i).substring("try".length())));
        }
        String goal = "%s, forall((case(P), %s(X), %2$s(Y), G =.. [P, X, Y, _]), show(G))".formatted(first, values);
        List<String> expected = output(Setting.INTERPRETED, program.toString(), goal);
        List<String> actual = output(Setting.COMPILED, program.toString(), goal);
        assertTrue(expected.size() > 600 * lines.size());
        for (int i = 0; i < expected.size(); i++) {
            assertEquals(expected.get(i), actual.get(i), "line " + i);
        }
    }

    private static List<String> output(Setting setting, String program, String goal) {
        StringWriter output = new StringWriter();
        try (Engine engine =
                setting.builder().output(output).messages(message -> {}).build()) {
            engine.consult(Path.of("edges.pl"), program);
            assertTrue(engine.succeeds(goal));
        }
        return output.toString().lines().toList();
    }
}
