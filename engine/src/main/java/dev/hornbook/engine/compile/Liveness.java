package dev.hornbook.engine.compile;

import java.util.BitSet;
import java.util.List;

/**
 * Finds the registers and slots that are still needed at each instruction, in one walk from the end, since all jumps
 * go forward. Choice points save exactly those, and the collector looks at no others.
 */
final class Liveness {
    /** Sees each instruction with what is needed after it. */
    interface Visitor {
        void visit(Instruction instruction, BitSet registers, BitSet slots);
    }

    private Liveness() {}

    /** Pass 5: notes at each point what is live there. */
    static void annotate(Code code) {
        walk(code, new Visitor() {
            @Override
            public void visit(Instruction instruction, BitSet registers, BitSet slots) {
                Opcode opcode = instruction.opcode;
                if (opcode == Opcode.BLOCK || opcode == Opcode.WAKE || opcode == Opcode.CLEAN_UP) {
                    Point point = opcode == Opcode.BLOCK ? instruction.label() : instruction.site();
                    point.liveRegisters = members(registers);
                    point.liveSlots = members(slots);
                } else if (opcode == Opcode.ESCAPE) {
                    instruction.site().liveSlots = members(slots);
                }
            }
        });
        for (Instruction instruction : code.instructions) {
            if (instruction.opcode == Opcode.RETRY) {
                // The branches of one disjunction share one choice point.
                instruction.label().liveRegisters = instruction.site().liveRegisters;
            }
        }
    }

    static void walk(Code code, Visitor visitor) {
        List<Instruction> instructions = code.instructions;
        BitSet[] registersAt = new BitSet[code.points.size()];
        BitSet[] slotsAt = new BitSet[code.points.size()];
        BitSet registers = new BitSet();
        BitSet slots = new BitSet();
        for (int i = instructions.size() - 1; i >= 0; i--) {
            Instruction instruction = instructions.get(i);
            Point label = instruction.label;
            if (instruction.opcode.endsBlock()) {
                registers.clear();
                slots.clear();
            }
            if (instruction.opcode == Opcode.BLOCK) {
                registersAt[instruction.label().index] = copy(registers);
                slotsAt[instruction.label().index] = copy(slots);
            } else if (label != null) {
                registers.or(registersAt[label.index]);
                slots.or(slotsAt[label.index]);
            }
            visitor.visit(instruction, registers, slots);
            if (instruction.target != Instruction.NO_REGISTER) {
                registers.clear(instruction.target);
            }
            for (int operand : instruction.operands) {
                if (operand >= 0) {
                    registers.set(operand);
                }
            }
            if (instruction.opcode == Opcode.SAVE || instruction.opcode == Opcode.LOAD) {
                slots.set((int) instruction.value, instruction.opcode == Opcode.LOAD);
            }
        }
    }

    static int[] members(BitSet set) {
        int[] members = new int[set.cardinality()];
        for (int i = 0, next = -1; i < members.length; i++) {
            next = set.nextSetBit(next + 1);
            members[i] = next;
        }
        return members;
    }

    /** Until HotSpot has optimised it, {@code clone} is a call into the virtual machine. */
    static BitSet copy(BitSet set) {
        BitSet copy = new BitSet();
        copy.or(set);
        return copy;
    }
}
