package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.machine.Agent;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A goal on a machine of its own, which gives its answers one at a time to whichever thread asks. */
final class PrologEngine {
    final Machine m;
    final Mailbox mailbox;

    /** Null before the first answer is asked for. */
    Agent.@Nullable Run run;

    boolean busy;
    boolean exhausted;

    /** What passes between an engine and its caller. It does not keep the engine from being collected. */
    static final class Mailbox implements Roots {
        final WeakReference<PrologEngine> engine;

        /** {@code Template-Goal}, until it is started. */
        @Nullable
        StoredTerm goal;

        @Nullable
        StoredTerm posted;

        @Nullable
        StoredTerm yielded;

        /** How many engines are waiting for it, one for the other. */
        int depth;

        Mailbox(WeakReference<PrologEngine> engine) {
            this.engine = engine;
        }

        @Override
        public void markSymbols(Symbols symbols) {
            for (StoredTerm term : Arrays.asList(goal, posted, yielded)) {
                if (term != null) {
                    term.markSymbols(symbols);
                }
            }
        }
    }

    PrologEngine(Machine machine, StoredTerm goal, ReferenceQueue<PrologEngine> whenLost) {
        m = machine;
        Mailbox made = new Mailbox(new WeakReference<>(this, whenLost));
        made.goal = goal;
        mailbox = machine.privates.state(Mailbox.class, () -> made);
    }

    /** On its own machine: the next answer or yielded term, or null at the end. */
    @Nullable
    StoredTerm advance() {
        Agent.Run going = run;
        if (going == null) {
            long pair = m.store.load(Objects.requireNonNull(mailbox.goal));
            mailbox.goal = null;
            going = m.agent.open(m.argument(pair, 1), m.database.user, m.argument(pair, 0));
            run = going;
        }
        return !going.next() ? null : going.isPaused() ? mailbox.yielded : m.store.store(going.answer(), true);
    }

    /** On its own machine: runs the clean-up handlers that are left. */
    void finish() {
        Agent.Run going = run;
        run = null;
        exhausted = true;
        if (going != null) {
            going.close();
        }
    }
}
