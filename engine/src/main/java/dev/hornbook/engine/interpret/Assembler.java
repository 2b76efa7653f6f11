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
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.Objects;

/** Turns a clause's instructions into linked {@link LinkedStep}s, from the last to the first. */
final class Assembler {
    private static final long NO_CELL = Cells.of(Cells.VOID, 1);

    private static final int MANY_VOIDS = 4;

    private final Machine m;
    private final Code code;
    private final LinkedStep[] atPoint;
    /** The cells that follow the next structure, last first. */
    private final Words cells = new Words();

    private final LinkedStep failure = new LinkedStep();

    private Assembler(Machine machine, Code code) {
        this.m = machine;
        this.code = code;
        this.atPoint = new LinkedStep[code.points.size()];
        failure.kind = LinkedStep.FAIL;
    }

    /** The step at which each point goes on, by GI. */
    static LinkedStep[] assemble(Machine machine, Code code) {
        Assembler assembler = new Assembler(machine, code);
        LinkedStep next = assembler.failure;
        for (int i = code.instructions.size() - 1; i >= 0; i--) {
            next = assembler.step(code.instructions.get(i), next);
        }
        return assembler.atPoint;
    }

    private LinkedStep step(Instruction instruction, LinkedStep next) {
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
        long cell = cell(instruction);
        if (cell != NO_CELL) {
            cells.add(cell);
            return next;
        }
        LinkedStep step = new LinkedStep();
        step.next = next;
        step.target = instruction.target;
        step.value = instruction.value;
        step.descriptor = instruction.site == null ? 0 : code.descriptor(instruction.site);
        int[] operands = instruction.operands;
        step.a = operands.length > 0 ? Math.max(operands[0], LinkedStep.CONSTANT) : LinkedStep.CONSTANT;
        step.b = operands.length > 1 ? Math.max(operands[1], LinkedStep.CONSTANT) : LinkedStep.CONSTANT;
        long first = operands.length > 0 && operands[0] < 0 ? code.constant(operands[0]) : 0;
        step.second = operands.length > 1 && operands[1] < 0 ? code.constant(operands[1]) : 0;
        if (opcode == Opcode.QUALIFY) {
            step.second = instruction.value;
        }
        if (operands.length > 0 && operands[0] < 0) {
            step.value = first;
        }
        step.kind = kind(instruction, step);
        return Fusion.of(step);
    }

    private long cell(Instruction instruction) {
        return switch (instruction.opcode) {
            case UNIFY_VARIABLE, SET_VARIABLE -> Cells.of(Cells.VARIABLE, instruction.target);
            case UNIFY_VALUE, SET_VALUE ->
                instruction.operands[0] < 0
                        ? code.constant(instruction.operands[0])
                        : Cells.of(Cells.VALUE, instruction.operands[0]);
            case UNIFY_CONSTANT, SET_CONSTANT, SET_SUBTERM -> instruction.value;
            case UNIFY_VOID, SET_VOID -> Cells.of(Cells.VOID, 0);
            default -> NO_CELL;
        };
    }

    private int kind(Instruction instruction, LinkedStep step) {
        return switch (instruction.opcode) {
            case GET_VARIABLE, PUT_VALUE -> step.a == LinkedStep.CONSTANT ? LinkedStep.PUT_CONSTANT : LinkedStep.MOVE;
            case GET_VALUE -> LinkedStep.GET_VALUE;
            case GET_CONSTANT -> LinkedStep.GET_CONSTANT;
            case GET_STRUCTURE ->
                structure(step, step.value == Names.CONS ? LinkedStep.GET_LIST : LinkedStep.GET_STRUCTURE);
            case PUT_STRUCTURE -> structure(step, LinkedStep.PUT_STRUCTURE);
            case GET_TERM, PUT_TERM -> {
                step.subject = instruction.subject(StoredTerm.class);
                yield instruction.opcode == Opcode.GET_TERM ? LinkedStep.GET_TERM : LinkedStep.PUT_TERM;
            }

            case PUT_VARIABLE -> LinkedStep.PUT_VARIABLE;
            case PUT_FLOAT -> LinkedStep.PUT_FLOAT;
            case QUALIFY -> LinkedStep.QUALIFY;
            case SAVE -> {
                step.target = (int) instruction.value;
                yield LinkedStep.SAVE;
            }
            case LOAD -> {
                step.a = (int) instruction.value;
                yield LinkedStep.LOAD;
            }
            case EVALUATE -> LinkedStep.EVALUATE;
            case FUNCTION -> {
                step.subject = instruction.subject(Function.class);
                Function.Shortcut shortcut = instruction.subject(Function.class).shortcut();
                yield shortcut == Function.Shortcut.ADD
                        ? LinkedStep.ADD
                        : shortcut == Function.Shortcut.SUBTRACT ? LinkedStep.SUBTRACT : LinkedStep.FUNCTION;
            }
            case TEST -> test(instruction, step);
            case ESCAPE -> escape(instruction, step);
            case ALLOCATE -> {
                step.a = code.slots;
                yield LinkedStep.ALLOCATE;
            }
            case DEALLOCATE -> LinkedStep.DEALLOCATE;
            case CONTEXT -> {
                step.value = instruction.subject(Module.class).atom;
                yield LinkedStep.CONTEXT;
            }
            case CALL, EXECUTE -> {
                step.value = m.linkage().entry(instruction.subject(Procedure.class));
                yield instruction.opcode == Opcode.CALL
                        ? labelled(instruction, step, LinkedStep.CALL)
                        : LinkedStep.EXECUTE;
            }
            case PROCEED -> LinkedStep.PROCEED;
            case END -> LinkedStep.END;
            case SUCCESS -> labelled(instruction, step, LinkedStep.SUCCESS);
            case FAIL -> LinkedStep.FAIL;
            case TRY, RETRY -> {
                step.registers = instruction.label().liveRegisters;
                yield labelled(instruction, step, instruction.opcode == Opcode.TRY ? LinkedStep.TRY : LinkedStep.RETRY);
            }
            case TRUST -> {
                step.registers = instruction.site().liveRegisters;
                yield LinkedStep.TRUST;
            }
            case GET_LEVEL -> LinkedStep.GET_LEVEL;
            case GET_CHOICE -> LinkedStep.GET_CHOICE;
            case CUT -> LinkedStep.CUT;
            case SOFT_CUT -> LinkedStep.SOFT_CUT;
            case WAKE, CLEAN_UP -> LinkedStep.WAKE;
            default -> throw new IllegalStateException("no step");
        };
    }

    private int labelled(Instruction instruction, LinkedStep step, int kind) {
        step.descriptor = code.descriptor(instruction.label());
        return kind;
    }

    private int structure(LinkedStep step, int kind) {
        step.constants = new long[cells.size()];
        int voids = 0;
        for (int i = 0; i < step.constants.length; i++) {
            step.constants[i] = cells.pop();
            voids += Cells.kind(step.constants[i]) == Cells.VOID ? 1 : 0;
        }
        if (voids >= MANY_VOIDS) {
            dropVoids(step, voids);
            return kind == LinkedStep.PUT_STRUCTURE ? LinkedStep.PUT_SPARSE : LinkedStep.GET_SPARSE;
        }
        long first = step.constants.length == 2 ? step.constants[0] : NO_CELL;
        long second = step.constants.length == 2 ? step.constants[1] : NO_CELL;
        if (kind != LinkedStep.PUT_STRUCTURE
                && Cells.kind(first) == Cells.VARIABLE
                && Cells.kind(second) == Cells.VARIABLE) {
            step.target = Cells.register(first);
            step.b = Cells.register(second);
            return kind == LinkedStep.GET_LIST ? LinkedStep.GET_LIST_VARIABLES : LinkedStep.GET_PAIR_VARIABLES;
        } else if (kind == LinkedStep.PUT_STRUCTURE
                && Word.isList(step.value)
                && Cells.kind(first) == Cells.VALUE
                && Cells.kind(second) == Cells.VALUE) {
            step.a = Cells.register(first);
            step.b = Cells.register(second);
            return LinkedStep.PUT_LIST_VALUES;
        }
        return kind;
    }

    private static void dropVoids(LinkedStep step, int voids) {
        long[] all = step.constants;
        step.constants = new long[all.length - voids];
        step.registers = new int[all.length - voids];
        for (int i = 0, kept = 0; i < all.length; i++) {
            if (Cells.kind(all[i]) != Cells.VOID) {
                step.constants[kept] = all[i];
                step.registers[kept++] = i;
            }
        }
    }

    /** For a comparison, bits 0, 1 and 2 of the target say whether it holds for less, equal and greater. */
    private int test(Instruction instruction, LinkedStep step) {
        Test test = instruction.subject(Test.class);
        step.subject = test;
        step.other = instruction.label == null ? failure : atPoint[instruction.label.index];
        if (!test.isArithmetic()) {
            return LinkedStep.TEST;
        }
        step.target = (test.holds(-1) ? 1 : 0) | (test.holds(0) ? 2 : 0) | (test.holds(1) ? 4 : 0);
        return LinkedStep.COMPARE;
    }

    private int escape(Instruction instruction, LinkedStep step) {
        step.subject = (Primitive.Deterministic)
                Objects.requireNonNull(instruction.subject(Procedure.class).primitive());
        step.registers = instruction.operands;
        step.constants = new long[step.registers.length];
        for (int i = 0; i < step.registers.length; i++) {
            step.constants[i] = step.registers[i] < 0 ? code.constant(step.registers[i]) : 0;
        }
        m.program.requireRegisters(step.registers.length);
        return LinkedStep.ESCAPE;
    }
}
