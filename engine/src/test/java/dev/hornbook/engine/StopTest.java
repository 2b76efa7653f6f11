package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** That Stop ends every kind of query. How soon it does is measured in bench/. */
class StopTest {
    private static final String PROGRAM =
            """
            spin :- catch(spin, _, spin).
            loop :- loop.
            stubborn :- setup_call_cleanup(true, loop, stubborn).
            :- table endless/1.
            endless(0).
            endless(N) :- endless(M), N is M + 1.
            :- dynamic again/0.
            again :- again.
            """;

    private final Semaphore running = new Semaphore(0);
    private final StringWriter output = new StringWriter() {
        @Override
        public void flush() {
            if (toString().endsWith("started\n")) {
                getBuffer().setLength(0);
                running.release();
            }
        }
    };

    @ParameterizedTest
    @EnumSource(Mode.class)
    void endsAnyQueryAndTheNextOneWorks(Mode mode) throws IOException, InterruptedException {
        try (PipedWriter keyboard = new PipedWriter();
                Engine engine = Engine.builder()
                        .mode(mode)
                        .stackLimit(256 << 20)
                        .input(new PipedReader(keyboard))
                        .output(output)
                        .build()) {
            engine.consult(Path.of("stop.pl"), PROGRAM);
            for (String goal : List.of(
                    "spin",
                    "loop",
                    "spin",
                    "stubborn",
                    "again",
                    "endless(_)",
                    "repeat, fail",
                    "between(1, inf, _), fail",
                    "catch(read(_), _, loop)",
                    "get_char(_)",
                    "sleep(1000)",
                    "repeat, X is 7 ** 1000000, _ is X * X, fail",
                    "X is 1 << 3000000, repeat, format(atom(_), '~d', [X]), fail",
                    "findall(X, (repeat, fail), _)")) {
                stop(engine, goal);
                assertEquals("X = 42", engine.once("X is 6 * 7").orElseThrow().toString());
            }
            stop(engine, "setup_call_cleanup(true, (write(started), nl, flush_output, loop), assertz(cleaned))", "");
            assertTrue(engine.succeeds("cleaned"));
        }
    }

    private void stop(Engine engine, String goal) throws InterruptedException {
        stop(engine, goal, "write(started), nl, flush_output, ");
    }

    private void stop(Engine engine, String goal, String prefix) throws InterruptedException {
        CompletableFuture<Boolean> query = CompletableFuture.supplyAsync(() -> engine.succeeds(prefix + goal));
        assertTrue(running.tryAcquire(1, TimeUnit.MINUTES), goal);
        Thread.sleep(20);
        engine.stop();
        ExecutionException ended = assertThrows(ExecutionException.class, () -> query.get(1, TimeUnit.MINUTES), goal);
        assertTrue(assertInstanceOf(PrologException.class, ended.getCause()).isStopped(), goal);
    }
}
