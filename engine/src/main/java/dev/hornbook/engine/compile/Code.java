package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The PAM code of one clause. Both kinds of Client are made from it. */
public final class Code implements Roots {
    /** What the GI field of a descriptor can count. */
    public static final int MAX_POINTS = 1 << 16;

    public final Procedure procedure;
    public final Module module;
    public final List<Instruction> instructions = new ArrayList<>();
    public final List<Point> points = new ArrayList<>();
    public final Words constants = new Words();

    /** The slots that hold choice point levels rather than terms. */
    public final BitSet levelSlots = new BitSet();

    /** Those of them that belong to a negation. */
    public final BitSet negationSlots = new BitSet();

    public int registers;
    public int slots;

    /** The event descriptor of its start, once it is installed. */
    public long descriptor;

    /** The clause, for as long as it has not been compiled. */
    public @Nullable Term waiting;

    Code(Procedure procedure, Module module) {
        this.procedure = procedure;
        this.module = module;
    }

    /** Code that has no instructions yet. A run tries only about half the clauses of the predicates that it calls a few times. */
    public static Code later(Term clause, Procedure procedure, Module module) {
        Code code = new Code(procedure, module);
        code.waiting = clause;
        return code;
    }

    /** Drops what a failed attempt to compile it has left. */
    void clear() {
        instructions.clear();
        points.clear();
        constants.truncate(0);
        levelSlots.clear();
        negationSlots.clear();
        slots = 0;
    }

    public long descriptor(Point point) {
        return descriptor + point.index;
    }

    /** The word for an operand that is a constant. */
    public long constant(int operand) {
        return constants.get(~operand);
    }

    @Override
    public void markSymbols(Symbols symbols) {
        symbols.mark(constants.toArray(), constants.size());
        for (Instruction instruction : instructions) {
            symbols.mark(instruction.value);
            if (instruction.subject instanceof StoredTerm term) {
                term.markSymbols(symbols);
            }
        }
    }

    Instruction emit(Opcode opcode, int... operands) {
        Instruction instruction = new Instruction(opcode, operands);
        instructions.add(instruction);
        return instruction;
    }

    /** Emits an instruction that writes a new register. */
    Instruction define(Opcode opcode, int... operands) {
        Instruction instruction = emit(opcode, operands);
        instruction.target = registers++;
        return instruction;
    }

    int operand(long word) {
        constants.add(word);
        return ~(constants.size() - 1);
    }

    Point point(Point.Kind kind, @Nullable Span span, @Nullable Indicator goal, boolean hasFrame) {
        if (points.size() == MAX_POINTS) {
            throw PrologError.resource("clause_size");
        }
        Point point = new Point(points.size(), kind, span, goal, hasFrame);
        points.add(point);
        return point;
    }
}
