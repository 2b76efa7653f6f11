package dev.hornbook.ide.session;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Repeats a stop until the work is over, since one that comes between two goals, or before the first, ends nothing. */
final class Insistence {
    private static final int MILLISECONDS = 50;

    private Insistence() {}

    /** Runs {@code stop} now, and again on another thread for as long as it returns true. */
    static void repeat(BooleanSupplier stop) {
        if (stop.getAsBoolean()) {
            CompletableFuture.delayedExecutor(MILLISECONDS, TimeUnit.MILLISECONDS)
                    .execute(() -> repeat(stop));
        }
    }
}
