package dev.hornbook.engine.compile;

import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts instructions into words. Registers are X1, X2..., slots Y1, Y2..., and blocks go by their GI. */
public final class Listing {
    /** Writes a constant. */
    public interface Printer {
        String print(Term term);
    }

    /** One instruction, and the point that it begins or belongs to. */
    public record Line(String text, @Nullable Point point) {}

    private final Heap m;
    private final Code code;
    private final Printer printer;

    private Listing(Heap heap, Code code, Printer printer) {
        this.m = heap;
        this.code = code;
        this.printer = printer;
    }

    /** Without coroutining, {@code wake} does nothing and is left out. */
    public static List<Line> of(Heap heap, Code code, boolean coroutining, Printer printer) {
        Listing listing = new Listing(heap, code, printer);
        List<Line> lines = new ArrayList<>();
        for (Instruction instruction : code.instructions) {
            if (instruction.opcode == Opcode.BLOCK) {
                lines.add(new Line(instruction.label().index + ":", instruction.label));
            } else if (instruction.opcode != Opcode.WAKE || coroutining) {
                boolean goal = instruction.site != null && instruction.site.kind == Point.Kind.GOAL;
                lines.add(new Line("    " + listing.text(instruction), goal ? instruction.site : null));
            }
        }
        return lines;
    }

    private String text(Instruction instruction) {
        List<String> parts = new ArrayList<>();
        String subject = subject(instruction);
        if (subject != null) {
            parts.add(subject);
        }
        if (instruction.target != Instruction.NO_REGISTER) {
            parts.add("X" + (instruction.target + 1));
        }
        boolean transfer = instruction.opcode == Opcode.CALL || instruction.opcode == Opcode.EXECUTE;
        for (int operand : transfer ? new int[0] : instruction.operands) {
            parts.add(operand >= 0 ? "X" + (operand + 1) : constant(code.constant(operand)));
        }
        if (instruction.label != null && instruction.opcode != Opcode.CALL) {
            parts.add((instruction.opcode == Opcode.TEST ? "else " : "") + instruction.label.index);
        }
        return (instruction.opcode.mnemonic() + " " + String.join(", ", parts)).strip();
    }

    private @Nullable String subject(Instruction instruction) {
        long value = instruction.value;
        return switch (instruction.opcode) {
            case GET_CONSTANT, UNIFY_CONSTANT, SET_CONSTANT, GET_STRUCTURE, QUALIFY -> constant(value);
            case PUT_STRUCTURE -> kind(value) + " of " + Word.address(value) + " cells";
            case SET_SUBTERM -> kind(value) + " at " + Word.address(value);
            case PUT_FLOAT -> printer.print(new Real(Double.longBitsToDouble(value)));
            case GET_TERM, PUT_TERM -> constant(new TermStore(m).load(instruction.subject(StoredTerm.class)));
            case SAVE, LOAD -> "Y" + (value + 1);
            case ALLOCATE -> Integer.toString(code.slots);
            case FUNCTION -> instruction.subject(Function.class).indicator().toString();
            case TEST -> instruction.subject(Test.class).symbol;
            case ESCAPE -> instruction.subject(Procedure.class).toString();
            case CALL, EXECUTE -> instruction.subject(Procedure.class) + kind(instruction.subject(Procedure.class));
            case CONTEXT -> instruction.subject(Module.class).name;
            default -> null;
        };
    }

    private static String kind(Procedure procedure) {
        if (procedure.isPrimitive()) {
            return " (built-in)";
        }
        return procedure.isDynamic() ? " (dynamic)" : procedure.isDefined() ? "" : " (unknown)";
    }

    private static String kind(long pointer) {
        return Word.isList(pointer) ? "list" : Word.tag(pointer) == Word.FLOAT ? "float" : "compound";
    }

    private String constant(long word) {
        TermTransfer transfer = new TermTransfer(m);
        if (Word.tag(word) == Word.FUNCTOR) {
            return word == Names.CONS
                    ? "list"
                    : printer.print(transfer.indicator(word).toTerm());
        }
        return printer.print(transfer.toTerm(word));
    }
}
