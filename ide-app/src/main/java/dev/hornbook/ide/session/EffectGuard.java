package dev.hornbook.ide.session;

import dev.hornbook.engine.term.Message;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Asks the user, once in a replay, whether effects outside the engine may happen a second time. */
final class EffectGuard {
    private final Executor front;
    private final Happenings listener;
    private final LoadedProgram program;
    private final CompletableFuture<Boolean> reply = new CompletableFuture<>();
    private volatile @Nullable String first;

    EffectGuard(Executor front, Happenings listener, LoadedProgram program) {
        this.front = front;
        this.listener = listener;
        this.program = program;
    }

    /** Waits, on the engine's thread. A refusal stops the run, so that the program cannot catch it and go another way. */
    boolean allows(String effect) {
        if (first == null) {
            first = effect;
            front.execute(() -> listener.askToRepeat(effect, reply));
        }
        try {
            reply.get();
        } catch (InterruptedException | ExecutionException stopped) {
            reply.complete(false);
        }
        if (!reply.join()) {
            program.stop();
        }
        return reply.join();
    }

    /** Says so if the run was cut short. */
    void report() {
        if (!reply.getNow(true)) {
            listener.note(Message.Severity.NOTE, "This shows the run only up to where it would " + first + ".");
        }
    }
}
