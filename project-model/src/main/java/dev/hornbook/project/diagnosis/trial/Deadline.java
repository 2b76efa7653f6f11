package dev.hornbook.project.diagnosis.trial;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time that a diagnosis may take, and the user's wish to end it sooner. */
public final class Deadline {
    private final long start = System.nanoTime();
    private final Duration budget;
    private final BooleanSupplier cancelled;

    public Deadline(Duration budget, BooleanSupplier cancelled) {
        this.budget = budget;
        this.cancelled = cancelled;
    }

    public Duration budget() {
        return budget;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** The share of the budget that is used. */
    public double used() {
        return Math.min(1, (double) elapsed().toNanos() / budget.toNanos());
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    public boolean isOver() {
        return used() >= 1 || isCancelled();
    }
}
