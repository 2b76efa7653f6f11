package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.Compiled;
import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.term.PrologError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Leads from the CI of a descriptor to its Client and its code. Code that is replaced stays while frames use it. */
public final class CodeTable implements Roots {
    private static final int MIN_RETIRED = 256;

    private record Installed(Code code, Unit unit, Client interpreter) {}

    /** For native code: by slot, the address of the Client, or one that leads back to the Agent. */
    public long[] addresses = new long[256];

    Client[] clients = new Client[256];
    private long toJava;
    private long[] standIns = new long[StandIn.values().length];
    private @Nullable Installed[] installed = new Installed[256];
    private int top = 1;
    private int holds;
    private boolean heldForever;
    private final IntStack free = new IntStack();
    private final List<Unit> retired = new ArrayList<>();
    private int sweepAt = MIN_RETIRED;
    private final SharedProgram program;

    CodeTable(SharedProgram program) {
        this.program = program;
    }

    /** A descriptor for a piece of the machine's own control. */
    public long add(Client client) {
        return EventDescriptor.of(EventDescriptor.Kind.BUILT_IN, 0, newSlot(client));
    }

    /** A descriptor for the entry of a procedure. */
    public long add(Procedure procedure, Client client) {
        return EventDescriptor.of(procedure, newSlot(client));
    }

    /** Gives a code its descriptor. The interpreter can go on from any of its points, whatever its Client is. */
    public void add(Code code, Unit unit, Client interpreter) {
        int slot = newSlot(interpreter);
        installed[slot] = new Installed(code, unit, interpreter);
        code.descriptor = EventDescriptor.of(code.procedure, slot);
        program.requireRegisters(code.registers);
    }

    public void set(long descriptor, Client client) {
        place(EventDescriptor.clause(descriptor), client);
    }

    /** Names the native code that leads back to the Agent, and that of each {@link StandIn}, before the first native Client is set. */
    public void leadToJavaAt(long address, long[] routines) {
        if (toJava == 0) {
            toJava = address;
            standIns = routines;
            Arrays.fill(addresses, address);
            for (int slot = 1; slot < top; slot++) {
                if (clients[slot] != null) {
                    place(slot, clients[slot]);
                }
            }
        }
    }

    /** Whether there is native code that can pass quiet ports. */
    public boolean hasPortRoutines() {
        return toJava != 0;
    }

    /** Has native code go to the routine for a port in place of a Client, which then gets only what the routine gives up on. */
    public void leadToPort(long descriptor, PortLayout.Quiet port) {
        addresses[EventDescriptor.clause(descriptor)] = standIns[port.routine.ordinal()];
    }

    public Client client(long descriptor) {
        return clients[EventDescriptor.clause(descriptor)];
    }

    /** Whether a descriptor, which may be one at which the Agent stops, leads to this Client. */
    public boolean leadsTo(long descriptor, Client client) {
        return descriptor > 0 && clients[EventDescriptor.clause(descriptor)] == client;
    }

    public Client interpreter(long descriptor) {
        return Objects.requireNonNull(find(descriptor)).interpreter;
    }

    /** The code that a descriptor points into; null for an entry or a piece of the machine. */
    public @Nullable Code code(long descriptor) {
        Installed found = find(descriptor);
        return found == null ? null : found.code;
    }

    public @Nullable Point point(long descriptor) {
        Code code = code(descriptor);
        return code == null || EventDescriptor.goal(descriptor) >= code.points.size()
                ? null
                : code.points.get(EventDescriptor.goal(descriptor));
    }

    public Set<Unit> units() {
        Set<Unit> units = new LinkedHashSet<>();
        for (Installed each : installed) {
            if (each != null) {
                units.add(each.unit);
            }
        }
        return units;
    }

    /** While continuations are stored outside the stacks, no code may go. */
    public void hold(boolean on) {
        holds += on ? 1 : -1;
    }

    /** Descriptors have gone into terms, where no sweep can find them. */
    public void holdForever() {
        heldForever = true;
    }

    /** Says that no new call will reach the unit of a descriptor. */
    public void retire(long descriptor) {
        Installed found = find(descriptor);
        if (found != null && !found.unit.isRetired()) {
            found.unit.retire();
            retired.add(found.unit);
            if (sweepIsDue()) {
                program.requestInterrupt();
            }
        }
    }

    boolean sweepIsDue() {
        return !isHeld() && retired.size() > sweepAt;
    }

    /** Frees the retired units that have no slot in use. {@code cost} is the work that finding those slots took. */
    void sweep(BitSet slotsInUse, int cost) {
        List<Unit> candidates = new ArrayList<>(retired);
        retired.clear();
        for (Unit unit : candidates) {
            boolean used = isHeld();
            for (Code code : unit.codes) {
                used |= slotsInUse.get(EventDescriptor.clause(code.descriptor));
            }
            if (used) {
                retired.add(unit);
            } else {
                unit.codes.forEach(code -> release(EventDescriptor.clause(code.descriptor)));
                unit.compiled.forEach(Compiled::free);
            }
        }
        sweepAt = 2 * retired.size() + MIN_RETIRED + cost / 64;
    }

    @Override
    public void markSymbols(Symbols symbols) {
        for (Installed each : installed) {
            if (each != null) {
                each.code.markSymbols(symbols);
            }
        }
    }

    private @Nullable Installed find(long descriptor) {
        return descriptor <= 0 ? null : installed[EventDescriptor.clause(descriptor)];
    }

    private boolean isHeld() {
        return holds > 0 || heldForever;
    }

    private void release(int slot) {
        installed[slot] = null;
        clients[slot] = clients[0];
        addresses[slot] = toJava;
        free.push(slot);
    }

    private int newSlot(Client client) {
        if (free.isEmpty() && top == EventDescriptor.MAX_SLOTS) {
            throw PrologError.resource("program_space");
        }
        int slot = free.isEmpty() ? top++ : free.pop();
        if (slot == clients.length) {
            clients = Arrays.copyOf(clients, slot * 2);
            installed = Arrays.copyOf(installed, slot * 2);
            addresses = Arrays.copyOf(addresses, slot * 2);
        }
        place(slot, client);
        return slot;
    }

    private void place(int slot, Client client) {
        clients[slot] = client;
        StandIn standIn = client.standIn();
        long address = standIn != null ? standIns[standIn.ordinal()] : client.address();
        addresses[slot] = address != 0 ? address : toJava;
    }
}
