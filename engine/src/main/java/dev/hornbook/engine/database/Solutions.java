package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import java.util.Iterator;
import java.util.function.Predicate;

/**
 * The candidate answers of a nondeterministic built-in. The machine restores the arguments and undoes bindings
 * between candidates. The heap may be collected in between, so an implementation keeps no word that has an address,
 * and an atom or blob word only if it marks it.
 */
public interface Solutions extends Roots, ChoiceResource {
    /** Whether a candidate is left. Also asked after a success, to leave no choice point behind the last answer. */
    boolean hasNext();

    /** Unifies the arguments with the next candidate. */
    boolean tryNext();

    /** Whether {@link #close} must be called as soon as no more candidates are wanted: at a cut or exception too. */
    default boolean needsClosing() {
        return false;
    }

    @Override
    default void close() {}

    @Override
    default void markSymbols(Symbols symbols) {}

    static <T> Solutions of(Iterable<T> candidates, Predicate<T> attempt) {
        Iterator<T> remaining = candidates.iterator();
        return new Solutions() {
            @Override
            public boolean hasNext() {
                return remaining.hasNext();
            }

            @Override
            public boolean tryNext() {
                return attempt.test(remaining.next());
            }
        };
    }

    /** One answer, whose bindings are already made, or none. */
    static Solutions once(boolean succeeded) {
        return succeeded ? Settled.SUCCESS : Settled.FAILURE;
    }

    /** An outcome that needs no choice point. */
    enum Settled implements Solutions {
        SUCCESS,
        FAILURE;

        @Override
        public boolean hasNext() {
            return false;
        }

        @Override
        public boolean tryNext() {
            return false;
        }
    }
}
