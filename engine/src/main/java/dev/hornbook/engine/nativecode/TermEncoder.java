package dev.hornbook.engine.nativecode;

import static dev.hornbook.engine.routines.MachineLayout.H;
import static dev.hornbook.engine.routines.MachineLayout.HEAP;
import static dev.hornbook.engine.x64.Encoder.Binary.ADD;
import static dev.hornbook.engine.x64.Register.RAX;
import static dev.hornbook.engine.x64.Register.RCX;
import static dev.hornbook.engine.x64.Register.RDX;

import dev.hornbook.engine.compile.Instruction;
import dev.hornbook.engine.compile.Opcode;
import dev.hornbook.engine.routines.Emitter;
import dev.hornbook.engine.routines.Request;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.x64.Location;
import dev.hornbook.engine.x64.Mark;
import dev.hornbook.engine.x64.Memory;
import dev.hornbook.engine.x64.Register;
import java.util.List;

/** Native code for unification and term building. A structure is read in the usual code, and written aside. */
final class TermEncoder {
    /** So many cells that nothing reads are made variables by a loop. */
    private static final int MANY_VOIDS = 8;

    private final ClauseState state;
    private final Emitter out;

    TermEncoder(ClauseState state) {
        this.state = state;
        this.out = state.out;
    }

    void getValue(int first, int second) {
        state.beforeBinding();
        boolean swap = state.isBound(second);
        state.copy(RAX, swap ? second : first);
        if (swap || state.isBound(first)) {
            state.unifyWithBound(swap ? first : second, state.failure());
        } else {
            state.copy(RDX, second);
            out.unify(state.failure());
        }
    }

    void getConstant(int register, long constant) {
        state.beforeBinding();
        match(state.fetch(register, RAX), constant);
    }

    void getStructure(int register, long functor, List<Instruction> cells) {
        state.beforeBinding();
        Register word = state.fetch(register, RDX);
        Mark unbound = new Mark();
        out.expectFunctor(word, functor, unbound, state.failure());
        Register source = word;
        for (int i = 0; i < cells.size() - 1; i++) {
            if (cells.get(i).target != Instruction.NO_REGISTER && out.x(cells.get(i).target) == word) {
                source = RDX;
            }
        }
        out.move(source, word);
        for (int i = 0; i < cells.size(); i++) {
            read(cells.get(i), out.argument(source, functor, i), source == RDX && i < cells.size() - 1);
        }
        Mark done = out.here();

        int first = functor == Names.CONS ? 0 : 1;
        int roomIfRead = state.room;
        out.aside(unbound);
        out.move(RCX, word);
        state.reserve(first + cells.size());
        write(cells, first);
        if (first > 0) {
            out.put(out.element(HEAP, H, 0), functor);
        }
        out.address(RAX, H.timesEight(first > 0 ? Word.STRUCT : Word.LIST));
        out.apply(ADD, H, first + cells.size());
        out.bind(done);
        out.back();
        state.room = Math.min(state.room, roomIfRead);
    }

    /** {@code shape} holds the size and the tag. If nothing uses the term, one of its variables may take over its register. */
    void putStructure(int target, long shape, List<Instruction> cells) {
        state.reserve(cells.size());
        point(out.x(target), Word.tag(shape));
        write(cells, 0);
        out.apply(ADD, H, cells.size());
    }

    void putVariable(int target) {
        state.reserve(1);
        variable(out.x(target), 0);
        out.apply(ADD, H, 1);
    }

    void putFloat(int target, long bits) {
        state.reserve(2);
        out.put(out.element(HEAP, H, 0), Word.ofInt(bits >> Integer.SIZE));
        out.put(out.element(HEAP, H, 1), Word.ofInt(bits & 0xFFFFFFFFL));
        point(out.x(target), Word.FLOAT);
        out.apply(ADD, H, 2);
    }

    /** The usual argument has one qualifier or none. */
    void qualify(int target, int operand, long module) {
        Mark plain = new Mark();
        Mark done = new Mark();
        state.copy(RAX, operand);
        out.expectFunctor(RAX, Names.QUALIFIED, plain, plain);
        out.move(RDX, out.argument(RAX, Names.QUALIFIED, 1));
        out.expectFunctor(RDX, Names.QUALIFIED, done, done);
        out.set(RCX, module);
        state.ask(Request.QUALIFY, 0);
        out.jump(done);
        out.at(plain);
        state.reserve(3);
        out.store(out.element(HEAP, H, 2), RAX);
        out.put(out.element(HEAP, H, 1), module);
        out.put(out.element(HEAP, H, 0), Names.QUALIFIED);
        point(RAX, Word.STRUCT);
        out.apply(ADD, H, 3);
        out.at(done);
        out.store(out.x(target), RAX);
        state.room = 0;
    }

    private void read(Instruction instruction, Memory cell, boolean keepsRdx) {
        if (instruction.opcode == Opcode.UNIFY_VARIABLE) {
            out.copy(out.x(instruction.target), cell);
        } else if (instruction.opcode == Opcode.UNIFY_CONSTANT) {
            out.move(RAX, cell);
            match(RAX, instruction.value);
        } else if (instruction.opcode == Opcode.UNIFY_VALUE) {
            out.move(RAX, cell);
            if (keepsRdx) {
                out.store(out.at.kept, RDX);
            }
            state.copy(RDX, instruction.operands[0]);
            out.unify(state.failure());
            if (keepsRdx) {
                out.move(RDX, out.at.kept);
            }
        }
    }

    private void match(Register word, long constant) {
        Mark unbound = new Mark();
        out.expectWord(word, constant, unbound, state.failure());
        Mark done = out.here();
        out.aside(unbound);
        out.move(RCX, word);
        out.set(RAX, constant);
        out.bind(done);
        out.back();
    }

    /** Fills the cells from H on. It keeps RCX. */
    private void write(List<Instruction> cells, int first) {
        int voids = 0;
        for (Instruction cell : cells) {
            voids += cell.opcode == Opcode.UNIFY_VOID || cell.opcode == Opcode.SET_VOID ? 1 : 0;
        }
        if (voids >= MANY_VOIDS) {
            out.set(RAX, Word.ofInt((long) first + cells.size()));
            out.call(out.routines.variables);
        }
        for (int i = 0; i < cells.size(); i++) {
            Instruction instruction = cells.get(i);
            Memory cell = out.element(HEAP, H, first + i);
            switch (instruction.opcode) {
                case UNIFY_VARIABLE, SET_VARIABLE -> variable(out.x(instruction.target), first + i);
                case UNIFY_VALUE, SET_VALUE -> state.copy(cell, instruction.operands[0]);
                case UNIFY_CONSTANT, SET_CONSTANT -> out.put(cell, instruction.value);
                case SET_SUBTERM -> point(cell, (int) instruction.value);
                default -> {
                    if (voids < MANY_VOIDS) {
                        variable(RAX, first + i);
                    }
                }
            }
        }
    }

    private void variable(Location target, int offset) {
        Register word = target instanceof Register own ? own : RAX;
        point(word, (int) Word.tagged(offset, Word.REF));
        out.store(out.element(HEAP, H, offset), word);
        out.store(target, word);
    }

    /** Stores a word whose address is given relative to H. */
    private void point(Location target, int relative) {
        Register word = target instanceof Register own ? own : RAX;
        out.address(word, H.timesEight(relative));
        out.store(target, word);
    }
}
