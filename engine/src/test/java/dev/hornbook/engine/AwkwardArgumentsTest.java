package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives every built-in cyclic terms, partial lists and huge terms, in each argument. It must answer, fail, raise a Prolog
 * error or yield to a time limit, which takes the same way as Stop. {@code -Dawkward=NAME} tries one predicate.
 */
class AwkwardArgumentsTest {
    /** These end the run, change how the following goals behave, or hold a time limit off for seconds. */
    private static final Set<String> LEFT_OUT = Set.of(
            "halt",
            "abort",
            "trace",
            "debug",
            "spy",
            "gspy",
            "residual_goals",
            "undo",
            "break",
            "prolog",
            "thread_create",
            "thread_initialization",
            "thread_signal",
            "at_halt",
            "setup_call_cleanup",
            "setup_call_catcher_cleanup",
            "call_cleanup",
            "sig_atomic",
            "on_signal",
            "thread_at_exit");

    private static final String PROGRAM =
            """
     awkward(T) :- T = f(T, T).
     awkward(T) :- T = [a|T].
     awkward(T) :- T = m:T.
     awkward(T) :- T = (true, T).
     awkward(T) :- T = T + 1.
     awkward(T) :- T = [T].
     awkward([97, 98|_]).
     awkward(T) :- nb_getval(long, T).
     awkward(T) :- nb_getval(deep, T).
     awkward(T) :- T is 1 << 200.

     deep(0, a) :- !.
     deep(N, f(T)) :- M is N - 1, deep(M, T).
     :- numlist(1, 8000, L), nb_setval(long, L), deep(8000, D), nb_setval(deep, D).

     try(Name, Arity) :-
         between(1, Arity, Position),
         awkward(Term),
         member(Filling, [free, a]),
         \\+ ( Arity == 1, Filling == a ),
         functor(Goal, Name, Arity),
         arg(Position, Goal, Term),
         fill(Filling, Arity, Position, Goal),
         catch(call_with_time_limit(0.001, Goal), _, true),
         fail.
     try(_, _).

     fill(free, _, _, _).
     fill(a, 0, _, _) :- !.
     fill(a, N, Position, Goal) :- ( N == Position -> true ; arg(N, Goal, a) ), M is N - 1, fill(a, M, Position, Goal).
     """;

    @Test
    void everyBuiltInAnswersFailsRaisesOrCanBeStopped(@TempDir Path folder) throws InterruptedException {
        List<String> faults = new ArrayList<>();
        String only = System.getProperty("awkward");
        for (Declaration declaration : Catalog.load().all()) {
            Indicator predicate = declaration.indicator();
            if (declaration.library().equals("system")
                    && predicate.arity() > 0
                    && !LEFT_OUT.contains(predicate.name())
                    && (only == null || only.equals(predicate.name()))) {
                try {
                    CompletableFuture.runAsync(() -> attempt(predicate, folder), task -> new Thread(task).start())
                            .get(Long.getLong("patience", 60), TimeUnit.SECONDS);
                } catch (ExecutionException | TimeoutException failure) {
                    faults.add(predicate + ": " + failure);
                }
            }
        }
        assertEquals("", String.join("\n", faults));
    }

    private static void attempt(Indicator predicate, Path folder) {
        try (Engine engine = Engine.builder()
                .mode(Mode.INTERPRET)
                .stackLimit(8 << 20)
                .programLimit(8 << 20)
                .workingDirectory(folder)
                .input(new StringReader(""))
                .output(Writer.nullWriter())
                .errors(Writer.nullWriter())
                .build()) {
            Checkpoint.guard(engine, effect -> false);
            engine.consult(folder.resolve("try.pl"), PROGRAM);
            try (Query query = engine.query("try(N, A)", Map.of("N", predicate.name(), "A", predicate.arity()))) {
                query.next();
            }
        }
    }
}
