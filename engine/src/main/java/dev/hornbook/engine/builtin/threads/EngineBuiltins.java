package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Privates;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Var;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Engines. One runs on the thread that asks it for an answer, while the machine of that thread waits. */
final class EngineBuiltins {
    /** Bounds the Java recursion of engines that wait for one another. */
    private static final int MAX_DEPTH = 10_000;

    private static final class Engines {
        final Registry<PrologEngine> registry = new Registry<>("engine", PrologEngine.class);
        final ReferenceQueue<PrologEngine> lost = new ReferenceQueue<>();
        final Map<Reference<PrologEngine>, Machine> machines = new HashMap<>();
    }

    private EngineBuiltins() {}

    @Builtin("$engine_create(+TemplateAndGoal, +Alias, -Engine)")
    static boolean create(Call call) {
        Engines all = engines(call);
        for (Reference<? extends PrologEngine> lost = all.lost.poll(); lost != null; lost = all.lost.poll()) {
            discard(call, lost);
        }
        String alias = Registry.alias(call, 1);
        all.registry.requireFree(alias);
        StoredTerm goal = call.m.store.store(call.arg(0), true);
        PrologEngine engine = new PrologEngine(call.env.newMachine(new Privates(), call.m.strand), goal, all.lost);
        all.machines.put(engine.mailbox.engine, engine.m);
        return call.unify(2, all.registry.name(all.registry.add(engine, alias)));
    }

    @Builtin("engine_next(+Engine, -Term)")
    static boolean next(Call call) {
        PrologEngine engine = idle(call);
        if (engine.exhausted) {
            throw PrologError.existence("engine", call.term(0));
        }
        StoredTerm answer = within(call, engine, () -> {
            StoredTerm found = null;
            try {
                found = engine.advance();
                return found;
            } finally {
                if (found == null) {
                    engine.finish();
                }
            }
        });
        return answer != null && call.unify(1, call.m.store.load(answer));
    }

    @Builtin("engine_destroy(+Engine)")
    static void destroy(Call call) {
        PrologEngine engine = idle(call);
        engines(call).registry.remove(engine);
        if (!engine.exhausted) {
            within(call, engine, () -> {
                engine.finish();
                return null;
            });
        }
    }

    @Builtin("engine_post(+Engine, +Term)")
    static void post(Call call) {
        PrologEngine engine = engines(call).registry.require(call, 0);
        if (engine.mailbox.posted != null) {
            throw PrologError.permission("post_to", "engine", call.term(0));
        }
        engine.mailbox.posted = call.m.store.store(call.arg(1), true);
    }

    @Builtin(value = "engine_fetch(-Term)", is = "det")
    static boolean fetch(Call call) {
        PrologEngine engine = self(call);
        StoredTerm posted = engine == null ? null : engine.mailbox.posted;
        if (engine == null || posted == null) {
            throw new PrologError(new Compound(
                    "error",
                    new Compound(
                            "existence_error",
                            new Atom("term"),
                            new Atom("delivery"),
                            engine == null
                                    ? new Atom("main")
                                    : engines(call).registry.name(engine)),
                    new Var("_", 0)));
        }
        engine.mailbox.posted = null;
        return call.unify(0, call.m.store.load(posted));
    }

    @Builtin(value = "engine_yield(+Term)", is = "det")
    static long give(Call call) {
        PrologEngine engine = self(call);
        if (engine == null || engine.exhausted || call.m.agent.isNested()) {
            throw PrologError.permission("execute", "vmi", new Atom("I_YIELD"));
        }
        engine.mailbox.yielded = call.m.store.store(call.arg(0), true);
        return EventDescriptor.PAUSED;
    }

    @Builtin("engine_self(-Engine)")
    static boolean name(Call call) {
        PrologEngine engine = self(call);
        return engine != null && call.unify(0, engines(call).registry.name(engine));
    }

    @Builtin("is_engine(@Term)")
    static boolean isEngine(Call call) {
        return engines(call).registry.find(call, 0) != null;
    }

    @Builtin("current_engine(?Engine)")
    static Solutions current(Call call) {
        Registry<PrologEngine> registry = engines(call).registry;
        return Solutions.of(registry.all(), engine -> call.unify(0, registry.name(engine)));
    }

    private static @Nullable StoredTerm within(Call call, PrologEngine engine, Supplier<@Nullable StoredTerm> work) {
        PrologEngine caller = self(call);
        engine.mailbox.depth = caller == null ? 1 : caller.mailbox.depth + 1;
        if (engine.mailbox.depth > MAX_DEPTH) {
            throw PrologError.resource("nested_queries");
        }
        long inferences = engine.m.inferences;
        engine.busy = true;
        call.m.program.switchTo(engine.m);
        try {
            return work.get();
        } finally {
            call.m.program.switchTo(call.m);
            call.m.countInferences(engine.m.inferences - inferences);
            engine.busy = false;
            if (engine.exhausted) {
                discard(call, engine.mailbox.engine);
            }
        }
    }

    private static void discard(Call call, Reference<? extends PrologEngine> engine) {
        Machine machine = engines(call).machines.remove(engine);
        if (machine != null) {
            call.m.database.dropLocals(machine.privates.clauses);
            call.m.program.discard(machine);
        }
    }

    private static PrologEngine idle(Call call) {
        PrologEngine engine = engines(call).registry.require(call, 0);
        if (engine.busy) {
            throw PrologError.permission("resume", "engine", call.term(0));
        }
        return engine;
    }

    private static @Nullable PrologEngine self(Call call) {
        PrologEngine.Mailbox mailbox = call.m.privates.find(PrologEngine.Mailbox.class);
        return mailbox == null ? null : mailbox.engine.get();
    }

    private static Engines engines(Call call) {
        return call.env.state(Engines.class, Engines::new);
    }

    static Registry<PrologEngine> registry(Call call) {
        return engines(call).registry;
    }
}
