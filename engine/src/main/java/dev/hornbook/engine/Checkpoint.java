package dev.hornbook.engine;

import dev.hornbook.engine.arith.Twister;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.clauses.Counters;
import dev.hornbook.engine.database.Journal;
import dev.hornbook.engine.machine.SharedGlobals;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.tabling.Tabling;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state in which a query began: dynamic clauses, records, global variables and the random generator. It lets a
 * debugger run that query again as it happened, and leave no trace. An engine has one at a time. Like {@link Tracing}
 * this serves Hornbook's own tools, and is no part of the documented API.
 */
public final class Checkpoint implements AutoCloseable {
    private final Engine engine;
    private final Environment env;
    private final State beginning;
    private @Nullable State setAside;

    /** What was there at some moment, and the changes to the database that follow it. */
    private record State(Journal changes, SharedGlobals globals, Twister random, Counters counters) implements Roots {
        @Override
        public void markSymbols(Symbols symbols) {
            changes.markSymbols(symbols);
            globals.markSymbols(symbols);
        }
    }

    private static final class Latest {
        @Nullable
        Checkpoint checkpoint;
    }

    private Checkpoint(Engine engine) {
        this.engine = engine;
        this.env = engine.env;
        this.beginning = note();
    }

    /** Notes the present state. The engine's earlier checkpoint is closed. */
    public static Checkpoint take(Engine engine) {
        return engine.thread.call(() -> {
            Latest latest = engine.env.state(Latest.class, Latest::new);
            if (latest.checkpoint != null) {
                latest.checkpoint.drop();
            }
            Checkpoint taken = new Checkpoint(engine);
            latest.checkpoint = taken;
            return taken;
        });
    }

    /**
     * Has a guard asked, on a thread of the engine, before each effect outside it: writing a file, running a command, or
     * reaching Java or a database. It gets words such as {@code "write the file a.txt"}. If it refuses, the goal raises
     * {@code permission_error(perform, outside_effect, Words)}. Null allows everything again.
     */
    public static void guard(Engine engine, @Nullable Predicate<String> guard) {
        engine.env.guard = guard;
    }

    /** Goes back to the state of the checkpoint, and sets the present one aside. It may be called again and again. */
    public void rewind() {
        change(() -> {
            putBack();
            setAside = note();
            env.database.journals.undo(beginning.changes);
            reinstate(beginning);
        });
    }

    /** Takes back all that happened since {@link #rewind}, if that was called, and returns to the state set aside. */
    public void restore() {
        change(this::putBack);
    }

    /** Restores, and stops recording changes. */
    @Override
    public void close() {
        if (!engine.thread.isClosed()) {
            change(this::drop);
        }
    }

    private void change(Runnable change) {
        engine.thread.call(() -> {
            if (env.program.roots.stream().anyMatch(holder -> holder == beginning)) {
                change.run();
            }
            return this;
        });
    }

    private State note() {
        State state = new State(
                new Journal(),
                SharedGlobals.of(env.program.main()),
                env.program.rules.random().copy(),
                Counters.of(env).copy());
        env.program.roots.add(state);
        env.database.journals.checkpoint = state.changes;
        return state;
    }

    private void putBack() {
        State later = setAside;
        if (later != null) {
            setAside = null;
            env.database.journals.undo(later.changes);
            env.database.journals.redo(beginning.changes);
            env.database.journals.checkpoint = beginning.changes;
            env.program.roots.removeIf(holder -> holder == later);
            reinstate(later);
        }
    }

    private void reinstate(State state) {
        state.globals.reinstate(env.program.main());
        env.program.rules.random().become(state.random);
        Counters.of(env).become(state.counters);
        Tabling tabling = env.find(Tabling.class);
        if (tabling != null) {
            tabling.abolish(null);
        }
    }

    private void drop() {
        putBack();
        if (env.program.roots.removeIf(holder -> holder == beginning)) {
            env.database.journals.checkpoint = null;
        }
    }
}
