package dev.hornbook.engine.compile;

import dev.hornbook.engine.arith.Evaluable;
import dev.hornbook.engine.arith.Evaluables;
import dev.hornbook.engine.term.Indicator;
import org.jspecify.annotations.Nullable;

/** An evaluable, and the machine's short way with it for small integers and floats, if it has one. */
public record Function(Indicator indicator, Evaluable evaluable, Shortcut shortcut) {
    /** The operations that the machine does on words. */
    public enum Shortcut {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        QUOTIENT,
        MODULO,
        REMAINDER,
        FLOOR_DIVIDE,
        SHIFT_LEFT,
        SHIFT_RIGHT,
        AND,
        OR,
        XOR,
        MIN,
        MAX,
        NEGATE,
        ABS,
        NONE
    }

    public static @Nullable Function find(Indicator indicator) {
        Evaluable evaluable = Evaluables.find(indicator.name(), indicator.arity());
        return evaluable == null ? null : new Function(indicator, evaluable, shortcut(indicator));
    }

    private static Shortcut shortcut(Indicator indicator) {
        return switch (indicator.toString()) {
            case "+/2" -> Shortcut.ADD;
            case "-/2" -> Shortcut.SUBTRACT;
            case "*/2" -> Shortcut.MULTIPLY;
            case "//2" -> Shortcut.DIVIDE;
            case "///2" -> Shortcut.QUOTIENT;
            case "mod/2" -> Shortcut.MODULO;
            case "rem/2" -> Shortcut.REMAINDER;
            case "div/2" -> Shortcut.FLOOR_DIVIDE;
            case "<</2" -> Shortcut.SHIFT_LEFT;
            case ">>/2" -> Shortcut.SHIFT_RIGHT;
            case "/\\/2" -> Shortcut.AND;
            case "\\//2" -> Shortcut.OR;
            case "xor/2" -> Shortcut.XOR;
            case "min/2" -> Shortcut.MIN;
            case "max/2" -> Shortcut.MAX;
            case "-/1" -> Shortcut.NEGATE;
            case "abs/1" -> Shortcut.ABS;
            default -> Shortcut.NONE;
        };
    }
}
