package dev.hornbook.engine.stream;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;

/** How far a stream has been read or written. Lines count from 1 and the rest from 0. */
public record Position(long characters, long line, int column, long bytes) {
    private static final String FUNCTOR = "$stream_position";

    /** Reads what {@link #toTerm} made. */
    public static Position of(Term term) {
        if (term instanceof Var) {
            throw PrologError.instantiation();
        }
        if (!term.is(FUNCTOR, 4)) {
            throw PrologError.domain("stream_position", term);
        }
        return new Position(field(term, 0), field(term, 1), (int) field(term, 2), field(term, 3));
    }

    private static long field(Term term, int index) {
        if (term.arg(index) instanceof Int count && count.fitsLong() && count.longValue() >= 0) {
            return count.longValue();
        }
        throw PrologError.domain("stream_position", term);
    }

    public Term toTerm() {
        return new Compound(FUNCTOR, new Int(characters), new Int(line), new Int(column), new Int(bytes));
    }
}
