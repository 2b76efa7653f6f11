package dev.hornbook.engine.builtin;

/** Carries {@code halt/1} to whoever hosts the engine. No Prolog code sees it. */
public final class Halt extends RuntimeException {
    public final int status;

    public Halt(int status) {
        super(null, null, false, false);
        this.status = status;
    }
}
