package dev.hornbook.engine.nativecode;

import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.x64.CodeSpace;
import dev.hornbook.engine.x64.Mark;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The pieces of native code that all compiled clauses share. A routine takes its operands in the scratch registers. One that
 * answers yes or no leaves RAX at 1 or 0, and the flags as a test of RAX would.
 */
final class Routines {
    private final List<Mark> all = new ArrayList<>();

    /** Returns to Java with the descriptor in RAX. */
    final Mark leave = routine();

    /** Makes the {@link Request} that the machine's field names. */
    final Mark ask = routine();

    /** The same for the request in RAX, to come back at the address in RCX. A jump leads here, so calls and returns pair up. */
    final Mark escape = routine();

    /** Binds the old or attributed variable in RCX to RAX. It keeps RDX. */
    final Mark bindTrailed = routine();

    /** Unifies RAX with RCX. It keeps RDX. */
    final Mark unify = routine();

    /** Puts the standard order of RAX and RCX in RAX. */
    final Mark order = routine();

    /** Answers whether RAX and RCX are identical. */
    final Mark identical = routine();

    /** Goes back to the state that a {@link PendingChoice} has marked. */
    final Mark undo = routine();

    /** Pushes a choice point for the alternative in RAX, with RCX words in all, and points RDX to it. */
    final Mark push = routine();

    /** The same for the state that was marked. */
    final Mark pushMarked = routine();

    /** Goes back to the state of the newest choice point, and points RDX to it. */
    final Mark restore = routine();

    /** The same, and drops it. */
    final Mark take = routine();

    /** Makes RAX the newest choice point. None of those above it may be guarded. */
    final Mark dropTo = routine();

    /** Cuts to the level in RAX. */
    final Mark cut = routine();

    /** Makes the cells from H on unbound variables, as many as the integer word in RAX says. It keeps RCX. */
    final Mark variables = routine();

    /** Follows the list in RAX. Then RAX is what ends it, or a list cell if it is cyclic, and RDX is its length as a word. */
    final Mark skipList = routine();

    /** By the number of further arguments: does what the machine's request names, but by itself for a callee that is known. */
    final List<Mark> closureCalls = new ArrayList<>();

    /** Each does to RAX and RCX what the machine's request names, but by itself if they are finite floats. */
    final Map<Function.Shortcut, Mark> floatFunctions = new EnumMap<>(Function.Shortcut.class);

    final Map<Test, Mark> floatTests = new EnumMap<>(Test.class);

    /** By the ordinal of a quiet port: passes it, or leaves for Java with the descriptor that is in RAX. A jump leads here. */
    final List<Mark> ports = new ArrayList<>();

    /** Writes them all, and gives them their addresses. False if there is no room. */
    boolean install(MachineLayout layout, CodeSpace space) {
        Emitter out = new Emitter(layout, this);
        Gate.writeExits(out);
        new StackRoutines(out).write();
        PairRoutines.write(out);
        new TermRoutines(out).write();
        new FloatRoutines(out).write();
        new PortRoutines(out).write();
        long start = space.add(out.finish());
        for (Mark each : all) {
            each.settle(start);
        }
        return start != 0;
    }

    Mark routine() {
        Mark made = new Mark();
        all.add(made);
        return made;
    }

    long[] portAddresses() {
        long[] addresses = new long[ports.size()];
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = ports.get(i).address();
        }
        return addresses;
    }
}
