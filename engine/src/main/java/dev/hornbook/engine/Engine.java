package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.system.ForeignLibraries;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.foreign.JavaValues;
import dev.hornbook.engine.link.Tiering;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.nativecode.NativeCompiler;
import dev.hornbook.engine.stream.StreamTable;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.syntax.rewrite.FunctionalNotation;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Message;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Question;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.UserTerminal;
import dev.hornbook.engine.wiring.Assembly;
import java.io.Console;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Prolog system with a thread of its own. Its methods wait for that thread, except {@link #stop}. Any number of threads
 * may call them; each call waits for those before it. Two engines share nothing.
 *
 * <pre>{@code
 * try (Engine engine = Engine.builder().build()) {
 *     engine.consult(Path.of("family.pl"));
 *     try (Query query = engine.query("parent(tom, Child)")) {
 *         for (Answer answer = query.next(); answer != null; answer = query.next()) {
 *             System.out.println(answer.get("Child"));
 *         }
 *     }
 * }
 * }</pre>
 */
public final class Engine implements AutoCloseable {
    final Environment env;
    final EngineThread thread;
    final OpenQueries queries;

    private Engine(Builder options) {

        SharedProgram program = new SharedProgram(options.dialect, options.stackLimit, options.programLimit);
        program.supervision.stress = options.collectorStress;
        program.main().housekeeping.plan();
        env = Assembly.assemble(
                program,
                new Tiering(program, options.threshold, options.inBackground, options.prefersNative),
                new StreamTable(options.input, options.output, options.errors),
                options.messages);
        env.questions = options.questions;
        UserTerminal terminal = options.terminal;
        if (terminal != null) {
            env.terminal = terminal;
            env.flags.set("tty_control", Atom.TRUE);
            env.flags.set("color_term", new Atom(Boolean.toString(terminal.hasColours())));
        }
        env.loader.finder.workingDirectory = options.workingDirectory;
        env.loader.finder.encoding = options.encoding;
        env.loader.finder.libraryFolders.addAll(options.libraryFolders);
        env.flags.set("argv", Terms.list(options.arguments));
        if (!options.prompts) {
            env.streams.silencePrompts();
        }
        for (Path jar : options.jars) {
            ForeignLibraries.of(env).add(jar);
        }
        thread = new EngineThread(env, options.timeLimit);
        queries = new OpenQueries(env);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Loads a file, in place of what it defined before. Faults in it become messages, and loading goes on.
     *
     * @throws PrologException if the file cannot be read, or a directive is stopped or halts
     */
    public void consult(Path file) {
        solve(new Compound("$consult", new Atom(file.toAbsolutePath().toString())));
    }

    /** Whether the standard streams are a terminal. From Java 22 on there may be a console even if not. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException missing) {
            return true;
        }
    }

    /** Loads a text as if it were the content of a file, which need not exist. */
    public void consult(Path file, String text) {
        substitute(file, text);
        consult(file);
    }

    /** Has a text stand in for a file whenever that is loaded, such as unsaved text; null ends that. */
    public void substitute(Path file, @Nullable String text) {
        Path key = file.toAbsolutePath().normalize();
        if (text == null) {
            env.loader.finder.overlay.remove(key);
        } else {
            env.loader.finder.overlay.put(key, text);
        }
    }

    /**
     * Reads a query, with or without its full stop, as a top level does: in {@code user}, or the module that
     * {@code module/1} chose. The program's {@code expand_query/4}, {@code goal_expansion/2} and {@code expand_answer/2} apply. Nothing runs before {@link Query#next}.
     *
     * @throws PrologException if it has a syntax error
     */
    public Query query(String text) {
        return open(text, Map.of(), true);
    }

    /**
     * A query in {@code user} in which some variables, by name, have values: terms, strings (as atoms), numbers, lists
     * or objects.
     */
    public Query query(String text, Map<String, ?> parameters) {
        Map<String, Term> values = new HashMap<>();
        parameters.forEach((name, value) -> values.put(name, JavaValues.toTerm(value)));
        return open(text, values, false);
    }

    private Query open(String text, Map<String, Term> values, boolean typed) {
        return thread.call(() -> read(text, values, typed, true));
    }

    private Query read(String text, Map<String, Term> values, boolean typed, boolean lasting) {
        Module module = typed ? env.topLevelModule : env.database.user;
        ReadResult.Clause read = parse(text, module);
        Term goal = rewritten(read, module);
        return queries.open(
                lasting, machine -> new Query(this, machine, module, goal, read.variables(), values, typed));
    }

    /** The first answer to a query, if it has one. */
    public Optional<Answer> once(String text) {
        return thread.call(() -> queries.once(read(text, Map.of(), true, false)));
    }

    /** Runs a query for its effects. Its variables are not kept, so what they hold can be collected as it runs. */
    public boolean succeeds(String text) {
        return solve(thread.call(() -> rewritten(parse(text, env.database.user), env.database.user)));
    }

    /** Whether a loaded file has named a goal with {@code initialization(Goal, main)}. */
    public boolean hasMainGoal() {
        return thread.call(() -> env.loader.mainGoal != null);
    }

    /** Runs that goal once, and says whether it succeeded. */
    public boolean runMainGoal() {
        return solve(thread.call(() -> env.loader.mainGoal == null ? Atom.TRUE : env.loader.mainGoal));
    }

    /** Runs the goals of {@code at_halt/1}, as the end of a program should, and returns the status to exit with. */
    public int halt(int status) {
        try {
            solve(new Compound("halt", new Int(status)));
            return status;
        } catch (PrologException halted) {
            return halted.haltStatus().orElse(status);
        }
    }

    /** Ends the line that the program has begun on {@code user_output}, as a top level does before it answers. */
    public void finishLine() {
        thread.call(() -> {
            if (env.streams.userOutput().column() > 0) {
                env.streams.userOutput().write('\n');
            }
            return true;
        });
    }

    /** Ends the running query, also one that waits for input, and all Prolog threads. It returns at once, and any thread may call it. */
    public void stop() {
        thread.stop();
    }

    /** Whether a thread that the program started is still running. Any thread may call it. */
    public boolean hasThreads() {
        return env.hasThreads();
    }

    /** Stops what is running, and closes the files that the program left open. */
    @Override
    public void close() {
        thread.shutDown(env::close);
    }

    private boolean solve(Term goal) {
        return thread.call(() -> queries.once(queries.open(
                        false,
                        machine -> new Query(this, machine, env.database.user, goal, Map.of(), Map.of(), false))))
                .isPresent();
    }

    /** A query with quasi-quotations has them parsed as it starts, and is expanded then. */
    Term rewritten(ReadResult.Clause read, Module module) {
        if (!hasQuotation(read.term())) {
            return FunctionalNotation.goal(read.term(), env.loader.metaArguments(module));
        }
        List<Term> names = new ArrayList<>();
        read.variables().forEach((name, variable) -> names.add(new Compound("=", new Atom(name), variable)));
        return new Compound("$call_quoted", new Atom(module.name), Terms.list(names), read.term());
    }

    private static boolean hasQuotation(Term query) {
        for (Term part : Terms.subterms(query)) {
            if (part.is("$quasi_quotation", 2)) {
                return true;
            }
        }
        return false;
    }

    ReadResult.Clause parse(String text, Module module) {
        ReadResult read = Parser.parseOne(new Source("query", text), env.flags.readOptions(module));
        if (read instanceof ReadResult.Clause clause) {
            return clause;
        }
        ReadResult.Failure failure = read instanceof ReadResult.Failure fault ? fault : null;
        throw new PrologException(
                PrologError.syntax(failure == null ? "end_of_file" : failure.code())
                        .ball(),
                new Message(
                        Message.Severity.ERROR,
                        "syntax error: " + (failure == null ? "the query is empty" : failure.message()),
                        failure == null ? null : failure.span()));
    }

    /** The options of an engine. */
    public static final class Builder {
        private static final int HOT = 50;
        private static final long MIN_STACK = 1L << 20;

        private Dialect dialect = Dialect.SWI;
        private long stackLimit = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 10 * 3);
        private int threshold = HOT;
        private boolean inBackground = true;
        private boolean collectorStress;
        private boolean prefersNative = NativeCompiler.isOffered();
        private boolean prompts = true;
        private long programLimit = Runtime.getRuntime().maxMemory() / 4;
        private @Nullable Duration timeLimit;
        private final List<Path> jars = new ArrayList<>();
        private Reader input = new InputStreamReader(System.in, StandardCharsets.UTF_8);
        private Writer output = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
        private Writer errors = new OutputStreamWriter(System.err, StandardCharsets.UTF_8);
        private @Nullable Consumer<Message> messages;
        private Question.@Nullable Host questions;
        private @Nullable UserTerminal terminal;
        private @Nullable String encoding;
        private Path workingDirectory = Path.of("").toAbsolutePath();
        private final List<Path> libraryFolders = new ArrayList<>();
        private final List<Term> arguments = new ArrayList<>();

        private Builder() {}

        public Builder dialect(Dialect value) {
            dialect = value;
            return this;
        }

        public Builder mode(Mode mode) {
            threshold = mode == Mode.AUTO ? HOT : mode == Mode.COMPILE ? Tiering.AT_ONCE : Tiering.NEVER;
            return this;
        }

        /** The bytes that all stacks together may use, at least 1 MB; by default 1 GB, or 30% of the Java heap if that is less. */
        public Builder stackLimit(long bytes) {
            if (bytes < MIN_STACK) {
                throw new IllegalArgumentException("the stack limit must be at least 1m");
            }
            stackLimit = bytes;
            return this;
        }

        /** The bytes for clauses, and as many again for atoms and strings; by default a quarter of the Java heap. */
        public Builder programLimit(long bytes) {
            programLimit = bytes;
            return this;
        }

        /** Stops a consult, or the search for one answer, that takes longer; the ball is {@code time_limit_exceeded}. */
        public Builder timeLimit(Duration limit) {
            timeLimit = limit;
            return this;
        }

        /** Adds a jar with foreign predicates, JDBC drivers or other classes. If it changes, it is loaded again. */
        public Builder jar(Path file) {
            jars.add(file.toAbsolutePath().normalize());
            return this;
        }

        /** The source of {@code user_input}. To be stoppable, a blocked read must end when its thread is interrupted. */
        public Builder input(Reader reader) {
            input = reader;
            return this;
        }

        /** Whether a prompt is shown before the program reads a line; by default it is. */
        public Builder prompts(boolean shown) {
            prompts = shown;
            return this;
        }

        public Builder output(Writer writer) {
            output = writer;
            return this;
        }

        public Builder errors(Writer writer) {
            errors = writer;
            return this;
        }

        /** Receives errors and warnings on the engine's thread. Without a listener they go to {@code user_error}. */
        public Builder messages(Consumer<Message> listener) {
            messages = listener;
            return this;
        }

        /** Replies to {@code query_user/3}. Without a host it prompts on {@code user_output}. */
        public Builder questions(Question.Host host) {
            questions = host;
            return this;
        }

        /** Says that input and output are a terminal. The program can then read keys and use colours, and the tracer takes keys. */
        public Builder terminal(UserTerminal device) {
            terminal = device;
            return this;
        }

        /** The encoding of source files; by default it is detected. */
        public Builder encoding(String name) {
            try {
                SourceDecoder.charset(name);
            } catch (PrologError unknown) {
                throw new IllegalArgumentException("unknown encoding " + name, unknown);
            }
            encoding = name;
            return this;
        }

        public Builder workingDirectory(Path folder) {
            workingDirectory = folder.toAbsolutePath().normalize();
            return this;
        }

        /** Adds a folder in which {@code library(Name)} is looked for before the engine's own libraries. */
        public Builder libraryFolder(Path folder) {
            libraryFolders.add(folder.toAbsolutePath());
            return this;
        }

        /** Adds the program's arguments to the flag {@code argv}. */
        public Builder arguments(List<String> values) {
            for (String value : values) {
                arguments.add(new Atom(value));
            }
            return this;
        }

        /** For tests: compiles a predicate, on the engine's own thread, in the middle of that many calls. */
        Builder compileAfter(int calls) {
            threshold = calls;
            inBackground = false;
            return this;
        }

        /** For tests: as the default mode, but after that many calls. */
        Builder compileInBackgroundAfter(int calls) {
            threshold = calls;
            return this;
        }

        /** For tests: compiles to JVM bytecode, as where there is no native code. */
        Builder bytecodeOnly() {
            prefersNative = false;
            return this;
        }

        /** For tests: collects garbage at nearly every call. */
        Builder collectorStress() {
            collectorStress = true;
            return this;
        }

        public Engine build() {
            return new Engine(this);
        }
    }
}
