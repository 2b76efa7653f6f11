package dev.hornbook.engine.foreign;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between terms and Java values; docs/java.md has the table. */
public final class JavaValues {
    /** Java's null, and SQL's. */
    public static final Term NULL = new Compound("@", new Atom("null"));

    /** What {@link #cost} says of a term that cannot be converted. */
    static final int IMPOSSIBLE = 1000;

    /** Lists in lists are converted by recursion. */
    private static final int MAX_NESTING = 500;

    /** The types that a value can take, best first. */
    private static final List<Class<?>> FOR_INTEGER = List.of(
            Integer.class,
            Long.class,
            BigInteger.class,
            Short.class,
            Byte.class,
            Double.class,
            Float.class,
            BigDecimal.class);

    private static final List<Class<?>> FOR_REAL = List.of(Double.class, Float.class, BigDecimal.class);

    /** Compares by identity, since an object's own hash code may change. */
    private record Handle(Object target) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Handle that && target == that.target;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(target);
        }
    }

    private JavaValues() {}

    /** The term for a value; collections and arrays become lists. */
    public static Term toTerm(@Nullable Object value) {
        return toTerm(value, true, 0);
    }

    /** The value of a type for a term, or a type error. */
    public static @Nullable Object toJava(Term term, Type type) {
        return toJava(term, type, 0);
    }

    /** As {@link #toTerm(Object)}, but a collection stays an object whose methods can be called. */
    static Term toTermOrHandle(@Nullable Object value) {
        return toTerm(value, false, 0);
    }

    static Term handle(Object value) {
        return new Opaque("java", new Handle(value));
    }

    /** How badly a term fits a parameter: 0 for a perfect fit, up to {@link #IMPOSSIBLE}. */
    static int cost(Term term, Class<?> parameter) {
        try {
            Object value = toJava(term, parameter);
            Class<?> boxed = boxed(parameter);
            if (value == null) {
                return 0;
            } else if (term instanceof Int && FOR_INTEGER.contains(boxed)) {
                return 2 * FOR_INTEGER.indexOf(boxed) + (parameter.isPrimitive() ? 0 : 1);
            } else if (boxed == Float.class
                    || boxed == BigDecimal.class
                    || boxed == Character.class
                    || (boxed == String.class && isBoolean(term))) {
                return 4;
            }
            return boxed == Object.class ? 30 : boxed != value.getClass() ? 20 : parameter.isArray() ? 25 : 0;
        } catch (PrologError misfit) {
            return IMPOSSIBLE;
        }
    }

    private static Term toTerm(@Nullable Object value, boolean collections, int depth) {
        if (value == null) {
            return NULL;
        } else if (value instanceof Term term) {
            return term;
        } else if (value instanceof String || value instanceof Character || value instanceof Boolean) {
            return new Atom(value.toString());
        } else if (value instanceof Double || value instanceof Float) {
            return new Real(((Number) value).doubleValue());
        } else if (value instanceof BigDecimal decimal) {
            return decimal.scale() <= 0 ? new Int(decimal.toBigInteger()) : new Real(decimal.doubleValue());
        } else if (FOR_INTEGER.contains(value.getClass())) {
            return value instanceof BigInteger big ? new Int(big) : new Int(((Number) value).longValue());
        } else if (!value.getClass().isArray() && !(collections && value instanceof Collection<?>)) {
            return handle(value);
        }
        requireShallow(depth);
        Object array = value instanceof Collection<?> collection ? collection.toArray() : value;
        List<Term> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(array); i++) {
            elements.add(toTerm(Array.get(array, i), collections, depth + 1));
        }
        return Terms.list(elements);
    }

    private static @Nullable Object toJava(Term term, Type type, int depth) {
        Class<?> raw = type instanceof ParameterizedType generic
                ? (Class<?>) generic.getRawType()
                : type instanceof Class<?> plain ? plain : Object.class;
        Class<?> wanted = boxed(raw);
        if (Term.class.isAssignableFrom(wanted) && wanted.isInstance(term)) {
            return term;
        } else if (term instanceof Var) {
            throw PrologError.instantiation();
        } else if (term.equals(NULL) && !raw.isPrimitive()) {
            return null;
        }
        List<Term> elements = wanted == String.class ? null : Terms.elements(term);
        Object value = elements == null ? simple(term, wanted) : several(elements, type, raw, depth);
        if (!wanted.isInstance(value)) {
            throw PrologError.type(raw.getSimpleName(), term);
        }
        return value;
    }

    private static Object simple(Term term, Class<?> wanted) {
        if (term instanceof Opaque opaque && opaque.value() instanceof Handle handle) {
            return handle.target;
        } else if (term instanceof Int integer && !FOR_REAL.contains(wanted)) {
            return integer(integer, wanted);
        } else if (term instanceof Int integer && wanted == BigDecimal.class) {
            return new BigDecimal(integer.bigValue());
        } else if (term.isNumber()) {
            double real = Numbers.toDouble(term);
            if (wanted == BigDecimal.class && Double.isFinite(real)) {
                return BigDecimal.valueOf(real);
            }
            return wanted == Float.class ? (Object) (float) real : (Object) real;
        } else if (isBoolean(term) && wanted == Boolean.class) {
            return term.isAtom("true");
        }
        String text = term instanceof Str string ? string.text() : term instanceof Atom atom ? atom.name() : null;
        if (text != null && wanted == Character.class && text.length() == 1) {
            return text.charAt(0);
        }
        return text == null ? term : text;
    }

    private static Object integer(Int integer, Class<?> wanted) {
        long value = integer.longValue();
        if (!integer.fitsLong() || wanted == BigInteger.class) {
            return integer.bigValue();
        } else if (wanted == Byte.class && value == (byte) value) {
            return (byte) value;
        } else if (wanted == Short.class && value == (short) value) {
            return (short) value;
        }
        return wanted != Long.class && value == (int) value ? (Object) (int) value : (Object) value;
    }

    private static Object several(List<Term> elements, Type type, Class<?> raw, int depth) {
        requireShallow(depth);
        Type element = raw.isArray()
                ? raw.getComponentType()
                : type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[0] : Object.class;
        List<@Nullable Object> values = new ArrayList<>();
        elements.forEach(each -> values.add(toJava(each, element, depth + 1)));
        if (!raw.isArray()) {
            return values;
        }
        Object array = Array.newInstance(raw.getComponentType(), values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }

    private static boolean isBoolean(Term term) {
        return term.isAtom("true") || term.isAtom("false");
    }

    private static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    private static void requireShallow(int depth) {
        if (depth > MAX_NESTING) {
            throw PrologError.representation("max_nesting");
        }
    }
}
