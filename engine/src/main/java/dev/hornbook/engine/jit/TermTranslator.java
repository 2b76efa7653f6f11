package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import java.util.List;
import org.objectweb.asm.Label;

/** Bytecode for unification and term building. A structure is read and written by separate code, with no mode flag. */
final class TermTranslator {
    /** So many cells that nothing reads are made variables by a loop. */
    private static final int MANY_VOIDS = 8;

    private final Bytecode out;
    private final Operands operands;

    TermTranslator(Bytecode out, Operands operands) {
        this.out = out;
        this.operands = operands;
    }

    void getConstant(int register, long constant, Label failure) {
        operands.dereference(register);
        matchConstant(Locals.register(register), constant, failure);
        operands.noteBinding();
    }

    void getValue(int first, int second, Label failure) {
        int output = operands.isBound(first) ? second : first;
        int value = output == first ? second : first;
        Label done = new Label();
        if (output >= 0 && operands.isBound(value)) {
            Label general = new Label();
            operands.dereference(output);
            operands.push(output).tag().integer(Word.REF).jump(IF_ICMPNE, general);
            out.machine();
            operands.push(output);
            operands.push(value).call("bind").jump(GOTO, done).at(general);
        }
        out.machine();
        operands.push(first);
        operands.push(second).call("unify").jump(IFEQ, failure).at(done);
        operands.noteBinding();
    }

    void getStructure(int register, long functor, List<Instruction> cells, Label failure) {
        boolean list = functor == Names.CONS;
        int tag = list ? Word.LIST : Word.STRUCT;
        int first = list ? 0 : 1;
        Label write = new Label();
        Label done = new Label();
        operands.dereference(register);
        operands.push(register).tag().integer(tag).jump(IF_ICMPNE, write);
        operands.push(register).address().storeInt(Locals.CELL);
        out.get("heap", long[].class).storeArray(Locals.HEAP);
        if (!list) {
            cell(0).op(LALOAD).word(functor).op(LCMP).jump(IFNE, failure);
        }
        for (int i = 0; i < cells.size(); i++) {
            read(cells.get(i), first + i, failure);
        }
        out.jump(GOTO, done).at(write);
        operands.push(register).tag().integer(Word.REF).jump(IF_ICMPNE, failure);
        claim(first + cells.size());
        out.machine();
        operands.push(register);
        pointer(tag).call("bind");
        if (!list) {
            cell(0).word(functor).op(LASTORE);
        }
        write(cells, first);
        out.at(done);
        operands.noteBinding();
    }

    /** {@code shape} holds the size and the tag. */
    void putStructure(int target, long shape, List<Instruction> cells) {
        claim(Word.address(shape));
        pointer(Word.tag(shape));
        operands.define(target, true);
        write(cells, 0);
    }

    private void read(Instruction instruction, int offset, Label failure) {
        if (instruction.opcode == Opcode.UNIFY_VARIABLE) {
            cell(offset).op(LALOAD);
            operands.define(instruction.target, false);
        } else if (instruction.opcode == Opcode.UNIFY_CONSTANT) {
            cell(offset).op(LALOAD).store(Locals.OTHER_WORD);
            Operands.dereference(out, Locals.OTHER_WORD);
            matchConstant(Locals.OTHER_WORD, instruction.value, failure);
        } else if (instruction.opcode == Opcode.UNIFY_VALUE) {
            out.machine();
            cell(offset).op(LALOAD);
            operands.push(instruction.operands[0]).call("unify").jump(IFEQ, failure);
        }
    }

    private void matchConstant(int local, long constant, Label failure) {
        Label done = new Label();
        out.load(local).word(constant).op(LCMP).jump(IFEQ, done);
        out.load(local).tag().integer(Word.REF).jump(IF_ICMPNE, failure);
        out.machine().load(local).word(constant).call("bind").at(done);
    }

    private void write(List<Instruction> cells, int first) {
        int voids = 0;
        for (Instruction instruction : cells) {
            voids += isVoid(instruction) ? 1 : 0;
        }
        if (voids >= MANY_VOIDS) {
            cell(first).integer(cells.size()).call(Support.class, "initialize");
        }
        for (int i = 0; i < cells.size(); i++) {
            Instruction instruction = cells.get(i);
            if (voids >= MANY_VOIDS && isVoid(instruction)) {
                continue;
            }
            long self = Word.tagged(first + i, Word.REF);
            cell(first + i);
            switch (instruction.opcode) {
                case UNIFY_VARIABLE, SET_VARIABLE -> {
                    pointer(self).op(DUP2);
                    operands.define(instruction.target, false);
                }
                case UNIFY_VALUE, SET_VALUE -> operands.push(instruction.operands[0]);
                case UNIFY_CONSTANT, SET_CONSTANT -> out.word(instruction.value);
                case SET_SUBTERM -> pointer(instruction.value);
                default -> pointer(self);
            }
            out.op(LASTORE);
        }
    }

    private static boolean isVoid(Instruction cell) {
        return cell.opcode == Opcode.UNIFY_VOID || cell.opcode == Opcode.SET_VOID;
    }

    private void claim(int cells) {
        out.machine().integer(cells).call("claim").storeInt(Locals.CELL);
        out.loadInt(Locals.CELL).op(I2L).shifted().store(Locals.WORD);
        out.get("heap", long[].class).storeArray(Locals.HEAP);
    }

    /** Pushes a word whose address is given relative to the cells just claimed. */
    private Bytecode pointer(long relative) {
        return out.load(Locals.WORD).word(relative).op(LADD);
    }

    /** Pushes the heap and the index of a cell. */
    private Bytecode cell(int offset) {
        out.loadArray(Locals.HEAP).loadInt(Locals.CELL);
        return offset == 0 ? out : out.integer(offset).op(IADD);
    }
}
