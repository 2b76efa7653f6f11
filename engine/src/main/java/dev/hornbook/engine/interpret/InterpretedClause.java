package dev.hornbook.engine.interpret;

import dev.hornbook.engine.code.Unit;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Interprets one clause from any of its points. */
public final class InterpretedClause extends Client {
    private final Code code;
    private final Unit unit;
    private final Heat heat;
    private final @Nullable InterpretedProcedure procedure;
    private long @Nullable [] steps;
    private Object[] subjects = {};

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
        return Interpreter.run(m, this, descriptor);
    }

    /** Prepares for going on at a point, and returns the clause that is to run: this one, or after a failure the next. */
    InterpretedClause resume(Machine m, int point) {
        if (point > Point.NEXT_CLAUSE || procedure == null) {
            // A loop by failure enters its clause only once, so each return counts too.
            heat.add(unit);
            return this;
        }
        return point == Point.START ? procedure.start(m, this, m.candidates) : procedure.advance(m);
    }

    long nextClause() {
        return code.descriptor + Point.NEXT_CLAUSE;
    }

    long[] steps(Machine m) {
        long[] made = steps;
        return made != null ? made : assemble(m);
    }

    Object subject(int index) {
        return subjects[index];
    }

    private long[] assemble(Machine m) {
        m.linkage().complete(code);
        Assembler assembler = new Assembler(m, code);
        long[] made = assembler.steps();
        subjects = assembler.subjects();
        steps = made;
        return made;
    }
}
