package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.GREATER;
import static dev.hornbook.engine.x64.Condition.NOT_GREATER;
import static dev.hornbook.engine.x64.Encoder.Binary.AND;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Encoder.Binary.SUBTRACT;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.code.Definition;
import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.MachineLayout.Stacked;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.routines.StackRoutines;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The entry of a static procedure, and the way from clause to clause. The set of clauses that are left is in the machine. */
final class ProcedureEncoder {
    private static final int FEW_FOLLOWERS = 4;

    private final UnitEncoder unit;
    private final Emitter out;
    private final Definition definition;
    private final int arity;
    private final int[] arguments;
    private final ClauseStart[] clauses;
    private final Mark anyFollower = new Mark();
    private long distantFollowers;

    ProcedureEncoder(UnitEncoder unit, Definition definition) {
        this.unit = unit;
        this.out = unit.out;
        this.definition = definition;
        this.arity = definition.procedure.arity;
        this.arguments = new int[arity];
        for (int i = 0; i < arity; i++) {
            arguments[i] = i;
        }
        this.clauses = new ClauseStart[definition.codes.size()];
        for (int i = 0; i < clauses.length; i++) {
            clauses[i] = new ClauseStart();
        }
    }

    void encode() {
        entry();
        new SelectionEncoder(out, definition.selection, clauses, unit.backtrack).encode();
        for (int i = 0; i < clauses.length; i++) {
            clause(definition.codes.get(i), clauses[i]);
        }
        if (distantFollowers != 0) {
            out.at(anyFollower);
            goToFirst(distantFollowers);
        }
    }

    private void entry() {
        Mark due = new Mark();
        out.apply32(COMPARE, H, out.at.limit);
        out.jumpIf(GREATER, due);
        out.aside(due);

        unit.suspend(Request.INTERRUPT.number(arity), definition.procedure.entry, arguments);
        out.back();
        out.apply(SUBTRACT, out.stacked(Stacked.CALLS_LEFT), 1);
        out.askIf(NOT_GREATER, Request.PAUSE, 0);
    }

    private void clause(Code code, ClauseStart start) {

        ClauseEncoder clause = new ClauseEncoder(unit, code, false);
        PendingChoice later = new PendingChoice(unit, code, Point.NEXT_CLAUSE, arguments, PendingChoice.Kind.CLAUSES);
        Mark rest = new Mark();
        out.at(start.either);
        if (start.followers != 0) {
            if (start.canBeLast) {
                out.test(RDX, RDX);
                out.jumpIf(EQUAL, start.alone);
            }
            out.at(start.withOthers);
            out.store(out.at.candidates, RDX);
            clause.encodeStart(later);
            out.jump(rest);
        }
        if (start.canBeLast || start.followers == 0) {
            out.at(start.alone);
            clause.encodeStart(new PendingChoice(unit, code, Point.NEXT_CLAUSE, arguments, PendingChoice.Kind.NONE));
        }
        out.at(rest);
        clause.encodeRest();
        if (start.followers != 0) {
            nextClause(code, later, start.followers);
        }
    }

    private void nextClause(Code code, PendingChoice later, long followers) {
        Mark next = new Mark();
        if (later.isEverPushed()) {
            unit.enterAt(code, Point.NEXT_CLAUSE, out.here());
            later.fetch(out.routines.take);
            out.move(RAX, StackRoutines.saved(arity));
            out.shift(Shift.RIGHT, RAX, Word.TAG_BITS);
            out.jump(next);
        }
        later.encodeFailure();
        out.move(RAX, out.at.candidates);
        out.at(next);
        if (Long.bitCount(followers) > FEW_FOLLOWERS) {
            distantFollowers |= followers;
            out.jump(anyFollower);
        } else {
            goToFirst(followers);
        }
    }

    /** Takes the first clause from the set in RAX. */
    private void goToFirst(long possible) {
        out.address(RDX, RAX.plus(-1));
        out.apply(AND, RDX, RAX);
        NavigableMap<Long, Mark> cases = new TreeMap<>();
        for (long rest = possible; rest != 0; rest &= rest - 1) {
            cases.put((long) Long.numberOfTrailingZeros(rest), clauses[Long.numberOfTrailingZeros(rest)].either);
        }
        Mark first = cases.pollFirstEntry().getValue();
        if (!cases.isEmpty()) {
            out.lowestBit(RAX, RAX);
        }
        out.select(RAX, cases, first);
    }
}
