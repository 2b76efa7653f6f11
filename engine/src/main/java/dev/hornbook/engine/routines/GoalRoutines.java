package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_LESS;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Condition;
import dev.hornbook.engine.x64.Mark;

/** Writes the {@link Routines} for the simplest goals, which a clause has in line but {@code call/N} enters like any procedure. */
final class GoalRoutines {
    /** The routines' own word. */
    private static final int DESCRIPTOR = 0;

    private final Emitter out;
    private final Mark java = new Mark();
    private final Mark succeeded = new Mark();
    private final Mark failed = new Mark();

    GoalRoutines(Emitter out) {
        this.out = out;
    }

    void write() {
        comparison(StandIn.EQUAL, EQUAL);
        comparison(StandIn.NOT_EQUAL, NOT_EQUAL);
        comparison(StandIn.LESS, LESS);
        comparison(StandIn.GREATER, GREATER);
        comparison(StandIn.AT_MOST, NOT_GREATER);
        comparison(StandIn.AT_LEAST, NOT_LESS);
        out.routines.begin(StandIn.UNIFY, out);
        out.object(RDX, out.at.database);
        out.test8(RDX.plus(out.at.objects.occursCheck), 1);
        out.jumpIf(NOT_EQUAL, out.routines.leave);
        out.countCall(out.routines.leave);
        out.move(RAX, FIRST_X.get(0));
        out.move(RDX, FIRST_X.get(1));
        out.unify(failed);
        out.jump(succeeded);
        out.routines.begin(StandIn.IS, out);
        out.store(out.scratch(DESCRIPTOR), RAX);
        evaluate(1);
        out.countCall(java);
        out.move(RDX, FIRST_X.get(0));
        out.unify(failed);
        out.jump(succeeded);
        out.at(java);
        out.move(RAX, out.scratch(DESCRIPTOR));
        out.jump(out.routines.leave);
        out.routines.begin(StandIn.TRUE, out);
        out.countCall(out.routines.leave);
        out.at(succeeded);
        out.move(RAX, out.at.cp);
        out.dispatch();
        out.at(failed);
        out.backtrack();
    }

    /** Only of small integers. */
    private void comparison(StandIn goal, Condition holds) {
        out.routines.begin(goal, out);
        out.store(out.scratch(DESCRIPTOR), RAX);
        evaluate(0);
        out.move(R13, RAX);
        evaluate(1);
        out.countCall(java);
        out.compare(R13, RAX);
        out.jumpIf(holds, succeeded);
        out.jump(failed);
    }

    private void evaluate(int argument) {
        out.move(RAX, FIRST_X.get(argument));
        out.call(out.routines.evaluateSmall);
        out.compare(RAX, Word.NONE);
        out.jumpIf(EQUAL, java);
    }
}
