package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The loop that runs Clients, and the queries that it runs them for. */
public final class Agent {
    /** Bounds the Java recursion of built-ins that run a goal. */
    private static final int MAX_NESTING = 200;

    private final Machine m;
    private final long start;
    private final long exit;

    /** For each built-in that waits for a goal: the registers that it will get back, and last its site. */
    final List<long[]> nested = new ArrayList<>(0);

    /** The choice point of the query that is being solved. */
    int floor;

    Agent(Machine machine) {
        this.m = machine;
        start = machine.program.controls.start;
        exit = machine.program.controls.exit;
    }

    /** Whether a built-in is waiting for a goal. It may hold words, so no cell may move. */
    public boolean isNested() {
        return !nested.isEmpty();
    }

    /** Starts a query. {@code answer} is a term that {@link Run#answer} finds again, wherever it has moved. */
    public Run open(long goal, Module module, long answer) {
        return new Run(goal, module, answer);
    }

    /** Runs a goal for its first answer, from inside a built-in. The bindings stay. */
    public boolean once(long goal, Module module) {
        if (nested.size() == MAX_NESTING) {
            throw PrologError.resource("nested_queries");
        }
        int registers = m.x.length;
        int arguments = m.arguments.length;
        long[] saved = Arrays.copyOf(m.x, registers + arguments + 1);
        System.arraycopy(m.arguments, 0, saved, registers, arguments);
        saved[registers + arguments] = m.site;
        long context = m.context;
        long boundary = m.boundary;
        int b0 = m.b0;
        Run run = new Run(goal, module, Names.NIL);
        nested.add(saved);
        try {
            return run.once();
        } finally {
            nested.remove(nested.size() - 1);
            System.arraycopy(saved, 0, m.x, 0, registers);
            System.arraycopy(saved, registers, m.arguments, 0, arguments);
            m.site = saved[registers + arguments];
            m.context = context;
            m.boundary = Math.max(boundary, m.boundary);
            m.b0 = b0;
            m.requestInterrupt();
        }
    }

    /** One query. Queries nest like choice points: only the newest may go on. */
    public final class Run {
        private final int base;
        private final int bags = m.bags.depth();
        private boolean started;
        private long paused;

        private Run(long goal, Module module, long answer) {
            m.pushChoice(EventDescriptor.FAILED, 3);
            m.save(0, answer);
            m.save(1, goal);
            m.save(2, module.atom);
            base = m.b;
        }

        private long begin() {
            started = true;
            m.restore();
            m.x[0] = m.saved(1);
            m.context = m.saved(2);
            // What only the goal holds may be collected as it runs.
            m.save(1, Names.NIL);
            m.allocateNative(0, exit);
            return start;
        }

        private boolean once() {
            try {
                return next();
            } finally {
                commit();
            }
        }

        /** Finds the next answer; a {@link PrologError} is an exception that nothing caught. */
        public boolean next() {
            long outcome = solve(paused != 0 ? goOn() : started ? m.alternative() : begin(), base);
            if (outcome == EventDescriptor.PAUSED) {
                paused = m.cp;
                return true;
            }
            if (outcome != EventDescriptor.SUCCEEDED) {
                m.restore();
            }
            if (outcome == EventDescriptor.THROWN) {
                throw m.unwinder.uncaught();
            }
            return outcome == EventDescriptor.SUCCEEDED;
        }

        /** Whether the last answer came from {@link EventDescriptor#PAUSED}; the next search goes on behind that goal. */
        public boolean isPaused() {
            return paused != 0;
        }

        private long goOn() {
            long descriptor = paused;
            paused = 0;
            return descriptor;
        }

        public boolean hasAlternatives() {
            return m.b > base;
        }

        public long answer() {
            return m.deref(m.choices[base - Stacks.CHOICE_HEADER]);
        }

        /** Drops the choice points without running their clean-up handlers, as {@code halt} does. */
        public void abandon() {
            m.cut(Word.ofInt(base));
            m.cleanups.takePending();
        }

        /** Ends the query and undoes its bindings. A {@link PrologError} is that of a clean-up handler. */
        public void close() {
            try {
                cutAlternatives();
            } finally {
                m.restore();
                m.popChoice();
            }
        }

        private void commit() {
            try {
                cutAlternatives();
            } finally {
                m.cp = m.choices[base - Stacks.CHOICE_CP];
                m.e = (int) m.choices[base - Stacks.CHOICE_E];
                m.popChoice();
            }
        }

        private void cutAlternatives() {
            PrologError raised = null;
            m.cut(Word.ofInt(base));
            while (m.cleanups.arePending()) {
                m.cp = exit;
                if (solve(exit, base) == EventDescriptor.THROWN && raised == null) {
                    raised = m.unwinder.uncaught();
                }
                m.cut(Word.ofInt(base));
            }
            m.bags.truncate(bags);
            if (raised != null) {
                throw raised;
            }
        }
    }

    private long solve(long first, int base) {
        int outer = floor;
        floor = base;
        try {
            return solve(first);
        } finally {
            floor = outer;
        }
    }

    private long solve(long first) {
        long descriptor = first;
        while (true) {
            try {
                return loop(descriptor);
            } catch (PrologError error) {
                descriptor = m.unwinder.schedule(error);
            } catch (UncheckedIOException failure) {
                descriptor =
                        m.unwinder.schedule(PrologError.of(new Atom("io_error"), String.valueOf(failure.getMessage())));
            } catch (OutOfMemoryError | StackOverflowError exhausted) {
                descriptor = m.unwinder.schedule(PrologError.resource("memory"));
            }
        }
    }

    private long loop(long first) {
        Machine machine = m;
        CodeTable codes = machine.codes;
        long descriptor = first;
        while (descriptor > 0) {
            descriptor = codes.clients[EventDescriptor.clause(descriptor)].run(machine, descriptor);
        }
        return descriptor;
    }
}
