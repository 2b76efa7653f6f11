package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import java.io.UncheckedIOException;

/** The loop that runs Clients, and the queries that it runs them for. */
public final class Agent {
    /** Bounds the Java recursion of built-ins that run a goal. */
    private static final int MAX_NESTING = 200;

    private final Machine m;
    private final long start;
    private final long exit;
    private int nesting;

    /** The choice point of the query that is being solved. */
    int floor;

    Agent(Machine machine) {
        this.m = machine;
        start = machine.codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.metaCall.call(m.x[0], m.contextModule(), 0);
            }
        });
        exit = machine.codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                return m.woken ? m.suspension.suspend(descriptor, 0) : EventDescriptor.SUCCEEDED;
            }
        });
    }

    /** Whether a built-in is waiting for a goal. It may hold words, so no cell may move. */
    boolean isNested() {
        return nesting > 0;
    }

    /** Starts a query. {@code answer} is a term that {@link Run#answer} finds again, wherever it has moved. */
    public Run open(long goal, Module module, long answer) {
        return new Run(goal, module, answer);
    }

    /** Runs a goal for its first answer, from inside a built-in. The bindings stay. */
    public boolean once(long goal, Module module) {
        if (nesting == MAX_NESTING) {
            throw PrologError.resource("nested_queries");
        }
        long[] registers = m.x.clone();
        long[] arguments = m.arguments.clone();
        long site = m.site;
        long context = m.context;
        long boundary = m.boundary;
        int b0 = m.b0;
        nesting++;
        Run run = new Run(goal, module, Names.NIL);
        try {
            return run.next();
        } finally {
            run.commit();
            nesting--;
            System.arraycopy(registers, 0, m.x, 0, registers.length);
            System.arraycopy(arguments, 0, m.arguments, 0, arguments.length);
            m.site = site;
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

        private Run(long goal, Module module, long answer) {
            m.pushChoice(EventDescriptor.FAILED, 1);
            m.save(0, answer);
            base = m.b;
            m.allocateNative(0, exit);
            m.x[0] = goal;
            m.context = module.atom;
        }

        /** Finds the next answer; a {@link PrologError} is an exception that nothing caught. */
        public boolean next() {
            long descriptor = started ? m.alternative() : start;
            started = true;
            long outcome = solve(descriptor, base);
            if (outcome != EventDescriptor.SUCCEEDED) {
                m.restore();
            }
            if (outcome == EventDescriptor.THROWN) {
                throw m.unwinder.uncaught();
            }
            return outcome == EventDescriptor.SUCCEEDED;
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

        /** Ends the query and undoes its bindings. */
        public void close() {
            cutAlternatives();
            m.restore();
            m.popChoice();
        }

        private void commit() {
            cutAlternatives();
            m.cp = m.choices[base - Stacks.CHOICE_CP];
            m.e = (int) m.choices[base - Stacks.CHOICE_E];
            m.popChoice();
        }

        private void cutAlternatives() {
            m.cut(Word.ofInt(base));
            while (m.cleanups.arePending()) {
                m.cp = exit;
                solve(exit, base);
                m.cut(Word.ofInt(base));
            }
            m.bags.truncate(bags);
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
