package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.StandIn;
import org.jspecify.annotations.Nullable;

/** Code that the Agent runs: a procedure, a clause or a piece of the machine's own control. */
public abstract class Client {
    /** Runs from {@code descriptor} until control leaves this Client, and returns where it goes. */
    public abstract long run(Machine m, long descriptor);

    /** Where native code can jump to it, without going through the Agent; 0 for a Client in Java. */
    public long address() {
        return 0;
    }

    /** The routine that native code may run in its place, if there is one. */
    public @Nullable StandIn standIn() {
        return null;
    }
}
