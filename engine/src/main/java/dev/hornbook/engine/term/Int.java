package dev.hornbook.engine.term;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An integer of any size. */
public final class Int implements Term {
    private final long small;
    private final @Nullable BigInteger big;
    private final @Nullable Span span;

    public Int(long value) {
        this(value, null, null);
    }

    public Int(long value, @Nullable Span span) {
        this(value, null, span);
    }

    public Int(BigInteger value) {
        this(value.longValue(), value.bitLength() < Long.SIZE ? null : value, null);
    }

    private Int(long small, @Nullable BigInteger big, @Nullable Span span) {
        this.small = small;
        this.big = big;
        this.span = span;
    }

    public boolean fitsLong() {
        return big == null;
    }

    /** The value if it {@link #fitsLong fits}, else its low 64 bits. */
    public long longValue() {
        return small;
    }

    public BigInteger bigValue() {
        return big == null ? BigInteger.valueOf(small) : big;
    }

    @Override
    public @Nullable Span span() {
        return span;
    }

    @Override
    public Int at(@Nullable Span place) {
        return new Int(small, big, place);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Int that && small == that.small && Objects.equals(big, that.big);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(small);
    }

    @Override
    public String toString() {
        return big == null ? Long.toString(small) : StoppableWork.digits(big, 10);
    }
}
