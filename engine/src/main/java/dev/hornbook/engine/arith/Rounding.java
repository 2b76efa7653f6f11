package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;

/** The direction in which the result of a float operation is rounded. */
public enum Rounding {
    TO_NEAREST,
    TO_POSITIVE,
    TO_NEGATIVE,
    TO_ZERO;

    /** Reads the second argument of {@code roundtoward/2} or a value of the flag {@code float_rounding}. */
    public static Rounding of(Term mode) {
        if (mode instanceof Var) {
            throw PrologError.instantiation();
        }
        if (!(mode instanceof Atom atom)) {
            throw PrologError.type("atom", mode);
        }
        return switch (atom.name()) {
            case "to_nearest" -> TO_NEAREST;
            case "to_positive" -> TO_POSITIVE;
            case "to_negative" -> TO_NEGATIVE;
            case "to_zero" -> TO_ZERO;
            default -> throw PrologError.domain("round", mode);
        };
    }

    /** Corrects the nearest float, given the sign of the exact value minus that float. */
    double adjust(double nearest, int excess) {
        if (excess > 0 && (this == TO_POSITIVE || (this == TO_ZERO && nearest < 0))) {
            return Math.nextUp(nearest);
        }
        if (excess < 0 && (this == TO_NEGATIVE || (this == TO_ZERO && nearest > 0))) {
            return Math.nextDown(nearest);
        }
        return nearest;
    }
}
