package dev.hornbook.engine.constraints;

import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.StringJoiner;

/** Writes a domain from a copy of the fields that {@link Store} keeps, for a moment that the machine has left. */
public final class DomainText {
    private DomainText() {}

    public static String of(Term min, Term max, Term shape) {
        StringJoiner parts = new StringJoiner("\\/");
        if (shape instanceof Int set && min instanceof Int first) {
            long base = first.bigValue().longValue();
            for (long bits = set.bigValue().longValue(); bits != 0; ) {
                long carried = bits + Long.lowestOneBit(bits);
                parts.add(interval(
                        new Int(base + Long.numberOfTrailingZeros(bits)),
                        new Int(base + Long.numberOfTrailingZeros(carried) - 1)));
                bits &= carried;
            }
        } else if (shape.is(Terms.CONS, 2)) {
            for (Term rest = shape; rest.is(Terms.CONS, 2); rest = rest.arg(1).arg(1)) {
                if (!rest.arg(1).is(Terms.CONS, 2)) {
                    parts.add("...");
                    break;
                }
                parts.add(interval(rest.arg(0), rest.arg(1).arg(0)));
            }
        } else {
            parts.add(interval(min, max));
        }
        return parts.toString();
    }

    private static String interval(Term low, Term high) {
        String upper = high.toString();
        return low.equals(high) ? upper : low + (upper.startsWith("-") ? ".. " : "..") + upper;
    }
}
