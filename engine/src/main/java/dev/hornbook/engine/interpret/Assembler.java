package dev.hornbook.engine.interpret;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.compile.Point;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Turns a clause's instructions into {@link Steps}. */
final class Assembler {
    private final Machine m;
    private final Code code;
    private final Words steps = new Words();
    private final List<Object> subjects = new ArrayList<>();

    /** The instruction that is next. */
    private int position;

    Assembler(Machine machine, Code code) {
        this.m = machine;
        this.code = code;
    }

    long[] steps() {
        for (int i = code.points.size(); i > 0; i--) {
            steps.add(0);
        }
        while (position < code.instructions.size()) {
            instruction(code.instructions.get(position++));
        }
        return steps.toArray();
    }

    /** The Java objects that the steps name. */
    Object[] subjects() {
        return subjects.toArray();
    }

    private void instruction(Instruction instruction) {
        int target = instruction.target;
        int[] in = instruction.operands;
        switch (instruction.opcode) {
            case BLOCK -> steps.set(instruction.label().index, steps.size());
            case GET_VARIABLE, PUT_VALUE -> {
                if (in[0] < 0) {
                    step(Steps.CONSTANT, target, 0);
                    steps.add(code.constant(in[0]));
                } else {
                    step(Steps.MOVE, target, in[0]);
                }
            }
            case GET_VALUE -> {
                if (in[0] < 0 || in[1] < 0) {
                    rare(Steps.UNIFY, 0, 0, operand(in, 0), operand(in, 1));
                } else {
                    step(Steps.GET_VALUE, in[0], in[1]);
                }
            }
            case GET_CONSTANT -> {
                step(Steps.GET_CONSTANT, in[0], 0);
                steps.add(instruction.value);
            }
            case GET_STRUCTURE -> getStructure(in[0], instruction.value);
            case PUT_STRUCTURE ->
                structure(Steps.PUT_STRUCTURE, target, instruction.value, Word.address(instruction.value));
            case PUT_VARIABLE -> step(Steps.VARIABLE, target, 0);
            case SAVE -> {
                if (in[0] < 0) {
                    rare(Steps.SAVE_CONSTANT, (int) instruction.value, 0, code.constant(in[0]), 0);
                } else {
                    step(Steps.SAVE, (int) instruction.value, in[0]);
                }
            }
            case LOAD -> step(Steps.LOAD, target, (int) instruction.value);
            case FUNCTION -> function(instruction);
            case TEST -> test(instruction);
            case ESCAPE -> escape(instruction);
            default -> control(instruction);
        }
    }

    private void control(Instruction instruction) {
        switch (instruction.opcode) {
            case ALLOCATE -> step(Steps.ALLOCATE, code.slots, 0);
            case DEALLOCATE -> step(Steps.DEALLOCATE, 0, 0);
            case CALL, EXECUTE -> {
                boolean returns = instruction.opcode == Opcode.CALL;
                step(Steps.CALL, returns ? 1 : 0, 0);
                steps.add(code.descriptor(returns ? instruction.label() : instruction.site()));
                steps.add(m.linkage().entry(instruction.subject(Procedure.class)));
            }
            case END -> {
                step(Steps.DEALLOCATE, 0, 0);
                step(Steps.PROCEED, 0, 0);
            }
            case PROCEED -> step(Steps.PROCEED, 0, 0);
            case CONTINUE -> step(Steps.JUMP, instruction.label().index, 0);
            case FAIL -> step(Steps.FAIL, 0, 0);
            case TRY -> choice(Steps.TRY, instruction.target + 1, instruction.label());
            case RETRY -> choice(Steps.RETRY, 0, instruction.label());
            case TRUST -> choice(Steps.TRUST, 0, instruction.site());
            case GET_LEVEL -> step(Steps.GET_LEVEL, instruction.target, 0);
            case CUT -> step(Steps.CUT, instruction.operands[0], 0);
            case WAKE, CLEAN_UP -> {
                if (instruction.opcode == Opcode.CLEAN_UP || m.program.coroutining) {
                    step(Steps.WAKE, 0, 0);
                    steps.add(site(instruction));
                }
                steps.set(instruction.site().index, steps.size());
            }
            default -> rare(instruction);
        }
    }

    private void rare(Instruction instruction) {
        int target = Math.max(instruction.target, 0);
        long operand = operand(instruction.operands, 0);
        switch (instruction.opcode) {
            case GET_TERM -> rare(Steps.GET_TERM, 0, subject(instruction.subject(StoredTerm.class)), operand, 0);
            case PUT_TERM -> rare(Steps.PUT_TERM, target, subject(instruction.subject(StoredTerm.class)), 0, 0);
            case PUT_FLOAT -> rare(Steps.PUT_FLOAT, target, 0, instruction.value, 0);
            case QUALIFY -> rare(Steps.QUALIFY, target, 0, operand, instruction.value);
            case EVALUATE -> rare(Steps.EVALUATE, target, 0, operand, site(instruction));
            case CONTEXT -> rare(Steps.CONTEXT, 0, 0, instruction.subject(Module.class).atom, 0);
            case SUCCESS -> rare(Steps.SUCCESS, 0, 0, code.descriptor(instruction.label()), 0);
            case GET_CHOICE -> rare(Steps.GET_CHOICE, target, 0, 0, 0);
            case SOFT_CUT -> rare(Steps.SOFT_CUT, 0, 0, operand, 0);
            default -> throw new IllegalStateException(instruction.opcode + " outside a structure");
        }
    }

    private void getStructure(int register, long functor) {
        if (functor == Names.CONS
                && code.instructions.get(position).opcode == Opcode.UNIFY_VARIABLE
                && code.instructions.get(position + 1).opcode == Opcode.UNIFY_VARIABLE) {
            step(Steps.GET_LIST_VARIABLES, register, code.instructions.get(position++).target);
            steps.add(code.instructions.get(position++).target);
        } else {
            structure(
                    functor == Names.CONS ? Steps.GET_LIST : Steps.GET_STRUCTURE,
                    register,
                    functor,
                    Word.arity(functor));
        }
    }

    /** Takes the instructions for so many cells. */
    private void structure(int kind, int register, long shape, int count) {
        int start = steps.size();
        steps.add(0);
        if (kind != Steps.GET_LIST) {
            steps.add(shape);
        }
        int first = steps.size();
        for (int i = 0; i < count; i++) {
            Instruction cell = code.instructions.get(position++);
            steps.add(
                    switch (cell.opcode) {
                        case UNIFY_VARIABLE, SET_VARIABLE -> Cells.of(Cells.VARIABLE, cell.target);
                        case UNIFY_VALUE, SET_VALUE -> operand(cell.operands, 0);
                        case UNIFY_VOID, SET_VOID -> {
                            boolean follows = i > 0 && Cells.kind(steps.last()) == Cells.VOIDS;
                            yield Cells.of(Cells.VOIDS, follows ? Cells.number(steps.pop()) + 1 : 1);
                        }
                        default -> cell.value;
                    });
        }
        steps.set(start, Steps.of(kind, register, steps.size() - first));
    }

    private void function(Instruction instruction) {
        Function function = instruction.subject(Function.class);
        int kind = function.shortcut() == Function.Shortcut.ADD
                ? Steps.ADD
                : function.shortcut() == Function.Shortcut.SUBTRACT ? Steps.SUBTRACT : Steps.FUNCTION;
        step(kind, instruction.target, subject(function));
        operands(instruction);
        steps.add(site(instruction));
    }

    private void test(Instruction instruction) {
        Test test = instruction.subject(Test.class);
        int otherwise = instruction.label == null ? 0 : instruction.label.index;
        if (test.isArithmetic()) {
            int orders = (test.holds(-1) ? 1 : 0) | (test.holds(0) ? 2 : 0) | (test.holds(1) ? 4 : 0);
            step(Steps.COMPARE, otherwise, test.ordinal() << Steps.ORDER_BITS | orders);
            operands(instruction);
            steps.add(site(instruction));
        } else {
            step(Steps.TEST, otherwise, test.ordinal());
            operands(instruction);
        }
    }

    private void escape(Instruction instruction) {
        int[] in = instruction.operands;
        Primitive builtIn = instruction.subject(Procedure.class).primitive();
        step(Steps.ESCAPE, in.length, subject(Objects.requireNonNull(builtIn)));
        steps.add(site(instruction));
        for (int i = 0; i < in.length; i++) {
            steps.add(operand(in, i));
        }
        m.program.requireRegisters(in.length);
    }

    private void choice(int kind, int a, Point alternative) {
        step(kind, a, alternative.liveRegisters.length);
        steps.add(code.descriptor(alternative));
        for (int register : alternative.liveRegisters) {
            steps.add(register);
        }
    }

    private void rare(int kind, int a, int subject, long first, long second) {
        step(kind, a, subject);
        steps.add(first);
        steps.add(second);
    }

    private void step(int kind, int a, int b) {
        steps.add(Steps.of(kind, a, b));
    }

    private void operands(Instruction instruction) {
        steps.add(operand(instruction.operands, 0));
        steps.add(operand(instruction.operands, 1));
    }

    /** The integer 0 for one that the instruction lacks. */
    private long operand(int[] operands, int index) {
        if (index >= operands.length) {
            return 0;
        }
        return operands[index] < 0 ? code.constant(operands[index]) : Cells.of(Cells.VALUE, operands[index]);
    }

    private long site(Instruction instruction) {
        return code.descriptor(instruction.site());
    }

    private int subject(Object subject) {
        subjects.add(subject);
        return subjects.size() - 1;
    }
}
