package dev.hornbook.engine;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Halt;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedGlobals;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.term.PrologError;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each open query a machine. The first has the main one, and so has any that is over before its caller returns.
 * Each further one has a machine of its own, so that none depends on the order in which they go on. Only the engine's
 * thread uses this.
 */
final class OpenQueries {
    private final Environment env;
    private final SharedProgram program;
    private final Set<Query> open = new HashSet<>();
    private @Nullable SharedGlobals globals;

    OpenQueries(Environment env) {
        this.env = env;
        this.program = env.program;
    }

    Query open(boolean lasting, Function<Machine, Query> opening) {
        for (Runnable preparation : env.beforeQuery) {
            preparation.run();
        }
        Machine main = program.main();
        boolean apart = lasting && open.stream().anyMatch(query -> query.m == main);
        Machine machine = apart ? env.newMachine(main.privates, main.strand) : main;
        boolean opened = false;
        use(machine);
        try {
            Query query = opening.apply(machine);
            opened = open.add(query);
            return query;
        } finally {
            use(main);
            if (!opened) {
                release(machine);
            }
        }
    }

    /** Lets a query find an answer, and closes it if that was its last. */
    Optional<Answer> advance(Query query) {
        if (!open.contains(query)) {
            return Optional.empty();
        }
        Optional<Answer> answer = Optional.empty();
        use(query.m);
        try {
            answer = query.solve();
            return answer;
        } catch (PrologError error) {
            throw exception(error, query);
        } catch (Halt halt) {
            query.run.abandon();
            throw halt;
        } finally {
            if (answer.isEmpty() || !query.run.hasAlternatives()) {
                close(query);
            }
            use(program.main());
        }
    }

    Optional<Answer> once(Query query) {
        Optional<Answer> answer = advance(query);
        close(query);
        return answer;
    }

    void close(Query query) {
        if (open.remove(query)) {
            query.ended();
            use(query.m);
            try {
                query.run.close();
            } catch (PrologError error) {
                throw exception(error, query);
            } finally {
                env.loader.abandon();
                query.m.housekeeping.afterUnwinding();
                use(program.main());
                release(query.m);
            }
        }
    }

    private PrologException exception(PrologError error, Query query) {
        return new PrologException(
                error.ball(), env.loader.wording.message(error.ball(), query.m.unwinder.backtrace(), null));
    }

    private void release(Machine machine) {
        if (machine != program.main()) {
            program.discard(machine);
        }
    }

    private void use(Machine next) {
        Machine previous = program.running();
        if (previous != next) {
            globals = globals == null ? env.state(SharedGlobals.class, SharedGlobals::new) : globals;
            globals.publish(previous);
            program.switchTo(next);
            globals.update(next);
        }
    }
}
