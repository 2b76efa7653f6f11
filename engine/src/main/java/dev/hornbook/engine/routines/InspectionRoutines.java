package dev.hornbook.engine.routines;

import static dev.hornbook.engine.routines.MachineLayout.FIRST_X;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.routines.MachineLayout.X;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.NEGATIVE;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.R13;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.database.Callees;
import dev.hornbook.engine.interpret.Inspection;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Register;

/** Writes the {@link Routines} that begin an {@link Inspection} whose procedure is among the {@link Callees}. It goes on as a table does. */
final class InspectionRoutines {
    /** The routines' own words, above those of a table: what Java needs to begin after all, and the module as its row has it. */
    private static final int CALLED = 100;

    private static final int FIRST = CALLED + 1;
    private static final int SECOND = CALLED + 2;
    private static final int CONTEXT = CALLED + 3;
    private static final int MODULE = CALLED + 4;

    private static final Register HEAD = FIRST_X.get(0);
    private static final Register BODY = FIRST_X.get(1);

    private final Emitter out;
    private final MachineLayout at;
    private final TableRoutines table;
    private final Mark java = new Mark();

    InspectionRoutines(Emitter out, TableRoutines table) {
        this.out = out;
        this.at = out.at;
        this.table = table;
    }

    void write() {
        Mark begun = new Mark();
        begin(StandIn.RETRACT);
        out.set(BODY, Names.TRUE);
        out.set(R13, Callees.ERASED);
        out.jump(at.references.cards() == 0 ? java : begun);
        begin(StandIn.CLAUSE);
        checkBody();
        out.set(R13, Callees.READ);
        out.at(begun);
        findProcedure();
        spread();
        table.search(java);
        out.at(java);
        out.move(HEAD, out.scratch(FIRST));
        out.move(BODY, out.scratch(SECOND));
        out.copy(at.context, out.scratch(CONTEXT));
        out.move(RAX, out.scratch(CALLED));
        out.jump(out.routines.leave);
        table.retry(StandIn.INSPECTION_RETRY);
    }

    private void begin(StandIn client) {
        out.routines.begin(client, out);
        out.store(out.scratch(CALLED), RAX);
        out.store(out.scratch(FIRST), HEAD);
        out.store(out.scratch(SECOND), BODY);
        out.copy(out.scratch(CONTEXT), at.context);
    }

    /** Java raises the error for one that cannot be called. */
    private void checkBody() {
        Mark fine = new Mark();
        out.followInLine(BODY, fine);
        out.testCompound(BODY);
        out.jumpIf(EQUAL, fine);
        out.compare(BODY, Names.TRUE);
        out.jumpIf(NOT_EQUAL, java);
        out.at(fine);
    }

    /** R13 says what the clauses are wanted for. The head's functor is then in RDX. */
    private void findProcedure() {
        ControlRoutines calls = new ControlRoutines(out);
        calls.functorOfClosure(HEAD, java);
        out.compare(RDX, Names.RULE);
        out.jumpIf(EQUAL, java);
        out.apply(ADD, R13, at.context);
        out.store(out.scratch(MODULE), R13);
        out.move(RAX, RDX);
        calls.findCallee(out.scratch(MODULE), java);
        out.store(out.scratch(TableRoutines.RETRY), RAX);
        out.move(RCX, out.element(RCX, Callees.NUMBER));
        out.object(RAX, at.database);
        out.object(RAX, RAX.plus(at.objects.callees));
        out.object(RAX, RAX.plus(at.objects.inspected));
        out.object(TableRoutines.LIST, out.objectAt(RAX, RCX));
    }

    /** Puts the head's arguments and the body in the machine's registers. */
    private void spread() {
        Mark done = new Mark();
        out.address32(RDX, RDX.plus(-Word.FUNCTOR));
        out.store(out.scratch(TableRoutines.ARGUMENT_BYTES), RDX);
        out.store(X.plus(RDX, at.start), BODY);
        out.apply(ADD, HEAD, HEAP);
        Mark again = out.here();
        out.apply(SUBTRACT, RDX, Long.BYTES);
        out.jumpIf(NEGATIVE, done);
        out.copy(X.plus(RDX, at.start), HEAD.plus(RDX, at.start + Long.BYTES - Word.STRUCT));
        out.jump(again);
        out.at(done);
    }
}
