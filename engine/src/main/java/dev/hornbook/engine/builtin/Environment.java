package dev.hornbook.engine.builtin;

import dev.hornbook.engine.constraints.Solver;
import dev.hornbook.engine.database.Database;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Tracer;
import dev.hornbook.engine.link.CodeLinker;
import dev.hornbook.engine.link.Tiering;
import dev.hornbook.engine.load.Flags;
import dev.hornbook.engine.load.Load;
import dev.hornbook.engine.load.Loader;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Privates;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.stream.StreamTable;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Question;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.UserTerminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One whole Prolog system: a program, and everything around it that built-ins use. */
public final class Environment implements Loader.Hooks {
    /** The state of a topic that must be released when the engine closes. */
    public interface Resource {
        void release();

        /** Stop was asked for. Any thread may call it. */
        default void stop() {}

        /** Whether it runs goals of its own, which Stop would end. Any thread may call it. */
        default boolean isRunning() {
            return false;
        }
    }

    public final SharedProgram program;
    public final Database database;
    public final Dialect dialect;
    public final StreamTable streams;
    public final Flags flags;
    public final Loader loader;
    public final Tiering tiering;
    public final CodeLinker linker;

    /** What is done before each query of the host. */
    public final List<Runnable> beforeQuery = new ArrayList<>();

    /** Who replies to {@code query_user/3}; without one it prompts on the standard streams. */
    public Question.@Nullable Host questions;

    /** The terminal that the standard streams are, if they are one. */
    public @Nullable UserTerminal terminal;

    /** Where the queries of a top level are read and run; {@code module/1} changes it. */
    public Module topLevelModule;

    /** The events of the system that {@code prolog_listen/2} has asked for. */
    public final Set<String> heard = new HashSet<>();

    /** Is asked, with a few words on what is about to happen, before each effect outside the engine. */
    public volatile @Nullable Predicate<String> guard;

    /** How many errors and warnings have been reported. */
    public final Map<Message.Severity, Integer> reported = new HashMap<>();

    boolean explainsFailures;

    private final @Nullable Consumer<Message> listener;
    private final List<Resource> resources = new CopyOnWriteArrayList<>();
    private final Map<Class<?>, Object> states = new HashMap<>();

    /** Without a listener, messages go to {@code user_error}. */
    public Environment(
            SharedProgram program,
            Tiering tiering,
            StreamTable streams,
            @Nullable Consumer<Message> listener,
            Function<Environment, CodeLinker.Unknown> unknown) {
        this.program = program;
        this.database = program.database;
        this.dialect = program.rules.dialect();
        this.tiering = tiering;
        this.streams = streams;
        this.listener = listener;
        this.topLevelModule = database.user;
        this.flags = new Flags(dialect);
        this.loader = new Loader(program, flags, this::report, this);
        this.linker = new CodeLinker(program, tiering, unknown.apply(this));
        program.main().call = new Call(this, program.main());
    }

    /** A further machine, on which built-ins can run. */
    public Machine newMachine(Privates privates, Strand strand) {
        Machine machine = program.newMachine(privates, strand);
        machine.call = new Call(this, machine);
        return machine;
    }

    /** Comes before an effect outside the engine, such as {@code "write the file a.txt"}, and raises an error if the host refuses it. */
    public void outside(String effect) {
        Predicate<String> asked = guard;
        if (asked != null && !Blocking.alone(() -> asked.test(effect))) {
            throw PrologError.of(
                    PrologError.permission("perform", "outside_effect", new Atom(effect))
                            .ball()
                            .arg(0),
                    "this run may not " + effect);
        }
    }

    /** Ends what goes on beside the query, such as threads. Any thread may call it. */
    public void stop() {
        for (Resource resource : resources) {
            resource.stop();
        }
    }

    public boolean hasThreads() {
        return resources.stream().anyMatch(Resource::isRunning);
    }

    /** The debug mode, which is made on first use. */
    public Tracer tracer() {
        return state(
                Tracer.class,
                () -> new Tracer(program, linker, new Tracer.Host() {
                    @Override
                    public WriteOptions writeOptions(@Nullable Module module) {
                        return flags.writeOptions(module == null ? database.user : module);
                    }

                    @Override
                    public ReadOptions readOptions() {
                        return flags.readOptions(database.user);
                    }

                    @Override
                    public void print(String line) {
                        flush();
                        streams.userError().write(line + "\n");
                        streams.userError().flush();
                    }

                    @Override
                    public boolean takesKeys() {
                        return terminal != null && isTerminal(streams.userError());
                    }

                    @Override
                    public void show(String text, int colour) {
                        if (streams.userOutput().column() > 0) {
                            streams.userOutput().write('\n');
                        }
                        flush();
                        streams.userError().write(colour == 0 ? text : coloured(text, "1;" + colour));
                        streams.userError().flush();
                    }

                    @Override
                    public int readKey() {
                        return Blocking.alone(Environment.this::readKey);
                    }

                    @Override
                    public @Nullable Term intercept(Term port, Activation row) {
                        if (!hasClauses(database.user, "prolog_trace_interception", 4)) {
                            return null;
                        }
                        Machine m = program.running();
                        long action = m.newVariable();
                        long frame = m.transfer.toWord(new Opaque("frame", row));
                        long goal = m.compound(
                                "prolog_trace_interception", m.transfer.toWord(port), frame, m.level(), action);
                        return m.agent.once(goal, database.user) ? m.transfer.toTerm(action) : null;
                    }

                    @Override
                    public void halt() {
                        throw new Halt(1);
                    }

                    @Override
                    public void flush() {
                        streams.userOutput().flush();
                    }

                    @Override
                    public void explainFailures(boolean on) {
                        explainsFailures = on;
                        for (Machine m : program.machines()) {
                            Solver solver = Call.of(m).solver;
                            if (solver != null) {
                                solver.setExplaining(on);
                            }
                        }
                    }

                    @Override
                    public Solver.@Nullable Failure takeFailure() {
                        Solver solver = Call.of(program.running()).solver;
                        return solver == null ? null : solver.takeFailure();
                    }
                }));
    }

    /** The debug mode, if anything has asked for it. */
    public @Nullable Tracer tracerInUse() {
        return (Tracer) states.get(Tracer.class);
    }

    /** Tells the user something, after whatever the program has written so far. */
    public void report(Message message) {
        reported.put(message.severity(), reported.getOrDefault(message.severity(), 0) + 1);
        streams.userOutput().flush();
        if (listener != null) {
            listener.accept(message);
        } else {
            streams.userError().write(highlighted(message) + "\n");
            streams.userError().flush();
        }
    }

    private String highlighted(Message message) {
        String text = message.toString();
        int end = text.contains("\n") ? text.indexOf('\n') : text.length();
        return message.severity() == Message.Severity.NOTE
                ? text
                : coloured(text.substring(0, end), message.severity() == Message.Severity.ERROR ? "31" : "33")
                        + text.substring(end);
    }

    /** Text for {@code user_error}, in an ANSI style if that shows colours. */
    private String coloured(String text, String style) {
        return flags.isOn("color_term") && isTerminal(streams.userError())
                ? "\033[" + style + "m" + text + "\033[0m"
                : text;
    }

    /** Whether a stream is the user's terminal. */
    public boolean isTerminal(PrologStream stream) {
        String role = streams.standardRole(stream);
        Boolean declared = stream.declaredTerminal();
        return declared != null
                ? declared
                : terminal != null && role != null && (!role.equals("user_error") || terminal.showsErrors());
    }

    /** A key of the terminal, or -1 if none will come. It waits, so it belongs inside {@link Blocking}. */
    public int readKey() {
        try {
            return terminal == null ? -1 : terminal.readKey();
        } catch (IOException failure) {
            throw PrologError.permission("input", "stream", new Atom("user_input"));
        }
    }

    /** As {@link #report(Message)}, unless a hook of the program takes the message, which it knows as a term. */
    public void report(Message message, Term meaning) {
        if (!takes(message.severity() == Message.Severity.ERROR ? "error" : "warning", meaning, message.text())) {
            report(message);
        }
    }

    @Override
    public boolean takes(String kind, Term meaning, String text) {
        if (!hasMessageHooks()) {
            return false;
        }
        Machine m = program.running();
        return m.agent.once(
                m.transfer.toWord(new Compound("$intercepted", meaning, new Atom(kind), new Str(text))),
                database.system);
    }

    /** Whether the program takes or words any messages. */
    @Override
    public boolean hasMessageHooks() {
        Module prolog = database.findModule(program.symbols.atom("prolog"));
        return hasClauses(database.user, "message_hook", 3)
                || hasClauses(database.user, "thread_message_hook", 3)
                || (prolog != null && (hasClauses(prolog, "message", 3) || hasClauses(prolog, "error_message", 3)));
    }

    /** Warns at the directive that is running, if one is. */
    public void warn(String text) {
        Load load = loader.current();
        report(
                new Message(
                        Message.Severity.WARNING,
                        text,
                        load == null ? null : load.request().term().span()),
                new Compound("format", new Atom("~w"), Terms.list(List.of(new Str(text)))));
    }

    /** Calls what listens to the changes of a predicate. */
    public void announce(Procedure procedure, Term action, Term subject) {
        Machine m = program.running();
        Term channel = new Compound(":", new Atom(procedure.module.name), procedure.indicator.toTerm());
        m.agent.once(
                m.transfer.toWord(new Compound("$announce", channel, Terms.list(List.of(action, subject)))),
                database.system);
    }

    /** Calls what listens to an event of the system. It does not hear of the events that it causes itself. */
    public void announce(String event, List<Term> arguments) {
        if (heard.remove(event)) {
            Machine m = program.running();
            try {
                m.agent.once(
                        m.transfer.toWord(new Compound("$announce", new Atom(event), Terms.list(arguments))),
                        database.system);
            } finally {
                heard.add(event);
            }
        }
    }

    /** Whether a hook is in use. */
    public boolean hasClauses(Module module, String name, int arity) {
        Procedure hook = module.defined(program.symbols.functor(name, arity));
        return hook != null && hook.clauses.size() > 0;
    }

    /** Closes the program's streams and whatever else a topic holds open. */
    public void close() {
        for (Resource resource : resources) {
            resource.release();
        }
        try {
            streams.closeAll();
        } catch (PrologError failure) {
            report(new Message(Message.Severity.ERROR, loader.wording.describe(failure.ball()), null));
        }
    }

    /** The state of a topic, if it has been made. */
    public <T> @Nullable T find(Class<T> type) {
        return type.cast(states.get(type));
    }

    /** The state of a topic, such as its global variables, made on first use. If it is {@link Roots}, it is marked. */
    public <T> T state(Class<T> type, Supplier<T> initial) {
        Object state = states.get(type);
        if (state == null) {
            state = initial.get();
            states.put(type, state);
            if (state instanceof Roots roots) {
                program.roots.add(roots);
            }
            if (state instanceof Resource resource) {
                resources.add(resource);
            }
        }
        return type.cast(state);
    }
}
