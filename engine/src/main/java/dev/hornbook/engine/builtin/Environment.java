package dev.hornbook.engine.builtin;

import dev.hornbook.engine.constraints.Solver;
import dev.hornbook.engine.database.ClauseMaker;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.link.Linker;
import dev.hornbook.engine.link.Tiering;
import dev.hornbook.engine.load.Flags;
import dev.hornbook.engine.load.Loader;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.stream.StreamTable;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.WriteOptions;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Question;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One whole Prolog system: a machine, and everything around it that built-ins use. */
public final class Environment {
    /** The state of a topic that must be released when the engine closes. */
    public interface Resource {
        void release();
    }

    public final Machine m;
    public final Dialect dialect;
    public final StreamTable streams;
    public final Flags flags;
    public final Loader loader;
    public final Tiering tiering;
    public final Linker linker;
    public final ClauseMaker clauses;

    /** What is done before each query of the host. */
    public final List<Runnable> beforeQuery = new ArrayList<>();

    /** Who replies to {@code query_user/3}; without one it prompts on the standard streams. */
    public Question.@Nullable Host questions;

    /** Where the queries of a top level are read and run; {@code module/1} changes it. */
    public Module topLevelModule;

    private final @Nullable Consumer<Message> listener;
    private final Map<Class<?>, Object> states = new HashMap<>();
    private @Nullable Solver solver;

    /** Without a listener, messages go to {@code user_error}. */
    public Environment(Machine machine, Tiering tiering, StreamTable streams, @Nullable Consumer<Message> listener) {
        this.m = machine;
        this.dialect = machine.evaluator.rules.dialect();
        this.tiering = tiering;
        this.streams = streams;
        this.listener = listener;
        this.topLevelModule = machine.database.user;
        this.flags = new Flags(dialect);
        this.loader = new Loader(machine, flags, this::report);
        this.linker = new Linker(machine, tiering, new UnknownProcedures(this));
        this.clauses = new ClauseMaker(machine, machine.database);
        Builtins.install(new Call(this));
        InPlace.install(machine);
    }

    /** The debug mode, which is made on first use. */
    public Tracer tracer() {
        return state(
                Tracer.class,
                () -> new Tracer(m, linker, new Tracer.Host() {
                    @Override
                    public WriteOptions writeOptions() {
                        return flags.writeOptions(m.database.user);
                    }

                    @Override
                    public ReadOptions readOptions() {
                        return flags.readOptions(m.database.user);
                    }

                    @Override
                    public void print(String line) {
                        flush();
                        streams.userError().write(line + "\n");
                        streams.userError().flush();
                    }

                    @Override
                    public void flush() {
                        streams.userOutput().flush();
                    }

                    @Override
                    public Solver solver() {
                        return Environment.this.solver();
                    }
                }));
    }

    /** The debug mode, if anything has asked for it. */
    public @Nullable Tracer tracerInUse() {
        return (Tracer) states.get(Tracer.class);
    }

    /** Tells the user something, after whatever the program has written so far. */
    public void report(Message message) {
        streams.userOutput().flush();
        if (listener != null) {
            listener.accept(message);
        } else {
            streams.userError().write(message + "\n");
            streams.userError().flush();
        }
    }

    /** Closes the program's streams and whatever else a topic holds open. */
    public void close() {
        for (Object state : states.values()) {
            if (state instanceof Resource resource) {
                resource.release();
            }
        }
        try {
            streams.closeAll();
        } catch (PrologError failure) {
            report(new Message(Message.Severity.ERROR, loader.wording.describe(failure.ball()), null));
        }
    }

    /** The solver of integer constraints, made on first use. */
    public Solver solver() {
        if (solver == null) {
            solver = new Solver(m, AttributeBuiltins.attributes(this));
        }
        return solver;
    }

    /** The state of a topic, such as its global variables, made on first use. If it is {@link Roots}, it is marked. */
    public <T> T state(Class<T> type, Supplier<T> initial) {
        Object state = states.get(type);
        if (state == null) {
            state = initial.get();
            states.put(type, state);
            if (state instanceof Roots roots) {
                m.roots.add(roots);
            }
        }
        return type.cast(state);
    }
}
