package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.E;
import static dev.hornbook.engine.routines.MachineLayout.FRAMES;
import static dev.hornbook.engine.x64.Condition.EQUAL;
import static dev.hornbook.engine.x64.Condition.LESS;
import static dev.hornbook.engine.x64.Condition.NOT_BELOW;
import static dev.hornbook.engine.x64.Condition.NOT_EQUAL;
import static dev.hornbook.engine.x64.Condition.NOT_NEGATIVE;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Encoder.Binary.COMPARE;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Stacks;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.routines.StackRoutines;
import dev.hornbook.engine.routines.StoredRoutines;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Encoder.Shift;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Native code for the instructions of one clause, whose arguments are in their registers. */
final class ClauseEncoder {
    private final UnitEncoder unit;
    private final Emitter out;
    private final Code code;
    private final ClauseState state;
    private final TermEncoder terms;
    private final Mark[] marks;
    private final PendingChoice[] choices;
    private final boolean standsAlone;
    private int position = 1;

    /** By the position of their {@code wake}. */
    private final Map<Integer, Sequel> sequels = new HashMap<>();

    /** The first {@code wake} since the present choice point has been pending, or -1. */
    private int wokenAt = -1;

    /** The instructions behind a {@code wake}, written once more for when the choice point has been pushed, and where they lead. */
    private record Sequel(int end, Mark rest) {}
    /** Whether a later instruction that was written together with this one may have taken over its register. */
    private boolean overwritten;

    /** A clause that stands alone is entered with its procedure's choice point pushed already. */
    ClauseEncoder(UnitEncoder unit, Code code, boolean standsAlone) {
        this.standsAlone = standsAlone;
        this.unit = unit;
        this.out = unit.out;
        this.code = code;
        this.state = new ClauseState(unit, code);
        this.terms = new TermEncoder(state);
        this.marks = new Mark[code.points.size()];
        this.choices = new PendingChoice[code.points.size()];
    }

    /** Writes the clause as far as the choice point for later clauses is pending. */
    void encodeStart(PendingChoice laterClauses) {
        position = 1;
        state.room = 0;
        state.pass(code.instructions.get(0), false);
        state.pending = laterClauses;
        while (state.pending != null) {
            step();
            join();
        }
    }

    void encodeRest() {
        while (position < code.instructions.size()) {
            step();
            join();
        }
        for (Map.Entry<Integer, Sequel> each : sequels.entrySet()) {
            Instruction wake = code.instructions.get(each.getKey());
            unit.enterAt(code, wake.site().index, out.here());
            state.room = 0;
            state.pass(wake, false);
            position = each.getKey() + 1;
            while (position < each.getValue().end) {
                step();
            }
            out.jump(each.getValue().rest);
        }
    }

    /** Pushes the pending choice point if the next instruction needs that, and else writes the instruction. */
    private void step() {
        Instruction instruction = code.instructions.get(position);
        boolean control = needsChoicePoint(instruction);
        if (control && state.pending != null) {
            state.pending.push();
            state.pending = null;
            return;
        }
        position++;
        if (control) {
            control(instruction);
        } else {
            state.beforeWriting(instruction.target);
            data(instruction);
        }
        state.pass(instruction, overwritten);
        overwritten = false;
    }

    private static boolean needsChoicePoint(Instruction instruction) {
        return switch (instruction.opcode) {
            case BLOCK,
                    ALLOCATE,
                    DEALLOCATE,
                    SUCCESS,
                    CALL,
                    EXECUTE,
                    END,
                    PROCEED,
                    CONTINUE,
                    TRY,
                    RETRY,
                    TRUST,
                    GET_CHOICE,
                    SOFT_CUT -> true;
            case TEST -> instruction.label != null;
            default -> false;
        };
    }

    private void data(Instruction instruction) {
        int[] in = instruction.operands;
        switch (instruction.opcode) {
            case GET_VARIABLE, PUT_VALUE -> state.copy(out.x(instruction.target), in[0]);
            case GET_VALUE -> terms.getValue(in[0], in[1]);
            case GET_CONSTANT -> terms.getConstant(in[0], instruction.value);
            case GET_STRUCTURE -> terms.getStructure(in[0], instruction.value, cells(Word.arity(instruction.value)));
            case GET_TERM -> getTerm(instruction);
            case PUT_STRUCTURE ->
                terms.putStructure(instruction.target, instruction.value, cells(Word.address(instruction.value)));
            case PUT_VARIABLE -> terms.putVariable(instruction.target);
            case PUT_FLOAT -> terms.putFloat(instruction.target, instruction.value);
            case PUT_TERM -> putTerm(instruction);
            case QUALIFY -> terms.qualify(instruction.target, in[0], instruction.value);
            case SAVE -> state.copy(slot(instruction.value), in[0]);
            case LOAD -> out.copy(out.x(instruction.target), slot(instruction.value));
            case EVALUATE -> new ArithmeticEncoder(state, instruction).evaluate();
            case FUNCTION -> function(instruction);
            case TEST -> new TestEncoder(state, instruction, state.failure()).encode();
            case ESCAPE -> new EscapeEncoder(state, instruction).encode();
            case CONTEXT -> out.put(out.at.context, instruction.subject(Module.class).atom);
            case GET_LEVEL -> level(instruction.target, standsAlone ? out.at.b0 : out.at.b);
            case CUT -> cut(in[0]);
            case FAIL -> {
                out.jump(state.failure());
                state.pending = null;
            }
            case WAKE, CLEAN_UP -> wake(instruction);
            default -> throw new IllegalStateException(instruction.opcode + " outside a structure");
        }
    }

    private void control(Instruction instruction) {
        switch (instruction.opcode) {
            case BLOCK -> block(instruction.label());
            case TEST -> new TestEncoder(state, instruction, mark(instruction.label())).encode();
            case ALLOCATE -> allocate();
            case DEALLOCATE -> deallocate();
            case SUCCESS -> out.put(out.at.cp, code.descriptor(instruction.label()));
            case CALL -> {
                out.put(out.at.cp, code.descriptor(instruction.label()));
                call(instruction.subject(Procedure.class), instruction.label());
            }
            case EXECUTE -> call(instruction.subject(Procedure.class), instruction.site());
            case END -> {
                deallocate();
                out.dispatch();
            }
            case PROCEED -> {
                out.move(RAX, out.at.cp);
                out.dispatch();
            }
            case CONTINUE -> out.jump(mark(instruction.label()));
            case TRY -> tryBranch(instruction);
            case RETRY -> {
                unit.enterAt(code, instruction.site().index, out.here());
                choice(instruction.site()).fetch(out.routines.restore);
                out.put(StackRoutines.part(RDX, 0), code.descriptor(instruction.label()));
            }
            case TRUST -> trust(instruction.site());
            case GET_CHOICE -> level(instruction.target, out.at.b);
            default -> {
                state.copy(RAX, instruction.operands[0]);
                out.call(out.routines.softCut);
            }
        }
    }

    private void call(Procedure procedure, Point site) {
        if (procedure.isPrimitive() && procedure.indicator.name().equals("call")) {
            out.put(out.at.site, code.descriptor(site));
            if (procedure.arity <= out.routines.closureCalls.size()) {
                out.jump(out.routines.closureCalls.get(procedure.arity - 1));
            } else {
                out.ask(Request.CALL, procedure.arity - 1);
            }
        } else {
            unit.goTo(procedure, code.descriptor(site));
        }
    }

    private void block(Point point) {
        state.room = 0;
        out.at(mark(point));
        if (point.kind == Point.Kind.CONTINUATION) {
            unit.enterAt(code, point.index, mark(point));
        }
    }

    private void allocate() {
        out.move32(RAX, out.at.frameTop);
        out.apply32(COMPARE, RAX, E);
        out.moveIf32(LESS, RAX, E);
        out.apply32(ADD, RAX, code.slots + Stacks.FRAME_HEADER);
        out.apply32(COMPARE, RAX, FRAMES.plus(out.at.length));
        out.askIf(NOT_BELOW, Request.GROW_FRAMES, 0);
        out.store(out.element(FRAMES, RAX, 0), E);
        out.move32(E, RAX);
        out.copy(out.element(FRAMES, E, -1), out.at.cp);
    }

    /** It leaves CP in RAX too. */
    private void deallocate() {
        out.copy(out.at.cp, out.element(FRAMES, E, -1));
        out.move32(E, out.element(FRAMES, E, 0));
    }

    private Memory slot(long index) {
        return out.element(FRAMES, E, -Stacks.FRAME_HEADER - (int) index);
    }

    private void level(int target, Memory choice) {
        out.move32(RAX, choice);
        out.shift(Shift.LEFT, RAX, Word.TAG_BITS);
        out.store(out.x(target), RAX);
    }

    private void tryBranch(Instruction instruction) {
        PendingChoice choice = choice(instruction.label());
        if (instruction.target == Instruction.NO_REGISTER) {
            choice.push();
        } else {
            state.pending = choice;
            state.beforeWriting(instruction.target);
            level(instruction.target, out.at.b);
            choices[instruction.label().index] = choice;
        }
    }

    private void trust(Point alternative) {
        PendingChoice condition = choices[alternative.index];
        Mark done = new Mark();
        if (condition == null || condition.isEverPushed()) {
            unit.enterAt(code, alternative.index, out.here());
            choice(alternative).fetch(out.routines.take);
            out.jump(done);
        }
        if (condition != null) {
            condition.encodeFailure();
        }
        out.at(done);
    }

    private PendingChoice choice(Point alternative) {
        return new PendingChoice(unit, code, alternative.index, alternative.liveRegisters, PendingChoice.Kind.BRANCH);
    }

    /** Any other construct pushes the pending choice point, so a cut that finds one pending is its own. */
    private void cut(int level) {
        if (state.pending != null) {
            state.pending.commit();
            state.pending = null;
        } else {
            state.copy(RAX, level);
            out.call(out.routines.cut);
            state.room = 0;
        }
    }

    /** After the woken goals no choice point is pending, so if one is now, the clause goes on in a {@link Sequel}. */
    private void wake(Instruction instruction) {
        if (instruction.opcode == Opcode.WAKE && !unit.coroutining) {
            return;
        }
        Mark woken = new Mark();
        Point site = instruction.site();
        out.test8(out.at.woken, 1);
        out.jumpIf(NOT_EQUAL, woken);
        out.aside(woken);
        if (state.pending != null) {
            state.pending.push();
        }
        if (site.hasFrame) {
            // The real CP is in the frame; this one tells the collector which slots are live.
            out.put(out.at.cp, code.descriptor(site));
        }
        unit.suspend(Request.SUSPEND.number(0), code.descriptor(site), site.liveRegisters);
        out.back();
        if (state.pending == null) {
            unit.enterAt(code, site.index, out.here());
            state.room = 0;
        } else if (unit.coroutining && wokenAt < 0) {
            wokenAt = position - 1;
        }
    }

    /** Notes where the code with a pending choice point has ended, if it has a sequel. */
    private void join() {
        if (wokenAt >= 0 && state.pending == null) {
            sequels.put(wokenAt, new Sequel(position, out.here()));
            state.room = 0;
            wokenAt = -1;
        }
    }

    private void function(Instruction instruction) {
        WideProduct product = WideProduct.startingAt(state, position - 1);
        if (product == null) {
            new ArithmeticEncoder(state, instruction).function();
        } else {
            position += product.encode() - 1;
            overwritten = true;
        }
    }

    private void getTerm(Instruction instruction) {
        Mark done = new Mark();
        state.beforeBinding();
        if (pointToCells(instruction)) {
            state.copy(RAX, instruction.operands[0]);
            out.call(out.routines.unifyGround);
            out.test(RAX, RAX);
            out.jumpIf(NOT_NEGATIVE, done);
        }
        state.copy(RAX, instruction.operands[0]);
        askWithTerm(Request.UNIFY_TERM);
        out.at(done);
        out.jumpIf(EQUAL, state.failure());
    }

    private void putTerm(Instruction instruction) {
        if (pointToCells(instruction)) {
            out.call(out.routines.loadGround);
        } else {
            askWithTerm(Request.LOAD_TERM);
        }
        out.store(out.x(instruction.target), RAX);
    }

    /** Puts the cells of a ground term beside the code, points RDX to them, and makes room for a copy; false if it is too large. */
    private boolean pointToCells(Instruction instruction) {
        StoredTerm term = instruction.subject(StoredTerm.class);
        if (term.tangled || term.cells.length > StoredRoutines.MAX_CELLS) {
            return false;
        }
        state.reserve(term.cells.length);
        out.address(RDX, unit.cells(term));
        return true;
    }

    private void askWithTerm(Request request) {
        out.set(RCX, code.descriptor);
        out.set(RDX, position - 1L);
        state.ask(request, 0);
    }

    private List<Instruction> cells(int count) {
        int target = code.instructions.get(position - 1).target;
        position += count;
        List<Instruction> cells = code.instructions.subList(position - count, position);
        for (Instruction cell : cells) {
            state.beforeWriting(cell.target);
            overwritten |= cell.target == target;
        }
        return cells;
    }

    private Mark mark(Point point) {
        if (marks[point.index] == null) {
            marks[point.index] = new Mark();
        }
        return marks[point.index];
    }
}
