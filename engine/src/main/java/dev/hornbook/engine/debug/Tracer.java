package dev.hornbook.engine.debug;

import dev.hornbook.engine.code.PortLayout;
import dev.hornbook.engine.constraints.Solver;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.link.CodeLinker;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.syntax.ReadOptions;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.syntax.write.WriteOptions;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An engine's debug mode: switches ports on and off, records them, and shows each to a listener. */
public final class Tracer implements Roots {
    private static final int STACK_SAMPLE = 600;
    static final int LINE_DEPTH = 10;

    /** What the tracer needs of the system around the machine. */
    public interface Host {
        /** With the operators of a module; for null, those of {@code user}. */
        WriteOptions writeOptions(@Nullable Module module);

        ReadOptions readOptions();

        /** Shows a line of the trace, after what the program has written. */
        void print(String line);

        void flush();

        /** Whether the trace is shown on a terminal, at which the user can answer. */
        boolean takesKeys();

        /** Writes to that terminal, in an ANSI colour unless that is 0. A line that the program has begun is ended first. */
        void show(String text, int colour);

        /** Waits for a key; -1 if none will come. */
        int readKey();

        /** The action that the program's {@code prolog_trace_interception/4} chooses for a port; null if it chooses none. */
        @Nullable
        Term intercept(Term port, Activation row);

        /** Ends the program, by throwing what {@code halt(1)} does. */
        void halt();

        /** Has the constraint solvers keep the reason of each failure. */
        void explainFailures(boolean on);

        Solver.@Nullable Failure takeFailure();
    }

    /** Follows debug runs, on the engine's thread. */
    public interface Listener {
        /** The port is already the newest of the history. */
        void port(Port port, Site site, int depth);

        /**
         * The time of the next port that it must be shown, wherever that is. Until then it may be spared the ports that it does not
         * watch. The answers to these three may change only in a job, or while the listener is being told of something.
         */
        default long quietUntil() {
            return 0;
        }

        /** It must be shown the ports that are no deeper than this. */
        default int watchedDepth() {
            return 0;
        }

        /** Whether it must be shown the call or the unify port of a site. */
        default boolean watches(Site site) {
            return false;
        }

        default void began() {}

        default void answered() {}

        /** The query has no more answers, was closed, or raised an exception. */
        default void ended() {}
    }

    /** A goal that was running when the stack overflowed or the query was stopped. */
    public record Running(Site site, String goal, int depth) {}

    public final History history;
    public final Probe probe;
    public final Jobs jobs;
    public final Sites sites;
    /** The predicates at whose calls tracing starts. */
    public final Set<Indicator> spied = new LinkedHashSet<>();

    /** The ports that a trace in text shows, and those of them at which it waits for a key. They are named as in {@code leash/1}. */
    public final Set<String> visible = new LinkedHashSet<>(TextTracer.BOX);

    public final Set<String> leashed = new LinkedHashSet<>(TextTracer.BOX);

    final Host host;
    final Ports ports;
    final QuietPorts quiet;
    final Instrumenter instrumenter;
    final long wrapper;
    final ConstraintFailures failures;
    boolean muted;
    int depthLimit = Integer.MAX_VALUE;

    private final SharedProgram program;
    private final CodeLinker linker;
    private Listener listener;
    private boolean active;
    private boolean debugMode;
    private boolean armed;
    private boolean tracing;
    private boolean endedTracing;
    private boolean atPort;
    private boolean overwhelmed;
    private boolean solving;
    private int jumpChoice;
    private boolean jumpRetries;
    private @Nullable Term ball;
    private List<Running> lastStack = List.of();

    public Tracer(SharedProgram program, CodeLinker linker, Host host) {
        this.program = program;
        this.linker = linker;
        this.host = host;
        quiet = new QuietPorts(program, this);
        history = new History(program, this);
        probe = new Probe(program, this);
        failures = new ConstraintFailures(host);
        instrumenter = new Instrumenter(program, new ClauseTexts(host));
        jobs = new Jobs(program, history);
        sites = new Sites(program, instrumenter);
        ports = new Ports(program, this);
        wrapper = program.symbols.functor(Instrumenter.WRAPPER, 2);
        listener = new TextTracer(this);
        if (!host.takesKeys()) {
            visible.addAll(List.of("unify", "cut"));
        }
    }

    /** Replaces the {@link TextTracer}. */
    public void setListener(Listener value) {
        quiet.forget();
        listener = value;
    }

    /** Whether the clauses of libraries have ports too, from their next call on. Built-ins never do. */
    public void setLibraries(boolean on) {
        if (active) {
            linker.setInstrumentation(null);
        }
        instrumenter.libraries = on;
        if (active) {
            linker.setInstrumentation(instrumenter);
        }
    }

    /** From their next call on, runs without ports the predicates that cannot lead to a stop. */
    public void startSkipping(Stops stops) {
        if (instrumenter.skipped.isEmpty()) {
            instrumenter.skipped = Skipping.find(this, program.database.modules(), stops);
            if (!instrumenter.skipped.isEmpty()) {
                linker.setInstrumentation(instrumenter);
            }
        }
    }

    /** Gives all predicates their ports again, from their next call on. */
    public void stopSkipping() {
        if (!instrumenter.skipped.isEmpty()) {
            instrumenter.skipped = Set.of();
            history.skippedUntil = history.end();
            linker.setInstrumentation(instrumenter);
        }
    }

    public void setDepthLimit(int depth) {
        depthLimit = depth;
    }

    /** Whether a query with ports is open. */
    public boolean isActive() {
        return active;
    }

    /** Makes the next query a debug run. */
    public void arm() {
        armed = true;
    }

    /** Makes the next query a debug run that is traced from its first port. */
    public void armTracing() {
        armed = true;
        tracing = true;
    }

    /** Whether the last query was being traced when it ended. */
    public boolean endedTracing() {
        return endedTracing;
    }

    /** Runs Prolog for the host, without ports. */
    public <T> T unseen(Supplier<T> work) {
        quiet.close();
        boolean before = muted;
        muted = true;
        try {
            return work.get();
        } finally {
            muted = before;
        }
    }

    /** Whether queries run with ports until further notice, as after {@code debug/0}. */
    public boolean isDebugMode() {
        return debugMode;
    }

    public void setDebugMode(boolean on) {
        quiet.forget();
        debugMode = on;
        tracing &= on;
        if (on) {
            activate();
        }
    }

    /** Whether the program or a spy point has asked to see every port. */
    public boolean isTracing() {
        return tracing;
    }

    public void setTracing(boolean on) {
        quiet.close();
        tracing = on;
        if (on) {
            activate();
            stopSkipping();
        }
    }

    /** Whether a query is looking for an answer, or is held at a port. */
    public boolean isSolving() {
        return solving;
    }

    public boolean isAtPort() {
        return atPort;
    }

    public Moment now() {
        return history.at(history.end() - 1);
    }

    /** The last exception of this run. */
    public @Nullable Term ball() {
        return ball;
    }

    /** The top of the stack when this run overflowed or was stopped, innermost first; else empty. */
    public List<Running> lastStack() {
        return lastStack;
    }

    /** Sends on what the program has written so far. */
    public void flush() {
        host.flush();
    }

    public String write(Term term, Map<Var, String> names) {
        return write(term, names, null);
    }

    /** With the operators that hold where a site is written. */
    public String write(Term term, Map<Var, String> names, @Nullable Site site) {
        WriteOptions options = host.writeOptions(site == null ? null : site.head.module);
        return TermWriter.write(
                term, options.withQuoted(true).withNumberVars(true).withVariableNames(names));
    }

    /** At a port: goes on by running a call again, or by failing it. False if that call can no longer be reached. */
    public boolean jump(Activation target, boolean retry) {
        jumpChoice = atPort ? ports.choiceOf(target.called()) : 0;
        jumpRetries = retry;
        return jumpChoice != 0;
    }

    /** For the engine: the goal to run in place of a query that was read from text. */
    public Term opening(Term goal) {
        deactivate();
        if (!armed && !debugMode && !startsTracing(goal)) {
            return goal;
        }
        armed = false;
        activate();
        return instrumenter.query(goal);
    }

    /** For the engine: a query starts or stops looking for an answer. */
    public void solving(boolean now, boolean found) {
        quiet.forget();
        solving = now;
        if (active && found) {
            listener.answered();
        }
    }

    /** For the engine: a query is over. */
    public void closing() {
        endedTracing = tracing;
        tracing = false;
        deactivate();
    }

    /** Whether a query has {@code trace} among its goals, and so needs ports of its own. */
    public static boolean startsTracing(Term goal) {
        return Terms.operands(goal, ",").contains(new Atom("trace"));
    }

    @Override
    public void markSymbols(Symbols symbols) {
        history.markSymbols(symbols);
    }

    Site site(int index) {
        return instrumenter.sites.get(index);
    }

    /** Records and shows a port. Returns where to go instead of on, or 0. */
    long pass(Port port, boolean alternatives, Site site, long call, long frame) {
        if (!active || muted) {
            return 0;
        }
        long time = history.end();
        site.counts[port.ordinal()]++;
        site.head.seen = time;
        failures.note(port, time);
        if (instrumenter.isCrowded()) {
            instrumenter.sweep(history.start());
        }
        history.add(
                port.ordinal() | (alternatives ? PortLayout.ALTERNATIVES : 0),
                site.index,
                Word.address(call),
                Word.address(frame));
        if (debugMode && !spied.isEmpty() && port == Port.CALL && spied.contains(site.predicate)) {
            tracing = true;
        }
        atPort = true;
        jumpChoice = 0;
        try {
            listener.port(port, site, call == Names.NIL ? 1 : (int) Word.intValue(ports.field(call, PortLayout.DEPTH)));
        } finally {
            atPort = false;
        }
        if (jumpChoice != 0) {
            return ports.jump(jumpChoice, jumpRetries);
        } else if (!tracing && history.live != null) {
            quiet.follow(port, site, history.live, listener);
        }
        return 0;
    }

    private void activate() {
        if (active) {
            return;
        }
        active = true;
        ball = null;
        lastStack = List.of();
        history.clear();
        program.machines().forEach(each -> each.heap[0] = 0);
        for (Site site : instrumenter.sites) {
            Arrays.fill(site.counts, 0);
            site.seen = -1;
        }
        instrumenter.sweep(0);
        failures.start();
        linker.setInstrumentation(instrumenter);
        program.supervision.hold = history::holdsCells;
        program.supervision.observer = this::raised;
        program.supervision.detour = () -> overwhelmed ? 0 : ports.unwinding();
        program.database.setAdditionObserver(this::added);
        listener.began();
    }

    private void added(Clause clause) {
        if (ports.current() != Names.NIL) {
            instrumenter.origins.added(clause, ports.site(ports.current()));
        }
        if (!clause.isFact() && !clause.procedure.module.library && !instrumenter.skipped.isEmpty()) {
            // The new rule may lead to a stop.
            program.post(this::stopSkipping);
        }
    }

    private void deactivate() {
        if (active) {
            stopSkipping();
            active = false;
            history.close();
            failures.stop();
            linker.setInstrumentation(null);
            program.supervision.hold = null;
            program.supervision.observer = null;
            program.supervision.detour = null;
            program.database.setAdditionObserver(null);
            listener.ended();
        }
    }

    /** Full stacks have no room for ports, and Stop must be quick, so both only leave a sample of the stack. */
    private void raised(Term thrown) {
        Machine m = program.running();
        if (muted) {
            return;
        }
        ball = thrown;
        overwhelmed = thrown.isAtom("$aborted")
                || (thrown.is("error", 2) && thrown.arg(0).is("resource_error", 1));
        if (overwhelmed && ports.current() != Names.NIL) {
            Moment present = new Moment(this, Segment.present(m), 0);
            long call = ports.current();
            Activation row = new Activation(
                    present, ports.site(call), Word.address(call), Word.address(ports.field(call, PortLayout.FRAME)));
            List<Running> stack = new ArrayList<>();
            for (; row != null && stack.size() < STACK_SAMPLE; row = row.caller()) {
                stack.add(new Running(row.site(), row.text(LINE_DEPTH), row.depth()));
            }
            lastStack = List.copyOf(stack);
        }
    }
}
