package dev.hornbook.engine.debug;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import java.util.Set;

/** Takes the wrappers of a debug run off a goal that a library is about to show. */
public final class Unwrapping {
    private static final Set<String> CONTROL = Set.of(",", ";", "|", "->", "*->", ":", ">>", "^");

    private final Machine m;

    /** Bounds the recursion, and ends the walk of a cyclic term. */
    private int budget = 1000;

    private Unwrapping(Machine machine) {
        m = machine;
    }

    public static long plain(Machine machine, long goal) {
        return new Unwrapping(machine).strip(machine.deref(goal), false);
    }

    /** Wrappers stand only below control constructs and among the arguments of a wrapped goal. */
    private long strip(long term, boolean wrapped) {
        if (Word.tag(term) != Word.STRUCT || budget-- <= 0) {
            return term;
        }
        long functor = m.functorOf(term);
        String name = m.symbols.text(Word.name(functor));
        if (name.equals(Instrumenter.WRAPPER) && Word.arity(functor) == 2) {
            return strip(m.argument(term, 1), true);
        } else if (!wrapped && !CONTROL.contains(name)) {
            return term;
        }
        long[] arguments = new long[Word.arity(functor)];
        boolean changed = false;
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = strip(m.argument(term, i), false);
            changed |= arguments[i] != m.argument(term, i);
        }
        return changed ? m.compound(Word.name(functor), arguments) : term;
    }
}
