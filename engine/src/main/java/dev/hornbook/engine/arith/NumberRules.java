package dev.hornbook.engine.arith;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Rational;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What arithmetic depends on in one engine: its flags, its size limit and its random generator. */
public final class NumberRules {
    /** 16 MB, about 40 million digits. */
    private static final long DEFAULT_MAX_BITS = 1L << 27;

    /** The bits of {@link #special}: a finite float that the processor gives may not stand; integers divide or round in another way. */
    public static final int SPECIAL_FLOATS = 1;

    public static final int SPECIAL_INTEGERS = 2;

    private final Dialect dialect;
    private int special;
    private boolean iso;
    private boolean preferRationals;
    private boolean floatOverflowIsError = true;
    private boolean floatZeroDivIsError = true;
    private boolean floatUndefinedIsError = true;
    private boolean floatUnderflowIsError;
    private Rounding rounding = Rounding.TO_NEAREST;
    private long maxIntegerBits = DEFAULT_MAX_BITS;
    private long maxRationalBytes = Long.MAX_VALUE;
    private boolean largeRationalIsError = true;
    private @Nullable Twister random;

    public NumberRules(Dialect dialect) {
        this.dialect = dialect;
        this.iso = dialect == Dialect.ISO;
        changed();
    }

    public Dialect dialect() {
        return dialect;
    }

    /** The flag {@code iso}: whether {@code /} on two integers always gives a float. */
    public boolean iso() {
        return iso;
    }

    public void setIso(boolean on) {
        iso = on;
        changed();
    }

    public boolean preferRationals() {
        return preferRationals;
    }

    public void setPreferRationals(boolean on) {
        preferRationals = on;
        changed();
    }

    public boolean floatOverflowIsError() {
        return floatOverflowIsError;
    }

    public void setFloatOverflowIsError(boolean on) {
        floatOverflowIsError = on;
    }

    public boolean floatZeroDivIsError() {
        return floatZeroDivIsError;
    }

    public void setFloatZeroDivIsError(boolean on) {
        floatZeroDivIsError = on;
    }

    public boolean floatUndefinedIsError() {
        return floatUndefinedIsError;
    }

    public void setFloatUndefinedIsError(boolean on) {
        floatUndefinedIsError = on;
    }

    public void setFloatUnderflowIsError(boolean on) {
        floatUnderflowIsError = on;
        changed();
    }

    /** Whether any finite float that the processor gives can stand as the result. */
    public boolean takesPlainFloats() {
        return (special & SPECIAL_FLOATS) == 0;
    }

    /** What native code has to leave to Java. It asks at each entry. */
    public int special() {
        return special;
    }

    private void changed() {
        special = (rounding == Rounding.TO_NEAREST && !floatUnderflowIsError ? 0 : SPECIAL_FLOATS)
                | (dialect == Dialect.SWI && !iso && !preferRationals ? 0 : SPECIAL_INTEGERS);
    }

    boolean underflows(double value) {
        return floatUnderflowIsError && value != 0 && Math.abs(value) < Double.MIN_NORMAL;
    }

    public Rounding rounding() {
        return rounding;
    }

    /** The four basic operations, {@code sqrt} and conversion to float round exactly so; for others see {@link Enclosure}. */
    public void setRounding(Rounding direction) {
        rounding = direction;
        changed();
    }

    /** A larger result is refused before it is computed. */
    public void setMaxIntegerBits(long bits) {
        maxIntegerBits = Math.max(Long.SIZE, Math.min(bits, Integer.MAX_VALUE - Long.SIZE));
    }

    /** The flag {@code max_rational_size}; {@link Long#MAX_VALUE} for no limit. */
    public void setMaxRationalBytes(long bytes) {
        maxRationalBytes = bytes;
    }

    public void setLargeRationalIsError(boolean on) {
        largeRationalIsError = on;
    }

    /** A fraction as the flags allow it: itself, or a float. Its two parts each count in whole words of 8 bytes. */
    Term limited(Rational fraction) {
        if (bytes(fraction.numerator()) + bytes(fraction.denominator()) <= maxRationalBytes) {
            return fraction;
        } else if (largeRationalIsError) {
            throw PrologError.of(
                    new Compound("resource_error", new Compound("tripwire", new Atom("max_rational_size"), fraction)),
                    "the fraction is larger than the flag max_rational_size allows");
        }
        return new Real(Numbers.operand(this, fraction));
    }

    private static long bytes(BigInteger part) {
        return (part.abs().bitLength() + Long.SIZE - 1L) / Long.SIZE * Long.BYTES;
    }

    /** The engine's generator; {@link Twister#seed} makes a run repeatable. */
    public Twister random() {
        if (random == null) {
            random = new Twister();
        }
        return random;
    }

    /** Whether the standard's types and errors hold where SWI-Prolog is more lenient. */
    boolean strict() {
        return dialect == Dialect.ISO;
    }

    void requireRoom(double bits) {
        if (bits > maxIntegerBits) {
            throw PrologError.of(new Compound("resource_error", new Atom("memory")), "the integer would be too large");
        }
    }

    /** The result of a float operation, if the flags allow it. */
    Real checked(double value) {
        if (Double.isNaN(value) && floatUndefinedIsError) {
            throw PrologError.evaluation("undefined");
        }
        if (Double.isInfinite(value) && floatOverflowIsError) {
            throw PrologError.evaluation("float_overflow");
        }
        if (underflows(value)) {
            throw PrologError.evaluation("float_underflow");
        }
        return new Real(value);
    }

    Real dividedByZero(double infinity) {
        if (floatZeroDivIsError) {
            throw PrologError.evaluation("zero_divisor");
        }
        return new Real(infinity);
    }
}
