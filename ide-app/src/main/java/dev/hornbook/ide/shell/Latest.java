package dev.hornbook.ide.shell;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Background work of which only the newest request matters: older ones are skipped, or their results dropped. */
public final class Latest {
    private final Background background;
    private final AtomicLong newest = new AtomicLong();

    public Latest(Background background) {
        this.background = background;
    }

    public <T> void get(Callable<T> work, Consumer<T> then) {
        long request = newest.incrementAndGet();
        background.get(() -> request == newest.get() ? Optional.of(work.call()) : Optional.<T>empty(), result -> {
            if (request == newest.get()) {
                result.ifPresent(then);
            }
        });
    }

    public void cancel() {
        newest.incrementAndGet();
    }
}
