package dev.hornbook.engine.wrappers;

import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Continuation;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Word;
import java.util.Arrays;

/**
 * A frame does not keep the arguments of its call. A procedure whose running calls a program looks for, with {@code
 * parent_goal}, gets a wrapper that keeps each goal in a frame of its own.
 */
public final class KeptGoals {
    private static final int GOAL = 1;

    private final SharedProgram program;
    private final long leaving;

    private record Keeper(Procedure procedure, long leaving) implements Procedure.Wrapper {
        @Override
        public long enter(Heap caller, long clauses) {
            Machine m = (Machine) caller;
            long name = Word.name(procedure.functor);
            long goal = procedure.arity == 0 ? name : m.compound(name, Arrays.copyOf(m.x, procedure.arity));
            m.allocateNative(GOAL, leaving);
            m.setSlot(GOAL, goal);
            return clauses;
        }
    }

    public KeptGoals(SharedProgram program) {
        this.program = program;
        leaving = program.codes.add(new Client() {
            @Override
            public long run(Machine m, long descriptor) {
                m.deallocate();
                return m.cp;
            }
        });
    }

    /** Holds for the calls from now on. A procedure that has a wrapper already is left as it is. */
    public void keep(Procedure procedure) {
        if (procedure.wrapper() == null && !procedure.module.library) {
            program.database.wrap(procedure, new Keeper(procedure, leaving));
        }
    }

    public static boolean isKept(Procedure procedure) {
        return procedure.wrapper() instanceof Keeper;
    }

    /** How many kept calls are running. */
    public long count(Machine m) {
        long[] count = {0};
        Continuation.find(m, leaving, GOAL, kept -> {
            count[0]++;
            return false;
        });
        return count[0];
    }

    /** Unifies a goal with the innermost running call of its procedure, after so many kept calls. Gives how many lie within it, or -1. */
    public long unifyInnermost(Machine m, long goal, long skipped) {
        long[] found = {Word.NONE};
        long[] place = {-1};
        Continuation.find(m, leaving, GOAL, kept -> {
            place[0]++;
            found[0] = place[0] >= skipped && m.functorOf(m.deref(kept)) == m.functorOf(goal) ? kept : Word.NONE;
            return found[0] != Word.NONE;
        });
        return found[0] != Word.NONE && m.unify(goal, found[0]) ? place[0] : -1;
    }
}
