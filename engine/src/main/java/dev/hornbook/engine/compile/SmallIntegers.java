package dev.hornbook.engine.compile;

import dev.hornbook.engine.store.Word;

/**
 * Arithmetic on two INT words. Each operation returns {@link Word#NONE} if the result is no INT word or needs an
 * error. Compiled code calls them by the name of their {@link Function.Shortcut}; the unary ones ignore b.
 */
public final class SmallIntegers {
    private SmallIntegers() {}

    public static long apply(Function.Shortcut shortcut, long a, long b) {
        return switch (shortcut) {
            case ADD -> add(a, b);
            case SUBTRACT -> subtract(a, b);
            case MULTIPLY -> multiply(a, b);
            case QUOTIENT -> quotient(a, b);
            case MODULO -> modulo(a, b);
            case REMAINDER -> remainder(a, b);
            case FLOOR_DIVIDE -> floorDivide(a, b);
            case SHIFT_LEFT -> shiftLeft(a, b);
            case SHIFT_RIGHT -> shiftRight(a, b);
            case AND -> and(a, b);
            case OR -> or(a, b);
            case XOR -> xor(a, b);
            case MIN -> min(a, b);
            case MAX -> max(a, b);
            case NEGATE -> negate(a, b);
            case ABS -> abs(a, b);
            case DIVIDE, NONE -> Word.NONE;
        };
    }

    public static long add(long a, long b) {
        long sum = a + b;
        return ((a ^ sum) & (b ^ sum)) < 0 ? Word.NONE : sum;
    }

    public static long subtract(long a, long b) {
        long difference = a - b;
        return ((a ^ b) & (a ^ difference)) < 0 ? Word.NONE : difference;
    }

    public static long multiply(long a, long b) {
        long factor = Word.intValue(b);
        long low = a * factor;
        return Math.multiplyHigh(a, factor) == low >> 63 ? low : Word.NONE;
    }

    public static long quotient(long a, long b) {
        return b == 0 || a == Long.MIN_VALUE ? Word.NONE : Word.ofInt(a / b);
    }

    public static long modulo(long a, long b) {
        if (b == 0) {
            return Word.NONE;
        }
        long remainder = a % b;
        return (remainder ^ b) < 0 && remainder != 0 ? remainder + b : remainder;
    }

    public static long remainder(long a, long b) {
        return b == 0 ? Word.NONE : a % b;
    }

    public static long floorDivide(long a, long b) {
        return b == 0 || a == Long.MIN_VALUE ? Word.NONE : Word.ofInt(Math.floorDiv(a, b));
    }

    public static long shiftLeft(long a, long b) {
        long count = Word.intValue(b);
        return count >= 0 && count < Long.SIZE && a << count >> count == a ? a << count : Word.NONE;
    }

    public static long shiftRight(long a, long b) {
        long count = Word.intValue(b);
        return count >= 0 && count < Long.SIZE ? (a >> count) & ~Word.TAG_MASK : Word.NONE;
    }

    public static long and(long a, long b) {
        return a & b;
    }

    public static long or(long a, long b) {
        return a | b;
    }

    public static long xor(long a, long b) {
        return a ^ b;
    }

    public static long min(long a, long b) {
        return Math.min(a, b);
    }

    public static long max(long a, long b) {
        return Math.max(a, b);
    }

    public static long negate(long a, long b) {
        return a == Long.MIN_VALUE ? Word.NONE : -a;
    }

    public static long abs(long a, long b) {
        return a < 0 ? negate(a, b) : a;
    }
}
