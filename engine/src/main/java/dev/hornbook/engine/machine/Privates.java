package dev.hornbook.engine.machine;

import dev.hornbook.engine.database.LocalClauses;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What belongs to one Prolog thread or engine, beside its stacks: its tables, its thread-local clauses and the like. */
public final class Privates implements Roots {
    /** A state that is put away while another thread or engine runs. */
    public interface Swapped {
        void leave();

        void enter();
    }

    public final LocalClauses clauses = new LocalClauses();
    private final Map<Class<?>, Object> states = new HashMap<>(2);
    private final List<Swapped> swapped = new ArrayList<>(0);

    /** The state of a topic, made on first use. If it is {@link Roots}, it is marked. */
    public <T> T state(Class<T> type, Supplier<T> initial) {
        Object state = states.get(type);
        if (state == null) {
            state = initial.get();
            states.put(type, state);
            if (state instanceof Swapped own) {
                swapped.add(own);
            }
        }
        return type.cast(state);
    }

    public <T> @Nullable T find(Class<T> type) {
        return type.cast(states.get(type));
    }

    @Override
    public void markSymbols(Symbols symbols) {
        clauses.markSymbols(symbols);
        for (Object state : states.values()) {
            if (state instanceof Roots roots) {
                roots.markSymbols(symbols);
            }
        }
    }

    void leave() {
        for (Swapped state : swapped) {
            state.leave();
        }
    }

    void enter() {
        for (Swapped state : swapped) {
            state.enter();
        }
    }
}
