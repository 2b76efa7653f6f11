package dev.hornbook.engine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.debug.Tracer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** The way from any thread to an engine's {@link Tracer}. Nothing here waits. */
public final class Tracing {
    private final Engine engine;
    private final AtomicInteger early = new AtomicInteger();
    private final CompletableFuture<Tracer> tracer = new CompletableFuture<>();

    /** Takes effect once the engine has finished the work that it was given before. */
    public Tracing(Engine engine) {
        this.engine = engine;
        engine.thread.later(() -> tracer.complete(engine.env.tracer()));
    }

    /** Runs a job on the engine's thread: at once if that is idle or paused, else at its next safe moment. */
    public <T> CompletableFuture<T> submit(Function<Tracer, T> job) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Tracer ready = tracer.getNow(null);
        Runnable task = () -> {
            try {
                result.complete(job.apply(engine.env.tracer()));
            } catch (RuntimeException failure) {
                result.completeExceptionally(failure);
            }
        };
        boolean accepted;
        if (ready == null || early.get() > 0) {
            // Jobs keep their order: none overtakes those that are waiting for the tracer to exist.
            early.incrementAndGet();
            accepted = engine.thread.later(() -> {
                early.decrementAndGet();
                task.run();
            });
        } else {
            ready.jobs.post(task);
            accepted = engine.thread.later(ready.jobs::serve);
        }
        if (!accepted) {
            result.completeExceptionally(new IllegalStateException("the engine is closed"));
        }
        return result;
    }

    /** From a job: the event descriptor of a site and the PAM code around it; empty if that code is gone. */
    public String code(Site site) {
        long descriptor = engine.env.tracer().probe.descriptor(site);
        Code code = engine.env.program.codes.code(descriptor);
        return code == null
                ? ""
                : "% at " + EventDescriptor.toString(descriptor) + "\n" + PamListing.clause(engine.env, code);
    }
}
