package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LRETURN;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/** Bytecode for the instructions of one clause, whose arguments are in their registers. */
final class ClauseTranslator {
    private final Bytecode out;
    private final Routes routes;
    private final Code code;
    private final boolean standsAlone;
    private final Operands operands;
    private final FrameSlots frame;
    private final TermTranslator terms;
    private final TestTranslator tests;
    private final Map<Point, Label> labels = new HashMap<>();
    private final Map<Point, DelayedChoice> conditions = new HashMap<>();
    private @Nullable DelayedChoice delayed;
    private int position;
    private @Nullable Module context;

    /** A clause that stands alone is entered with its procedure's choice point already pushed. */
    ClauseTranslator(Bytecode out, Routes routes, Code code, boolean standsAlone) {
        this.out = out;
        this.routes = routes;
        this.code = code;
        this.standsAlone = standsAlone;
        this.operands = new Operands(out, code);
        this.frame = new FrameSlots(out);
        this.terms = new TermTranslator(out, operands);
        this.tests = new TestTranslator(out, operands);
    }

    /** {@code dereferenced} is an argument that clause selection has dereferenced, or -1. */
    void translate(@Nullable DelayedChoice laterClauses, int dereferenced) {
        delayed = laterClauses;
        if (dereferenced >= 0) {
            operands.noteDereferenced(dereferenced);
        }
        position = 1;
        while (position < code.instructions.size() && !routes.isFull()) {
            Instruction instruction = code.instructions.get(position++);
            if (!data(instruction)) {
                control(instruction);
            }
        }
    }

    /** The instructions that can run while a choice point is delayed. False for any other. */
    private boolean data(Instruction instruction) {
        int[] in = instruction.operands;
        switch (instruction.opcode) {
            case GET_VARIABLE, PUT_VALUE -> {
                operands.push(in[0]);
                operands.define(instruction.target, operands.isBound(in[0]));
            }
            case GET_VALUE -> terms.getValue(in[0], in[1], bindingFailure());
            case GET_CONSTANT -> terms.getConstant(in[0], instruction.value, bindingFailure());
            case GET_STRUCTURE ->
                terms.getStructure(in[0], instruction.value, cells(Word.arity(instruction.value)), bindingFailure());
            case GET_TERM -> {
                Label failure = bindingFailure();
                out.machine().object(instruction.subject(StoredTerm.class), StoredTerm.class);
                operands.push(in[0]).call(Support.class, "unifyGround").jump(IFEQ, failure);
                operands.noteBinding();
            }
            case PUT_STRUCTURE ->
                terms.putStructure(instruction.target, instruction.value, cells(Word.address(instruction.value)));
            case PUT_VARIABLE -> {
                out.machine().call("newVariable");
                operands.define(instruction.target, false);
            }
            case PUT_FLOAT -> {
                out.machine().word(instruction.value).call(Double.class, "longBitsToDouble");
                out.call("newFloat");
                operands.define(instruction.target, true);
            }
            case PUT_TERM -> {
                out.machine().object(instruction.subject(StoredTerm.class), StoredTerm.class);
                out.call(Support.class, "load");
                operands.define(instruction.target, true);
            }
            case QUALIFY -> {
                out.machine().word(instruction.value);
                operands.push(in[0]).call("qualify");
                operands.define(instruction.target, true);
            }
            case SAVE -> {
                frame.slot((int) instruction.value);
                operands.push(in[0]).op(LASTORE);
            }
            case LOAD -> {
                frame.slot((int) instruction.value).op(LALOAD);
                operands.define(instruction.target, false);
            }
            case EVALUATE -> {
                out.machine();
                operands.push(in[0]).word(site(instruction)).call(Support.class, "evaluate");
                operands.define(instruction.target, true);
            }
            case FUNCTION -> tests.function(instruction, site(instruction));
            case TEST -> {
                if (instruction.label != null) {
                    return false;
                }
                tests.test(instruction, site(instruction), failure());
            }
            case ESCAPE -> escape(instruction);
            case CONTEXT -> {
                context = instruction.subject(Module.class);
                out.set("context", context.atom);
            }
            case GET_LEVEL -> {
                out.get(standsAlone ? "b0" : "b", int.class).op(I2L).shifted();
                operands.define(instruction.target, true);
            }
            case CUT -> cut(in[0]);
            case FAIL -> {
                out.jump(GOTO, failure());
                delayed = null;
            }
            case WAKE, CLEAN_UP -> wake(instruction);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void control(Instruction instruction) {
        if (delayed != null) {
            delayed.push();
            delayed = null;
        }
        switch (instruction.opcode) {
            case BLOCK -> block(instruction.label());
            case TEST -> tests.test(instruction, site(instruction), label(instruction.label()));
            case ALLOCATE -> frame.allocate(code.slots);
            case DEALLOCATE -> frame.deallocate();
            case SUCCESS -> out.set("cp", code.descriptor(instruction.label()));
            case CALL -> {
                out.set("cp", code.descriptor(instruction.label()));
                call(instruction.subject(Procedure.class), code.descriptor(instruction.label()));
            }
            case EXECUTE -> call(instruction.subject(Procedure.class), site(instruction));
            case END -> {
                frame.deallocate();
                out.jump(GOTO, routes.proceed);
            }
            case PROCEED -> out.jump(GOTO, routes.proceed);
            case CONTINUE -> out.jump(GOTO, label(instruction.label()));
            case TRY -> tryBranch(instruction);
            case RETRY -> {
                restore(instruction.site(), true);
                out.machine().word(code.descriptor(instruction.label())).call("setAlternative");
            }
            case TRUST -> trust(instruction.site());
            case GET_CHOICE -> {
                out.get("b", int.class).op(I2L).shifted();
                operands.define(instruction.target, true);
            }
            case SOFT_CUT -> {
                out.machine();
                operands.push(instruction.operands[0]).call("softCut");
            }
            default -> throw new IllegalStateException(instruction.opcode + " outside a structure");
        }
    }

    private void call(Procedure procedure, long site) {
        if (context != null
                && procedure.isPrimitive()
                && procedure.indicator.name().equals("call")) {
            routes.spill(procedure.arity, false);
            out.set("site", site).machine().object(context, Module.class).integer(procedure.arity - 1);
            out.call(Support.class, "metaCall").op(LRETURN);
        } else {
            routes.call(procedure, site);
        }
    }

    private void block(Point point) {
        operands.forget();
        frame.forget();
        out.at(label(point));
        if (point.kind == Point.Kind.CONTINUATION) {
            routes.enterAt(code.descriptor(point), label(point));
        }
    }

    private void tryBranch(Instruction instruction) {
        Point alternative = instruction.label();
        for (int register : alternative.liveRegisters) {
            operands.push(register).store(Locals.shadow(register));
        }
        DelayedChoice choice = new DelayedChoice(out, code.descriptor(alternative), alternative.liveRegisters, false);
        if (instruction.target == Instruction.NO_REGISTER) {
            choice.push();
        } else {
            out.get("b", int.class).op(I2L).shifted();
            operands.define(instruction.target, true);
            conditions.put(alternative, choice);
            delayed = choice;
        }
    }

    private void trust(Point alternative) {
        DelayedChoice choice = conditions.get(alternative);
        Label done = new Label();
        if (choice == null || choice.isEverPushed()) {
            restore(alternative, false);
            out.jump(GOTO, done);
        }
        if (choice != null) {
            choice.emitFailure(routes.backtrack);
            for (int register : alternative.liveRegisters) {
                out.load(Locals.shadow(register)).store(Locals.register(register));
            }
        }
        out.at(done);
    }

    private void restore(Point alternative, boolean stays) {
        routes.enterAt(code.descriptor(alternative), label(alternative));
        SavedWords.restore(out, Locals.of(alternative.liveRegisters, false), stays);
    }

    /** Any other construct pushes the delayed choice point, so a cut that finds one delayed is its own. */
    private void cut(int level) {
        if (delayed != null) {
            delayed.commit();
            delayed = null;
        } else {
            out.machine();
            operands.push(level).call("cut");
        }
    }

    private void escape(Instruction instruction) {
        Label failure = bindingFailure();
        for (int i = 0; i < instruction.operands.length; i++) {
            out.get("arguments", long[].class).integer(i);
            operands.push(instruction.operands[i]).op(LASTORE);
        }
        Primitive primitive =
                Objects.requireNonNull(instruction.subject(Procedure.class).primitive());
        out.set("site", site(instruction)).object(primitive, Primitive.Deterministic.class);
        out.machine().call(Primitive.Deterministic.class, "run").jump(IFEQ, failure);
        frame.forget();
        operands.noteBinding();
    }

    /** The interpreter takes over after the woken goals, so compiled code needs an exit here but no entry. */
    private void wake(Instruction instruction) {
        if (instruction.opcode == Opcode.WAKE && !routes.coroutining) {
            return;
        }
        Label done = new Label();
        out.get("woken", boolean.class).jump(IFEQ, done);
        if (delayed != null) {
            delayed.push();
        }
        for (int register : instruction.site().liveRegisters) {
            out.get("x", long[].class).integer(register);
            operands.push(register).op(LASTORE);
        }
        out.machine()
                .word(site(instruction))
                .call(Support.class, "suspend")
                .op(LRETURN)
                .at(done);
    }

    private List<Instruction> cells(int count) {
        position += count;
        return code.instructions.subList(position - count, position);
    }

    private Label failure() {
        return delayed == null ? routes.backtrack : delayed.failure();
    }

    private Label bindingFailure() {
        if (delayed != null) {
            delayed.mark();
        }
        return failure();
    }

    private long site(Instruction instruction) {
        return code.descriptor(instruction.site());
    }

    private Label label(Point point) {
        return labels.computeIfAbsent(point, unused -> new Label());
    }
}
