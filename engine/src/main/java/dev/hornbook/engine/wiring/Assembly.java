package dev.hornbook.engine.wiring;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.link.Tiering;
import dev.hornbook.engine.machine.Backtrace;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.Unwinder;
import dev.hornbook.engine.stream.StreamTable;
import dev.hornbook.engine.term.Message;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts an engine together from its parts. */
public final class Assembly {
    private Assembly() {}

    public static Environment assemble(
            SharedProgram program, Tiering tiering, StreamTable streams, @Nullable Consumer<Message> listener) {
        Environment env = new Environment(program, tiering, streams, listener, UnknownProcedures::new);
        Builtins.install(env);
        InPlace.install(program);
        program.supervision.abandoned = new AbandonedHandlers(env);
        return env;
    }

    private record AbandonedHandlers(Environment env) implements Consumer<Backtrace> {
        @Override
        public void accept(Backtrace running) {
            Message where = env.loader.wording.message(Unwinder.aborted().ball(), running, null);
            env.report(new Message(
                    Message.Severity.WARNING,
                    "a clean-up handler was abandoned, since it went on for too long after Stop",
                    where.span(),
                    where.backtrace()));
        }
    }
}
