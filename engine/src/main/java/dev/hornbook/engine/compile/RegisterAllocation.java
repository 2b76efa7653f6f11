package dev.hornbook.engine.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Pass 4: maps values to registers. The passes before give each value a register of its own, numbered after the
 * argument registers. Two values <em>conflict</em> if one is assigned while the other is still needed; only values that do
 * not conflict may share a register.
 *
 * <p>One walk of {@link Liveness} finds the conflicts. The argument registers stay where calls expect them. Then each
 * move offers the register of one side to the other side, which takes it unless a conflicting value has it. Each value
 * that is left takes the lowest free register above the arguments. A move whose sides share a register is dropped, which
 * is the gain: most arguments are built where the next call wants them.
 */
final class RegisterAllocation implements Liveness.Visitor {
    /** The table of conflicts is quadratic; a clause with more values keeps them all apart. */
    private static final int MAX_VALUES = 2000;

    private static final int UNASSIGNED = -1;

    private final BitSet[] conflicts;
    private final int[] assigned;

    private RegisterAllocation(int values, int argumentRegisters) {
        conflicts = new BitSet[values];
        assigned = new int[values];
        Arrays.fill(assigned, UNASSIGNED);
        for (int i = 0; i < values; i++) {
            conflicts[i] = new BitSet();
            assigned[i] = i < argumentRegisters ? i : UNASSIGNED;
        }
    }

    static void run(Code code, int argumentRegisters) {
        if (code.registers > MAX_VALUES) {
            return;
        }
        RegisterAllocation allocation = new RegisterAllocation(code.registers, argumentRegisters);
        Liveness.walk(code, allocation);
        for (Instruction move : code.instructions) {
            if (move.opcode.isMove() && move.operands[0] >= 0) {
                allocation.prefer(move.target, move.operands[0]);
                allocation.prefer(move.operands[0], move.target);
            }
        }
        allocation.rewrite(code, argumentRegisters);
    }

    @Override
    public void visit(Instruction instruction, BitSet registers, BitSet slots) {
        int target = instruction.target;
        if (target == Instruction.NO_REGISTER) {
            return;
        }
        for (int live = registers.nextSetBit(0); live >= 0; live = registers.nextSetBit(live + 1)) {
            if (live != target && !(instruction.opcode.isMove() && live == instruction.operands[0])) {
                conflicts[target].set(live);
                conflicts[live].set(target);
            }
        }
    }

    private void prefer(int value, int partner) {
        if (assigned[value] == UNASSIGNED
                && assigned[partner] != UNASSIGNED
                && !taken(value).get(assigned[partner])) {
            assigned[value] = assigned[partner];
        }
    }

    private BitSet taken(int value) {
        BitSet taken = new BitSet();
        BitSet others = conflicts[value];
        for (int other = others.nextSetBit(0); other >= 0; other = others.nextSetBit(other + 1)) {
            if (assigned[other] != UNASSIGNED) {
                taken.set(assigned[other]);
            }
        }
        return taken;
    }

    private void rewrite(Code code, int argumentRegisters) {
        code.registers = argumentRegisters;
        for (int value = argumentRegisters; value < assigned.length; value++) {
            if (assigned[value] == UNASSIGNED) {
                assigned[value] = taken(value).nextClearBit(argumentRegisters);
            }
            code.registers = Math.max(code.registers, assigned[value] + 1);
        }
        List<Instruction> original = new ArrayList<>(code.instructions);
        code.instructions.clear();
        for (Instruction instruction : original) {
            if (instruction.target != Instruction.NO_REGISTER) {
                instruction.target = assigned[instruction.target];
            }
            int[] operands = instruction.operands;
            for (int i = 0; i < operands.length; i++) {
                operands[i] = operands[i] < 0 ? operands[i] : assigned[operands[i]];
            }
            if (!instruction.opcode.isMove() || instruction.target != operands[0]) {
                code.instructions.add(instruction);
            }
        }
    }
}
