package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;

/** The native code of one clause, or of the entry of a procedure. */
final class NativeClient extends Client {
    private final Driver driver;
    private final long address;
    private final boolean[] points;

    /** The code at the address can go on from some points, by their GI. It leaves the others to the interpreter. */
    NativeClient(Driver driver, long address, boolean[] points) {
        this.driver = driver;
        this.address = address;
        this.points = points;
    }

    @Override
    public long address() {
        return address;
    }

    @Override
    public long run(Machine m, long descriptor) {
        int point = EventDescriptor.goal(descriptor);
        return point < points.length && points[point]
                ? driver.run(m, address, descriptor)
                : m.codes.interpreter(descriptor).run(m, descriptor);
    }
}
