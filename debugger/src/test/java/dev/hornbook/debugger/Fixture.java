package dev.hornbook.debugger;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.Engine;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** An engine with a program and a debugger, driven as a window would drive it. */
final class Fixture implements AutoCloseable {
    static final String FILE = Path.of("p.pl").toAbsolutePath().toString();

    final StringWriter output = new StringWriter();
    final List<String> log = Collections.synchronizedList(new ArrayList<>());
    final Engine engine;
    final Debugger debugger;
    CompletableFuture<String> outcome;

    private final BlockingQueue<Snapshot> pauses = new LinkedBlockingQueue<>();

    Fixture(String program) {
        this(program, Engine.builder());
    }

    Fixture(String program, Engine.Builder builder) {
        engine = builder.output(output).errors(new StringWriter()).build();
        engine.consult(Path.of(FILE), program);
        debugger = new Debugger(engine, new Debugger.Listener() {
            @Override
            public void paused(Snapshot snapshot) {
                pauses.add(snapshot);
            }

            @Override
            public void logged(String line) {
                log.add(line);
            }
        });
    }

    static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), part + " in\n" + text);
        }
    }

    void launch(String goal) {
        outcome = CompletableFuture.supplyAsync(
                () -> engine.once(goal).map(Object::toString).orElse("false"), job -> new Thread(job).start());
    }

    Snapshot debug(String goal, Step step, Breakpoint... breakpoints) {
        debugger.setBreakpoints(List.of(breakpoints));
        debugger.start(step);
        launch(goal);
        return pause();
    }

    Snapshot pause() {
        try {
            return Objects.requireNonNull(pauses.poll(30, TimeUnit.SECONDS), "no pause");
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    Snapshot step(Step step) {
        debugger.step(step);
        return pause();
    }

    Snapshot back(Step step) {
        debugger.stepBack(step);
        return pause();
    }

    String finish() {
        debugger.setBreakpoints(List.of());
        debugger.step(Step.CONTINUE);
        return outcome.orTimeout(30, TimeUnit.SECONDS).join();
    }

    String variables(Snapshot at, int row) {
        return debugger.variables(at.time(), row).join().toString();
    }

    String trace(String goal) {
        debugger.startTracing();
        engine.succeeds(goal);
        return String.join("\n", log).replaceAll("_\\d+", "_") + "\n";
    }

    String why(String goal) {
        debugger.startUnattended();
        engine.succeeds(goal);
        return debugger.whyFalse().join().text();
    }

    @Override
    public void close() {
        engine.close();
    }
}
