package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.constraints.Solver;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Labelling finds exactly the solutions that trying every value with plain arithmetic finds. */
class ConstraintsTest {
    private static final String PROGRAM =
            """
            :- use_module(library(clpfd)).
            holds(A #/\\ B) :- !, holds(A), holds(B).
            holds(A #\\/ B) :- !, ( holds(A) -> true ; holds(B) ).
            holds(A #==> B) :- !, ( holds(A) -> holds(B) ; true ).
            holds(A #<==> B) :- !, ( holds(A) -> holds(B) ; \\+ holds(B) ).
            holds(A #\\ B) :- !, \\+ holds(A #<==> B).
            holds(#\\ A) :- !, \\+ holds(A).
            holds(A = B) :- !, A == B.
            holds(X in A..B) :- !, between(A, B, X).
            holds(all_different(L)) :- !, is_set(L).
            holds(all_distinct(L)) :- !, is_set(L).
            holds(element(I, L, X)) :- !, I > 0, nth1(I, L, X).
            holds(tuples_in([T], Rows)) :- !, memberchk(T, Rows).
            holds(lex_chain([A, B])) :- !, A @=< B.
            holds(C) :-
                C =.. [R, A, B], value(A, X), value(B, Y),
                memberchk(R-T, [(#=)-(=:=), (#\\=)-(=\\=), (#<)-(<), (#>)-(>), (#=<)-(=<), (#>=)-(>=)]),
                call(T, X, Y).
            value(E, V) :-
                E =.. [F|As], maplist(value, As, Vs), G =.. [F|Vs],
                \\+ ( G = A^B, B < 0, abs(A) =\\= 1 ),
                catch(V is G, error(evaluation_error(_), _), fail).
            among(Low, X) :- between(0, 5, I), X is Low + I.
            among(Low, X) :- X is Low + 7.
            among(Low, X) :- Low mod 2 =:= 0, X is Low + 70.
            domain(Low, X) :- findall(V, among(Low, V), [F|Vs]), foldl([V, D, D \\/ V]>>true, Vs, F, All), X in All.
            agree(Vs, Lows, Cs, Early, Options) :-
                findall(Vs, ( maplist(among, Lows, Vs), maplist(holds, Cs) ), Expected),
                findall(Vs, ( ( Early == true -> maplist(domain, Lows, Vs) ; true ), maplist(call, Cs),
                              maplist(domain, Lows, Vs), labeling(Options, Vs) ), Found),
                msort(Found, Expected).
            """;

    private final Random random = new Random(5);

    @Test
    void labellingAgreesWithEnumeration() {
        for (Setting setting : Setting.values()) {
            try (Engine engine = setting.builder().build()) {
                engine.consult(Path.of("agree.pl"), PROGRAM);
                for (int i = Integer.getInteger("problems", 25); i > 0; i--) {
                    String problem = "agree([_X,_Y,_Z], [%d,%d,%d], [%s,%s], %b, [%s,%s,%s])"
                            .formatted(
                                    number() - 2,
                                    number() - 2,
                                    number() - 2,
                                    constraint(),
                                    constraint(),
                                    random.nextBoolean(),
                                    pick("leftmost", "ff", "ffc", "min", "max"),
                                    pick("up", "down"),
                                    pick("step", "enum", "bisect"));
                    String query = "catch((" + problem + " -> R = same ; R = different), error(R, _), true)";
                    assertEquals("R = same", engine.once(query).orElseThrow().toString(), setting + ": " + problem);
                }
            }
        }
    }

    @Test
    void keepsTheLastFailureOnlyWhenAsked() {
        String goal = "X in 1..3, Y in 5..9, X #> Y";
        try (Engine engine = Engine.builder().build()) {
            engine.consult(Path.of("agree.pl"), PROGRAM);
            Solver solver = Call.of(engine.env.program.main()).solver();
            assertTrue(engine.once(goal).isEmpty());
            assertNull(solver.takeFailure());
            solver.setExplaining(true);
            assertTrue(engine.once(goal).isEmpty());
            Solver.Failure failure = solver.takeFailure();
            assertEquals("#=<", ((Compound) failure.constraint()).name());
            assertEquals(new Int(3), failure.domain().arg(1));
            assertNull(solver.takeFailure());
        }
    }

    private String constraint() {
        return switch (random.nextInt(12)) {
            case 0 -> pick("all_different", "all_distinct") + "([_X,_Y,_Z," + number() + "])";
            case 1 -> "element(%s, [%s,%s,%s], %s)".formatted(leaf(), leaf(), leaf(), leaf(), leaf());
            case 2 -> pick("_X = _Y", "_Z = _Y", "lex_chain([[_X,_Y],[_Z,_X]])");
            case 3 -> "tuples_in([[%s,%s]], [[0,1],[1,1],[2,-1],[-2,0]])".formatted(leaf(), leaf());
            default -> formula(random.nextInt(3));
        };
    }

    private String formula(int depth) {
        if (depth > 0) {
            return random.nextInt(6) == 0
                    ? "(#\\ " + formula(depth - 1) + ")"
                    : "(%s %s %s)"
                            .formatted(formula(depth - 1), pick("#/\\", "#\\/", "#==>", "#<==>", "#\\"), formula(0));
        }
        return random.nextInt(10) == 0
                ? "(%s in (%d)..(%d))".formatted(leaf(), number(), number())
                : "(%s %s %s)"
                        .formatted(expression(2), pick("#=", "#=", "#\\=", "#<", "#>", "#=<", "#>="), expression(1));
    }

    private String expression(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(9)) {
            case 0, 1 -> leaf();
            case 2 -> pick("abs", "-") + "(" + expression(depth - 1) + ")";
            case 3 -> "((" + leaf() + ")^(" + leaf() + "))";
            case 4 -> "(" + leaf() + " * " + pick("1152921504606846975", "-100000000000000000000", "2") + ")";
            default ->
                "%s(%s, %s)"
                        .formatted(
                                pick("+", "-", "*", "//", "div", "mod", "rem", "min", "max"),
                                expression(depth - 1),
                                expression(depth - 1));
        };
    }

    private String leaf() {
        return pick("_X", "_Y", "_Z", Integer.toString(number()));
    }

    private int number() {
        return random.nextInt(7) - 3;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
