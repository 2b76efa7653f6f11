package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.term.Message;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class ThreadsTest {
    private static final String STRESS =
            """
     :- dynamic item/3, total/1.
     total(0).

     work(Id, Seed, Rounds) :- forall(between(1, Rounds, N), step(Id, Seed, N)).

     step(Id, Seed, N) :-
         atomic_list_concat([Id, N], -, Name),
         numlist(1, 20, List),
         assertz(item(Id, Name, List)),
         Dice is (Seed * 7919 + Id * 104729 + N * N * 31) mod 211,
         upset(Dice),
         with_mutex(code, weigh(List, 0, Sum)),
         atomic_list_concat([Id, N], -, Again),
         retract(item(Id, Again, List)),
         (   Dice mod 2 =:= 0
         ->  with_mutex(total, add(Sum))
         ;   thread_send_message(sums, sum(Name, Sum))
         ).

     add(Sum) :- retract(total(Old)), New is Old + Sum, assertz(total(New)).

     upset(0) :- !, garbage_collect_atoms.
     upset(1) :- !, with_mutex(code, consult(weigh)).
     upset(2) :- !, engine_create(X, ( between(1, 50, I), atom_concat(e, I, X) ), E), engine_next(E, e1), sleep(0.0001), engine_next(E, e2).
     upset(3) :- !, snapshot(retractall(item(_, _, _))).
     upset(_).

     run(Seed, Total) :-
         message_queue_create(sums),
         findall(T, ( between(1, 4, Id), thread_create(work(Id, Seed, 1500), T) ), Threads),
         maplist(thread_join, Threads),
         forall(( repeat, ( thread_get_message(sums, sum(Name, Sum), [timeout(0)]) -> true ; !, fail ) ),
                ( atomic_list_concat([_, _], -, Name), add(Sum) )),
         \\+ item(_, _, _),
         total(Total).
     """;

    private static final String WEIGH = "weigh([], S, S). weigh([X|Xs], S0, S) :- S1 is S0 + X, weigh(Xs, S1, S).";

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void totalsAreRightWhileThreadsChangeEverything(int seed) {
        try (Engine engine = Engine.builder()
                .mode(Mode.values()[seed % Mode.values().length])
                .build()) {
            engine.consult(Path.of("weigh.pl"), WEIGH);
            engine.consult(Path.of("stress.pl"), STRESS);
            assertEquals(
                    4 * 1500 * 210,
                    engine.once("run(" + seed + ", Total)").orElseThrow().get("Total", int.class));
        }
    }

    @Test
    void stopEndsEveryThreadAndRunsTheirHandlers() throws IOException {
        try (PipedWriter keyboard = new PipedWriter();
                Engine engine = Engine.builder()
                        .input(new PipedReader(keyboard))
                        .prompts(false)
                        .build()) {
            engine.succeeds("assertz((breed :- thread_create(breed, _, [detached(true)]))), breed,"
                    + " forall(member(G, [(repeat, fail), read(_), sleep(1000), thread_get_message(_)]),"
                    + " (thread_create(setup_call_cleanup(thread_send_message(main, in), G, flag(done, N, N + 1)), T),"
                    + " assertz(started(T)), thread_get_message(in)))");
            engine.stop();
            assertTrue(engine.succeeds("forall(started(T), thread_join(T, exception('$aborted'))), flag(done, 4, 4)"));
            assertTrue(engine.succeeds("thread_wait(findall(T, thread_property(T, id(_)), [main]), [])"));
        }
    }

    @Test
    void aThreadThatWaitsForInputBlocksNoOther() throws IOException {
        try (PipedWriter keyboard = new PipedWriter();
                Engine engine = Engine.builder()
                        .input(new PipedReader(keyboard))
                        .prompts(false)
                        .build()) {
            engine.succeeds("thread_create((read(X), thread_exit(X)), _, [alias(reader)]), sleep(0.05)");
            assertTrue(engine.succeeds("thread_property(reader, status(running))"));
            keyboard.write("typed.\n");
            keyboard.flush();
            assertTrue(engine.succeeds("thread_join(reader, exited(typed))"));
        }
    }

    @Test
    void closingEndsTheThreads() {
        StringWriter output = new StringWriter();
        try (Engine engine = Engine.builder().output(output).build()) {
            engine.succeeds(
                    "thread_create(call_cleanup((thread_send_message(main, in), repeat, fail), write(ended)), _), thread_get_message(in)");
        }
        assertEquals("ended", output.toString());
    }

    @Test
    void theStackLimitHoldsForAllMachinesTogether() {
        try (Engine engine = Engine.builder().stackLimit(16 << 20).build()) {
            String hoard =
                    "engine_create(_, (numlist(1, 200000, L), engine_yield(x), length(L, _)), E), engine_next(E, _), assertz(kept(E))";
            assertTrue(engine.succeeds(hoard));
            assertTrue(engine.succeeds(
                    "catch((forall(between(1, 10, _), (" + hoard + ")), fail), error(resource_error(_), _), true)"));
            assertTrue(engine.succeeds("forall(retract(kept(E)), engine_destroy(E)), " + hoard.replace("E", "F")));
            assertTrue(engine.succeeds(
                    "catch((repeat, thread_send_message(main, more), fail), error(resource_error(_), _), true)"));
        }
    }

    @Test
    void stopWaitsForAHandlerThatWorksAndSaysWhenItAbandonsOne() throws InterruptedException {
        List<Message> messages = new CopyOnWriteArrayList<>();
        CountDownLatch started = new CountDownLatch(1);
        try (Engine engine = Engine.builder()
                .messages(message -> {
                    messages.add(message);
                    started.countDown();
                })
                .build()) {
            CompletableFuture<Boolean> query = CompletableFuture.supplyAsync(
                    () -> engine.succeeds(
                            "call_cleanup(call_cleanup((print_message(warning, format(go, [])), repeat, fail), (sleep(0.3), assertz(slow))), (repeat, fail))"));
            started.await();
            engine.stop();
            assertThrows(ExecutionException.class, query::get);
            assertTrue(engine.succeeds("slow"));
            assertTrue(messages.get(1).toString().contains("abandoned"), messages.toString());
        }
    }
}
