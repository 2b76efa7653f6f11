package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.EventDescriptor;
import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Counting;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.term.PrologError;
import org.jspecify.annotations.Nullable;

/** Runs a built-in or foreign predicate that is called rather than run in place. */
public final class PrimitiveClient extends Client {
    private final Procedure procedure;
    private final Primitive primitive;
    private final int arity;
    private final @Nullable StandIn standIn;

    public PrimitiveClient(Procedure procedure, Primitive primitive) {
        this.procedure = procedure;
        this.primitive = primitive;
        this.arity = procedure.arity;
        this.standIn = standInFor(procedure);
    }

    @Override
    public @Nullable StandIn standIn() {
        return standIn;
    }

    private static @Nullable StandIn standInFor(Procedure procedure) {
        if (procedure.module.parent != null || procedure.wrapper() != null) {
            return null;
        }
        return switch (procedure.indicator.toString()) {
            case "catch/3" -> StandIn.CATCH;
            case "between/3" -> StandIn.BETWEEN;
            case "clause/2" -> StandIn.CLAUSE;
            case "retract/1" -> StandIn.RETRACT;
            case "is/2" -> StandIn.IS;
            case "true/0" -> StandIn.TRUE;
            case "=/2" -> StandIn.UNIFY;
            case "=:=/2" -> StandIn.EQUAL;
            case "=\\=/2" -> StandIn.NOT_EQUAL;
            case "</2" -> StandIn.LESS;
            case ">/2" -> StandIn.GREATER;
            case "=</2" -> StandIn.AT_MOST;
            case ">=/2" -> StandIn.AT_LEAST;
            default -> null;
        };
    }

    @Override
    public long run(Machine m, long descriptor) {
        boolean again = EventDescriptor.goal(descriptor) == Point.NEXT_CLAUSE;
        if (again) {
            m.restore();
        }
        if (m.h > m.limit) {
            return m.interrupt(descriptor, again ? 0 : arity);
        }
        m.countInference();
        if (standIn == StandIn.BETWEEN && !again && Counting.begin(m)) {
            return m.cp;
        }
        long[] arguments = m.arguments;
        for (int i = 0; i < arity; i++) {
            arguments[i] = again ? m.saved(i) : m.x[i];
        }
        try {
            if (again) {
                return resume(m, m.attachment(m.b, Solutions.class));
            } else if (primitive instanceof Primitive.Control control) {
                return control.enter(m);
            } else if (primitive instanceof Primitive.Deterministic deterministic) {
                return deterministic.run(m) ? m.cp : m.alternative();
            }
            return start(m, ((Primitive.Nondeterministic) primitive).start(m), descriptor);
        } catch (PrologError error) {
            return m.unwinder.raiseFrom(procedure, error);
        }
    }

    private long start(Machine m, Solutions solutions, long descriptor) {
        if (solutions instanceof Solutions.Settled) {
            return solutions == Solutions.Settled.SUCCESS ? m.cp : m.alternative();
        }
        m.pushChoice(descriptor + Point.NEXT_CLAUSE, arity);
        for (int i = 0; i < arity; i++) {
            m.save(i, m.arguments[i]);
        }
        m.attach(solutions);
        if (solutions.needsClosing()) {
            m.cleanups.guard();
        }
        return resume(m, solutions);
    }

    /** One candidate at a time: between two, the machine can stop and collect. */
    private static long resume(Machine m, Solutions solutions) {
        boolean any = solutions.hasNext();
        boolean found = any && solutions.tryNext();
        if (!any || !solutions.hasNext()) {
            if (solutions.needsClosing()) {
                m.cleanups.popGuarded();
            } else {
                m.popChoice();
            }
        }
        return found ? m.cp : m.alternative();
    }
}
