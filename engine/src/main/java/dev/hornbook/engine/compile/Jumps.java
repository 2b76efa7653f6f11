package dev.hornbook.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pass 6: drops jumps to the next instruction, and turns a call at the end of a branch into {@code success} and {@code
 * execute}. The call's continuation moves to where the branches meet and keeps its GI, so it still names its goal.
 */
final class Jumps {
    private Jumps() {}

    static void run(Code code) {
        List<Instruction> original = new ArrayList<>(code.instructions);
        Map<Point, List<Instruction>> moved = new HashMap<>();
        code.instructions.clear();
        int i = 0;
        while (i < original.size()) {
            Instruction instruction = original.get(i++);
            if (instruction.opcode == Opcode.CALL && original.get(i + 1).opcode == Opcode.CONTINUE) {
                code.emit(Opcode.SUCCESS).label = instruction.label;
                instruction.opcode = Opcode.EXECUTE;
                instruction.site = instruction.label;
                instruction.label = null;
                moved.computeIfAbsent(original.get(i + 1).label(), unused -> new ArrayList<>())
                        .add(original.get(i));
                i += 2;
            } else if (instruction.opcode == Opcode.BLOCK) {
                code.instructions.addAll(moved.getOrDefault(instruction.label, List.of()));
            } else if (instruction.opcode == Opcode.CONTINUE
                    && original.get(i).opcode == Opcode.BLOCK
                    && original.get(i).label == instruction.label) {
                continue;
            }
            code.instructions.add(instruction);
        }
    }
}
