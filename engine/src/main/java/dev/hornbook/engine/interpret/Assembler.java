package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import java.util.Objects;

/** Turns a clause's instructions into linked {@link Step}s, from the last to the first. */
final class Assembler {
    private final Machine m;
    private final Code code;
    private final Step[] atPoint;
    private final Step failure = new Step();

    private Assembler(Machine machine, Code code) {
        this.m = machine;
        this.code = code;
        this.atPoint = new Step[code.points.size()];
        failure.kind = Step.FAIL;
    }

    /** The step at which each point goes on, by GI. */
    static Step[] assemble(Machine machine, Code code) {
        Assembler assembler = new Assembler(machine, code);
        Step next = assembler.failure;
        for (int i = code.instructions.size() - 1; i >= 0; i--) {
            next = assembler.step(code.instructions.get(i), next);
        }
        return assembler.atPoint;
    }

    private Step step(Instruction instruction, Step next) {
        Opcode opcode = instruction.opcode;
        if (opcode == Opcode.BLOCK) {
            atPoint[instruction.label().index] = next;
            return next;
        } else if (opcode == Opcode.CONTINUE) {
            return atPoint[instruction.label().index];
        } else if (opcode == Opcode.WAKE || opcode == Opcode.CLEAN_UP) {
            atPoint[instruction.site().index] = next;
            if (opcode == Opcode.WAKE && !m.program.coroutining) {
                return next;
            }
        }
        Step step = new Step();
        step.next = next;
        step.target = instruction.target;
        step.value = instruction.value;
        step.descriptor = instruction.site == null ? 0 : code.descriptor(instruction.site);
        int[] operands = instruction.operands;
        step.a = operands.length > 0 ? Math.max(operands[0], Step.CONSTANT) : Step.CONSTANT;
        step.b = operands.length > 1 ? Math.max(operands[1], Step.CONSTANT) : Step.CONSTANT;
        long first = operands.length > 0 && operands[0] < 0 ? code.constant(operands[0]) : 0;
        step.second = operands.length > 1 && operands[1] < 0 ? code.constant(operands[1]) : 0;
        if (opcode == Opcode.SAVE || opcode == Opcode.QUALIFY) {
            step.second = instruction.value;
        }
        if (operands.length > 0 && operands[0] < 0) {
            step.value = first;
        }
        step.kind = kind(instruction, step);
        return step;
    }

    private int kind(Instruction instruction, Step step) {
        return switch (instruction.opcode) {
            case GET_VARIABLE, PUT_VALUE -> step.a == Step.CONSTANT ? Step.PUT_CONSTANT : Step.MOVE;
            case GET_VALUE -> Step.GET_VALUE;
            case GET_CONSTANT -> Step.GET_CONSTANT;
            case GET_STRUCTURE -> structure(step, step.value == Names.CONS ? Step.GET_LIST : Step.GET_STRUCTURE);
            case PUT_STRUCTURE -> structure(step, Step.PUT_STRUCTURE);
            case GET_TERM, PUT_TERM -> {
                step.term = instruction.subject(StoredTerm.class);
                yield instruction.opcode == Opcode.GET_TERM ? Step.GET_TERM : Step.PUT_TERM;
            }
            case UNIFY_VARIABLE, SET_VARIABLE -> Step.CELL_VARIABLE;
            case UNIFY_VALUE, SET_VALUE -> step.a == Step.CONSTANT ? Step.CELL_CONSTANT : Step.CELL_VALUE;
            case UNIFY_CONSTANT, SET_CONSTANT -> Step.CELL_CONSTANT;
            case UNIFY_VOID, SET_VOID -> Step.CELL_VOID;
            case SET_SUBTERM -> Step.CELL_SUBTERM;
            case PUT_VARIABLE -> Step.PUT_VARIABLE;
            case PUT_FLOAT -> Step.PUT_FLOAT;
            case QUALIFY -> Step.QUALIFY;
            case SAVE -> Step.SAVE;
            case LOAD -> Step.LOAD;
            case EVALUATE -> Step.EVALUATE;
            case FUNCTION -> {
                step.function = instruction.subject(Function.class);
                Function.Shortcut shortcut = step.function.shortcut();
                yield shortcut == Function.Shortcut.ADD
                        ? Step.ADD
                        : shortcut == Function.Shortcut.SUBTRACT ? Step.SUBTRACT : Step.FUNCTION;
            }
            case TEST -> test(instruction, step);
            case ESCAPE -> escape(instruction, step);
            case ALLOCATE -> {
                step.a = code.slots;
                yield Step.ALLOCATE;
            }
            case DEALLOCATE -> Step.DEALLOCATE;
            case CONTEXT -> {
                step.value = instruction.subject(Module.class).atom;
                yield Step.CONTEXT;
            }
            case CALL, EXECUTE -> {
                step.value = m.linkage().entry(instruction.subject(Procedure.class));
                yield instruction.opcode == Opcode.CALL ? labelled(instruction, step, Step.CALL) : Step.EXECUTE;
            }
            case PROCEED -> Step.PROCEED;
            case END -> Step.END;
            case SUCCESS -> labelled(instruction, step, Step.SUCCESS);
            case FAIL -> Step.FAIL;
            case TRY, RETRY -> {
                step.registers = instruction.label().liveRegisters;
                yield labelled(instruction, step, instruction.opcode == Opcode.TRY ? Step.TRY : Step.RETRY);
            }
            case TRUST -> {
                step.registers = instruction.site().liveRegisters;
                yield Step.TRUST;
            }
            case GET_LEVEL -> Step.GET_LEVEL;
            case GET_CHOICE -> Step.GET_CHOICE;
            case CUT -> Step.CUT;
            case SOFT_CUT -> Step.SOFT_CUT;
            case WAKE, CLEAN_UP -> Step.WAKE;
            case BLOCK, CONTINUE -> throw new IllegalStateException("no step");
        };
    }

    private int labelled(Instruction instruction, Step step, int kind) {
        step.descriptor = code.descriptor(instruction.label());
        return kind;
    }

    private static int structure(Step step, int kind) {
        step.other = step.next;
        while (step.next.kind >= Step.CELL_VARIABLE) {
            step.next = step.next.next;
        }
        if (kind == Step.GET_LIST
                && step.other.kind == Step.CELL_VARIABLE
                && step.other.next.kind == Step.CELL_VARIABLE) {
            step.target = step.other.target;
            step.b = step.other.next.target;
            return Step.GET_LIST_VARIABLES;
        }
        return kind;
    }

    /** For a comparison, bits 0, 1 and 2 of the target say whether it holds for less, equal and greater. */
    private int test(Instruction instruction, Step step) {
        Test test = instruction.subject(Test.class);
        step.test = test;
        step.other = instruction.label == null ? failure : atPoint[instruction.label.index];
        if (!test.isArithmetic()) {
            return Step.TEST;
        }
        step.target = (test.holds(-1) ? 1 : 0) | (test.holds(0) ? 2 : 0) | (test.holds(1) ? 4 : 0);
        return Step.COMPARE;
    }

    private int escape(Instruction instruction, Step step) {
        step.primitive = (Primitive.Deterministic)
                Objects.requireNonNull(instruction.subject(Procedure.class).primitive());
        step.registers = instruction.operands;
        step.constants = new long[step.registers.length];
        for (int i = 0; i < step.registers.length; i++) {
            step.constants[i] = step.registers[i] < 0 ? code.constant(step.registers[i]) : 0;
        }
        m.program.requireRegisters(step.registers.length);
        return Step.ESCAPE;
    }
}
