package dev.hornbook.engine.wrappers;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;

/** The entry of a procedure that has no definition of its own, and stands for one that takes its arguments as they are. */
public final class Forwarding extends Client {
    private final long target;

    public Forwarding(long target) {
        this.target = target;
    }

    @Override
    public long run(Machine m, long descriptor) {
        return target;
    }

    @Override
    public StandIn standIn() {
        return StandIn.FORWARD;
    }
}
