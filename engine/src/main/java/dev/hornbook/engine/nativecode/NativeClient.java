package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.EventDescriptor;
import dev.hornbook.engine.machine.Machine;
import java.util.BitSet;

/** The native code of one clause, or of the entry of a procedure. */
final class NativeClient extends Client {
    private final Driver driver;
    private final long address;
    private final BitSet points;

    /** The code at the address can go on from some points, by their GI. It leaves the others to the interpreter. */
    NativeClient(Driver driver, long address, BitSet points) {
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
        return points.get(EventDescriptor.goal(descriptor))
                ? driver.run(m, address, descriptor)
                : m.codes.interpreter(descriptor).run(m, descriptor);
    }
}
