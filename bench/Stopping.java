import dev.hornbook.engine.Engine;
import dev.hornbook.engine.PrologException;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Prints the longest time from Stop to the end of the query, over five tries for each kind of query. */
public final class Stopping {
    private static final String PROGRAM =
            """
            spin :- catch(spin, _, spin).
            loop :- loop.
            power :- X is 7 ** 3000000, atom_length(X, _), power.
            churn :- numlist(1, 1000000, L), msort(L, _), churn.
            stubborn :- setup_call_cleanup(true, loop, stubborn).
            """;

    private Stopping() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (PipedWriter keyboard = new PipedWriter();
                Engine engine = Engine.builder()
                        .input(new PipedReader(keyboard))
                        .prompts(false)
                        .build()) {
            engine.consult(Path.of("stop.pl"), PROGRAM);
            for (String goal : List.of("loop", "spin", "repeat, fail", "churn", "stubborn", "read(_)", "power")) {
                long worst = 0;
                for (int tries = 1; tries <= 5; tries++) {
                    CompletableFuture<Long> ended = CompletableFuture.supplyAsync(() -> timeOfEnd(engine, goal));
                    Thread.sleep(tries * 200L);
                    long asked = System.nanoTime();
                    engine.stop();
                    worst = Math.max(worst, ended.join() - asked);
                }
                System.out.printf("Stop ends %-14s within %d ms%n", goal, TimeUnit.NANOSECONDS.toMillis(worst) + 1);
            }
        }
    }

    private static long timeOfEnd(Engine engine, String goal) {
        try {
            engine.succeeds(goal);
        } catch (PrologException ending) {
            if (ending.isStopped()) {
                return System.nanoTime();
            }
        }
        throw new IllegalStateException(goal + " ended by itself");
    }
}
