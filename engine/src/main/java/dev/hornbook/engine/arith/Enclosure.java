package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;

/**
 * Directed rounding for the functions whose exact value is not at hand. The result to the nearest is moved outwards by as
 * many floats as it can be wrong, so that the exact value lies between the results of the two directions. Interval
 * arithmetic counts on that.
 */
final class Enclosure {
    private Enclosure() {}

    /** How far the result of an operation may be from the exact value, in floats; 0 if it rounds by itself. */
    static int steps(Operation operation) {
        return switch (operation) {
            case PI, E, POWER, CARET, EXP, LOG, LOG10, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, ATAN_OF_TWO -> 1;
            case LOG_BASE, LOG2, SINH, COSH, TANH, COT, ACOT, ACOTH, ASINH, ACOSH, ATANH, ERF, ERFC, LGAMMA -> 3;
            default -> 0;
        };
    }

    static double bound(Operation operation, Term[] args, double nearest, Rounding direction) {
        if (args.length == 0) {
            // The floats nearest to pi and e both lie below them.
            return direction.adjust(nearest, 1);
        }
        if ((operation == Operation.POWER || operation == Operation.CARET)
                && Numbers.compare(args[0], new Int(1)) == 0) {
            return nearest;
        }
        boolean upwards = direction == Rounding.TO_POSITIVE || (direction == Rounding.TO_ZERO && nearest < 0);
        if (nearest == 0 || Double.isInfinite(nearest)) {
            // These are exact, unless the value has left the range of floats.
            boolean inwards = (Math.copySign(1, nearest) > 0) == (upwards == (nearest == 0));
            if (!inwards || !leavesRange(operation, args)) {
                return nearest;
            }
        }
        double bound = nearest;
        for (int left = steps(operation); left > 0; left--) {
            bound = upwards ? Math.nextUp(bound) : Math.nextDown(bound);
        }
        return switch (operation) {
            case SIN, COS, TANH, ERF -> Math.max(-1, Math.min(1, bound));
            case COSH -> Math.max(1, bound);
            default -> bound;
        };
    }

    private static boolean leavesRange(Operation operation, Term[] args) {
        for (Term argument : args) {
            if (Numbers.signum(argument) == 0 || (argument instanceof Real real && !Double.isFinite(real.value()))) {
                return false;
            }
        }
        return switch (operation) {
            case POWER, CARET, EXP, SINH, COSH -> true;
            default -> false;
        };
    }
}
