package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.EventDescriptor;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Unit;
import org.jspecify.annotations.Nullable;

/** Interprets one clause from any of its points. */
public final class InterpretedClause extends Client {
    private final Code code;
    private final Unit unit;
    private final Heat heat;
    private final @Nullable InterpretedProcedure procedure;
    private LinkedStep @Nullable [] steps;

    /** {@code procedure} is null for a clause that runs on its own. */
    public InterpretedClause(Code code, Unit unit, Heat heat, @Nullable InterpretedProcedure procedure) {
        this.code = code;
        this.unit = unit;
        this.heat = heat;
        this.procedure = procedure;
    }

    /** Has the steps made anew, since the machine has begun coroutining. */
    public void reset() {
        steps = null;
    }

    @Override
    public long run(Machine m, long descriptor) {
        int point = EventDescriptor.goal(descriptor);
        if (point > Point.NEXT_CLAUSE) {
            // A loop by failure enters its clause only once.
            heat.add(unit);
            return Interpreter.run(m, this, step(m, point));
        } else if (procedure != null) {
            return point == Point.START ? procedure.start(m, this, m.candidates) : procedure.retry(m);
        }
        heat.add(unit);
        return runBody(m);
    }

    long runBody(Machine m) {
        return Interpreter.run(m, this, step(m, Point.START));
    }

    long nextClause() {
        return code.descriptor + Point.NEXT_CLAUSE;
    }

    /** Whether a descriptor asks for the clauses after this one, and they are still to be interpreted. */
    boolean hasFailed(Machine m, long descriptor) {
        return descriptor == nextClause() && m.codes.leadsTo(descriptor, this);
    }

    /** Whether a descriptor is a point in its body, and that is still to be interpreted. */
    boolean goesOnAt(Machine m, long descriptor) {
        long point = descriptor - code.descriptor;
        return point > Point.NEXT_CLAUSE && point < Code.MAX_POINTS && m.codes.leadsTo(descriptor, this);
    }

    LinkedStep step(Machine m, int point) {
        LinkedStep[] made = steps;
        return (made != null ? made : assemble(m))[point];
    }

    private LinkedStep[] assemble(Machine m) {

        m.linkage().complete(code);
        steps = Assembler.assemble(m, code);
        return steps;
    }
}
