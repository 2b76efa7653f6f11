package dev.hornbook.engine.syntax;

/** One operator definition. The type is one of xfx, xfy, yfx, fy, fx, xf and yf. */
public record Operator(String name, String type, int priority) {
    /** The highest priority that the left operand may have. */
    public int leftPriority() {
        return type.charAt(0) == 'y' ? priority : priority - 1;
    }

    /** The highest priority that the right operand may have. */
    public int rightPriority() {
        return type.charAt(type.length() - 1) == 'y' ? priority : priority - 1;
    }
}
