package dev.hornbook.engine.machine;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.code.Linkage;
import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * What all machines of an engine share: the symbols, the database, the code, and the limit on their stacks. The machines
 * take {@link Turns}, so nothing here needs a lock of its own.
 */
public final class SharedProgram {
    private static final long PARCEL_CELLS = 10;

    public final Symbols symbols;
    public final Database database;
    public final CodeTable codes;
    public final NumberRules rules;
    public final Turns turns;
    public final Supervision supervision = new Supervision();

    /** Whatever holds symbols outside the machines. */
    public final List<Roots> roots = new ArrayList<>();

    /** The atoms that name global variables, in the order of their first use. */
    public final Words globalNames = new Words();
    /** Whether attributed variables may exist. */
    public boolean coroutining;

    final ControlPoints controls;
    final GoalShapes shapes = new GoalShapes();
    final WordMap<Function> functions = new WordMap<>();
    final long symbolLimit;
    final Set<Machine> machines = new LinkedHashSet<>();
    final Queue<Runnable> chores = new LinkedBlockingQueue<>();
    long cellLimit;

    /** The cells that the machines other than the running one use. */
    long parkedCells;

    private final Machine main;
    private volatile Machine running;
    private @Nullable Linkage linkage;
    private int registers;
    /** By symbol, the index of the global variable of that name, or 0. */
    private int[] namedGlobals = {};

    private int globals = Machine.OWN_GLOBALS;

    /** {@code programLimit} bounds the bytes of clauses, and those of atoms and strings. */
    @SuppressWarnings("NullAway") // The parts only keep this object until it is complete.
    public SharedProgram(Dialect dialect, long stackLimit, long programLimit) {
        symbols = new Symbols(this::requestInterrupt);
        database = new Database(symbols, dialect, programLimit);
        codes = new CodeTable(this);
        rules = new NumberRules(dialect);
        controls = new ControlPoints(codes);
        turns = new Turns(this);
        symbolLimit = programLimit;
        cellLimit = stackLimit / Long.BYTES;
        roots.addAll(List.of(database, codes));
        main = new Machine(this, new Privates(), new Strand(turns), true);
        main.strand.machine = main;
        machines.add(main);
        running = main;
        database.useLocals(main.privates.clauses);
    }

    /** The machine of the host's queries. */
    public Machine main() {
        return main;
    }

    /** The machine whose turn it is. */
    public Machine running() {
        return running;
    }

    public List<Machine> machines() {
        return List.copyOf(machines);
    }

    /** Has whichever thread is running do something at its next safe moment. Any thread may post. */
    public void post(Runnable chore) {
        chores.add(chore);
        requestInterrupt();
        main.strand.wake();
    }

    /** A further machine, with small stacks. It counts until it is {@link #discard discarded}. */
    public Machine newMachine(Privates privates, Strand strand) {
        Machine machine = new Machine(this, privates, strand, false);
        if (running.room() < machine.weight()) {
            throw Stacks.overflow();
        }
        machines.add(machine);
        park(machine);
        return machine;
    }

    /** Forgets a machine that is not running. */
    public void discard(Machine machine) {
        if (machines.remove(machine)) {
            parkedCells -= machine.parkedCells;
            machine.parkedCells = 0;
        }
    }

    /** Has the running thread work with another machine. */
    public void switchTo(Machine next) {
        next.strand = running.strand;
        next.strand.machine = next;
        enter(next);
    }

    /** The thread whose turn begins takes up its machine. */
    void enter(Machine next) {
        Machine previous = running;
        if (next != previous) {
            park(previous);
            parkedCells -= next.parkedCells;
            next.parkedCells = 0;
            if (previous.privates != next.privates) {
                previous.privates.leave();
                database.useLocals(next.privates.clauses);
                next.privates.enter();
            }
            running = next;
            next.requireRegisters(registers);
            next.requestInterrupt();
        }
    }

    public Linkage linkage() {
        return Objects.requireNonNull(linkage);
    }

    public void setLinkage(Linkage linker) {
        linkage = linker;
    }

    /** Gives every machine as many registers, before it next runs. */
    public void requireRegisters(int count) {
        registers = Math.max(registers, count);
        running.requireRegisters(count);
    }

    /** The index of the global variable that an atom names. The first use of a name gives it one, for good. */
    public int global(long name) {
        int symbol = Word.address(name);
        if (symbol >= namedGlobals.length) {
            namedGlobals = Arrays.copyOf(namedGlobals, symbol + symbol / 2 + 1);
        }
        if (namedGlobals[symbol] == 0) {
            namedGlobals[symbol] = newGlobal();
            globalNames.add(symbols.pin(name));
        }
        return namedGlobals[symbol];
    }

    /** The index of a new global variable. Each machine has a value of its own there. */
    public int newGlobal() {
        return globals++;
    }

    /** Counts a message of some cells against the limit on the stacks while it waits in a queue; negative when it has left. */
    public void parcel(int cells) {
        if (cells > 0 && running.room() < cells + PARCEL_CELLS) {
            throw Stacks.overflow();
        }
        parkedCells += cells + Integer.signum(cells) * PARCEL_CELLS;
    }

    public long stackLimit() {
        return cellLimit * Long.BYTES;
    }

    public void setStackLimit(long bytes) {
        cellLimit = bytes / Long.BYTES;
    }

    void requestInterrupt() {
        running.requestInterrupt();
    }

    private void park(Machine machine) {
        if (machines.contains(machine)) {
            machine.parkedCells = machine.weight();
            parkedCells += machine.parkedCells;
        }
    }
}
