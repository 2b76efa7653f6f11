package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.Arrays;
import java.util.List;

/** The steps from which the library {@code system/threads} makes threads. */
final class ThreadBuiltins {
    private ThreadBuiltins() {}

    @Builtin("$thread_start(+Goal, +Hooks, +Alias, +Detached, +QueueSize, -Id)")
    static boolean start(Call call) {
        Threads all = Threads.of(call);
        long capacity = call.count(4);
        PrologThread thread = all.start(call, call.arg(0), call.arg(1), Registry.alias(call, 2));
        thread.detached = call.arg(3) == Names.TRUE;
        thread.queue.capacity = capacity;
        return call.unify(5, all.threads.name(thread));
    }

    @Builtin("thread_self(?Id)")
    static boolean self(Call call) {
        Threads all = Threads.of(call);
        return call.isVar(0) ? call.unify(0, all.threads.name(all.self(call))) : all.find(call, 0) == all.self(call);
    }

    @Builtin("is_thread(@Term)")
    static boolean isThread(Call call) {
        return Threads.of(call).find(call, 0) != null;
    }

    /** Fails after a wait if the thread is not over. */
    @Builtin("$thread_join(+Id, -Status)")
    static boolean join(Call call) {
        Threads all = Threads.of(call);
        PrologThread thread = all.require(call, 0);
        if (thread == all.self(call) || thread == all.main || thread.detached) {
            throw PrologError.permission("join", "thread", call.term(0));
        }
        if (!thread.over) {
            thread.joiners.await(call, Waiters.FOR_EVER);
            return false;
        }
        all.reclaim(thread);
        return call.unify(1, status(call, thread));
    }

    @Builtin("thread_detach(+Id)")
    static void detach(Call call) {
        PrologThread thread = Threads.of(call).require(call, 0);
        thread.detached = true;
        if (thread.over) {
            Threads.of(call).reclaim(thread);
        }
    }

    @Builtin(value = "thread_exit(+Term)", is = "failure")
    static void exit(Call call) {
        Threads all = Threads.of(call);
        PrologThread thread = all.self(call);
        if (thread == all.main) {
            throw PrologError.permission("exit", "thread", new Atom("main"));
        }
        thread.status = call.m.store.store(call.m.compound("exited", call.arg(0)), true);
        throw Unwinder.aborted();
    }

    @Builtin("$thread_signal(+Id, +Goal)")
    static void signal(Call call) {
        PrologThread thread = Threads.of(call).require(call, 0);
        if (thread.over) {
            throw PrologError.existence("thread", call.term(0));
        }
        thread.strand.send(call.m.store.store(call.arg(1), true));
    }

    @Builtin("$pending_signals(-Goals)")
    static boolean pendingSignals(Call call) {
        Words goals = new Words();
        call.m.strand.pendingGoals().forEach(goal -> goals.add(call.m.store.load(goal)));
        return call.unifyList(0, goals);
    }

    @Builtin("$drop_signals")
    static void dropSignals(Call call) {
        call.m.strand.pendingGoals().clear();
    }

    @Builtin("thread_alias(+Alias)")
    static void alias(Call call) {
        Threads all = Threads.of(call);
        if (all.threads.name(all.self(call)) instanceof Atom) {
            throw PrologError.permission("re-alias", "thread", call.term(0));
        }
        all.threads.add(all.self(call), call.name(0));
    }

    /** Each thread, or the one that is named. */
    @Builtin("$thread_properties(?Id, -Properties)")
    static Solutions properties(Call call) {
        Threads all = Threads.of(call);
        boolean any = call.isVar(0);
        return Solutions.of(any ? List.copyOf(all.byId.values()) : List.of(all.require(call, 0)), thread -> {
            List<Term> found = all.threads.properties(thread);
            found.add(0, new Compound("id", new Int(thread.id)));
            found.add(new Compound("status", call.m.transfer.toTerm(status(call, thread))));
            found.add(new Compound("detached", new Atom(String.valueOf(thread.detached))));
            found.add(new Compound("debug", Atom.TRUE));
            found.add(new Compound("engine", new Atom("false")));
            return all.byId.get(thread.id) == thread
                    && (!any || call.unify(0, all.threads.name(thread)))
                    && call.unify(1, Terms.list(found));
        });
    }

    /** The processor time of a thread in seconds, its inferences, and the bytes on its stacks. */
    @Builtin("$thread_usage(+Id, -Seconds, -Inferences, -Bytes)")
    static boolean usage(Call call) {
        Strand strand = Threads.of(call).require(call, 0).strand;
        Machine m = strand.machine();
        return call.unify(1, new Real(Math.max(0, strand.processorTime()) / 1e9))
                && call.unifyInteger(2, m.inferences)
                && call.unifyInteger(3, Arrays.stream(m.usage()).sum() * Long.BYTES);
    }

    private static long status(Call call, PrologThread thread) {
        return thread.status == null ? call.m.symbols.atom("running") : call.m.store.load(thread.status);
    }
}
