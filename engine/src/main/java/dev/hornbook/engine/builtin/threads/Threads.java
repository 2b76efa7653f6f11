package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Halt;
import dev.hornbook.engine.machine.Agent;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Privates;
import dev.hornbook.engine.machine.StopWatchdog;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Blocking;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The threads, queues and mutexes of an engine, and the life of a thread from its start to its end. */
public final class Threads implements Environment.Resource, Roots {
    /** Each takes a thread of the operating system. */
    private static final int MOST = 4000;

    final Registry<PrologThread> threads = new Registry<>("thread", PrologThread.class);
    final Registry<MessageQueue> queues = new Registry<>("message_queue", MessageQueue.class);
    final Registry<Mutex> mutexes = new Registry<>("mutex", Mutex.class);
    final PrologThread main;

    /** Those that have not been joined, by id. */
    final Map<Integer, PrologThread> byId = new TreeMap<>();

    private final Environment env;
    private final Map<Strand, PrologThread> byStrand = new HashMap<>();
    private final List<PrologThread> running = new CopyOnWriteArrayList<>();

    private int peak = 1;

    private Threads(Environment env) {
        this.env = env;
        main = register(new PrologThread(env, 1, env.program.main().strand), "main");
    }

    static Threads of(Call call) {
        Threads made = call.env.find(Threads.class);
        return made != null ? made : call.env.state(Threads.class, () -> new Threads(call.env));
    }

    /** How many threads are running, the main one included. */
    public static int count(Environment env) {
        Threads made = env.find(Threads.class);
        return made == null ? 1 : made.running.size() + 1;
    }

    /** How many threads have been started, the main one included. */
    public static long created(Environment env) {
        Threads made = env.find(Threads.class);
        return made == null ? 1 : made.threads.made();
    }

    /** The most that have been running at one time. */
    public static int peak(Environment env) {
        Threads made = env.find(Threads.class);
        return made == null ? 1 : made.peak;
    }

    /** How many engines exist, or have ever been made. */
    public static long engines(Call call, boolean ever) {
        Registry<PrologEngine> registry = EngineBuiltins.registry(call);
        return ever ? registry.made() : registry.all().size();
    }

    PrologThread self(Call call) {
        return Objects.requireNonNull(byStrand.get(call.m.strand));
    }

    /** The thread that an argument names by its alias, handle or number, or null. */
    @Nullable
    PrologThread find(Call call, int index) {
        return Word.isInt(call.arg(index))
                ? byId.get((int) Math.min(call.integer(index), Integer.MAX_VALUE))
                : threads.find(call, index);
    }

    PrologThread require(Call call, int index) {
        PrologThread found = find(call, index);
        return found != null ? found : threads.require(call, index);
    }

    /** Starts a thread with a copy of a qualified goal, and another of its exit hooks. */
    PrologThread start(Call call, long goal, long hooks, @Nullable String alias) {
        threads.requireFree(alias);
        if (running.size() >= MOST) {
            throw PrologError.resource("threads");
        }
        int id = 2;
        while (byId.containsKey(id)) {
            id++;
        }
        Strand strand = new Strand(env.program.turns);
        Machine m = env.newMachine(new Privates(), strand);
        PrologThread thread = register(new PrologThread(env, id, strand), alias);
        StoredTerm work = call.m.store.store(call.m.compound("$thread_run", goal, hooks), true);
        m.privates.state(Work.class, () -> new Work(work));
        thread.runner = strand.start("hornbook-thread-" + id, m, () -> live(thread, m, work));
        running.add(thread);
        peak = Math.max(peak, running.size() + 1);
        if (call.m.strand.isStopping()) {
            stop(thread);
        }
        return thread;
    }

    /** Forgets a thread that is over. */
    void reclaim(PrologThread thread) {
        threads.remove(thread);
        byId.remove(thread.id);
        thread.queue.destroy(env.program);
    }

    @Override
    public boolean isRunning() {
        return !running.isEmpty();
    }

    /** A thread that is being stopped stops those that it starts, so a round that finds none untold is the last. */
    @Override
    public void stop() {
        Set<PrologThread> told = new HashSet<>();
        while (!told.containsAll(running)) {
            running.stream().filter(told::add).forEach(Threads::stop);
        }
    }

    @Override
    public void release() {
        while (!running.isEmpty()) {
            stop();
            Thread runner = Objects.requireNonNull(running.get(0).runner);
            try {
                Blocking.during(() -> {
                    runner.join();
                    return true;
                });
            } catch (InterruptedException givenUp) {
                return;
            }
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        byId.values().forEach(thread -> thread.markSymbols(symbols));
        queues.all().forEach(queue -> queue.markSymbols(symbols));
    }

    private record Work(StoredTerm goal) implements Roots {
        @Override
        public void markSymbols(Symbols symbols) {
            goal.markSymbols(symbols);
        }
    }

    private static void stop(PrologThread thread) {
        StopWatchdog.stop(thread.strand, thread, () -> !thread.over);
    }

    private PrologThread register(PrologThread thread, @Nullable String alias) {
        byId.put(thread.id, thread);
        byStrand.put(thread.strand, thread);
        return threads.add(thread, alias);
    }

    private void live(PrologThread thread, Machine m, StoredTerm work) {
        env.program.turns.take(thread.strand);
        try {
            solve(thread, m, () -> m.store.load(work));
            solve(thread, m, () -> m.compound("$thread_ended", m.store.load(Objects.requireNonNull(thread.status))));
            env.streams.userOutput().flush();
        } catch (Halt halt) {
            main.strand.post(() -> {
                throw halt;
            });
        } finally {
            end(thread, m);
            env.program.turns.release();
        }
    }

    /** The first outcome is the status, unless the thread has set one itself. */
    private void solve(PrologThread thread, Machine m, LongSupplier goal) {
        Term outcome;
        try {
            Agent.Run run = m.agent.open(goal.getAsLong(), env.database.system, Names.NIL);
            try {
                outcome = new Atom(String.valueOf(run.next()));
            } finally {
                run.close();
            }
        } catch (PrologError error) {
            outcome = new Compound("exception", error.ball());
            if (thread.detached && thread.status == null && !Unwinder.isAborted(error)) {
                env.report(env.loader.wording.message(error.ball(), m.unwinder.backtrace(), null));
            }
        }
        if (thread.status == null) {
            thread.status = m.store.store(m.transfer.toWord(outcome), false);
        }
    }

    private void end(PrologThread thread, Machine m) {
        for (Mutex mutex : mutexes.all()) {
            if (mutex.owner == thread) {
                mutex.free();
            }
        }
        env.loader.abandon();
        env.database.dropLocals(m.privates.clauses);
        env.program.discard(m);
        byStrand.remove(thread.strand);
        running.remove(thread);
        thread.over = true;
        thread.joiners.wakeAll();
        if (thread.detached) {
            reclaim(thread);
        }
    }
}
