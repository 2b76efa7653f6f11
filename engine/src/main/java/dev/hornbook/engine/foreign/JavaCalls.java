package dev.hornbook.engine.foreign;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Constructs objects, calls methods and reads fields. A target is an object, or an atom that names a class. */
public record JavaCalls(ClassLoader loader) {
    /** The Prolog error for a Java exception. A {@link PrologError} stays as it is. */
    public static PrologError error(Throwable thrown) {
        Throwable cause = thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError
                ? Objects.requireNonNullElse(thrown.getCause(), thrown)
                : thrown;
        return cause instanceof PrologError error
                ? error
                : PrologError.of(new Compound(
                        "java_exception",
                        new Atom(cause.getClass().getName()),
                        new Atom(Objects.requireNonNullElse(cause.getMessage(), ""))));
    }

    /** Calls a method or constructor with converted arguments. */
    public static @Nullable Object invoke(Executable code, @Nullable Object receiver, List<Term> arguments) {
        Type[] types = code.getGenericParameterTypes();
        @Nullable Object[] values = new Object[types.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = JavaValues.toJava(arguments.get(i), types[i]);
        }
        try {
            return code instanceof Method method
                    ? method.invoke(receiver, values)
                    : ((Constructor<?>) code).newInstance(values);
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw error(failure);
        }
    }

    public Term construct(Term name, List<Term> arguments) {
        Class<?> type = named(name);
        Executable constructor = best(List.of(type.getConstructors()), type.getName(), arguments);
        return JavaValues.handle(Objects.requireNonNull(invoke(constructor, null, arguments)));
    }

    /** {@code message} is the method's name with its arguments. */
    public Term call(Term target, Term message) {
        Object receiver = receiver(target);
        Class<?> type = receiver == null ? named(target) : receiver.getClass();
        List<Term> arguments = message instanceof Compound compound ? compound.args() : List.of();
        List<Executable> candidates = new ArrayList<>();
        List<Class<?>> types = new ArrayList<>(List.of(type));
        // A public method of a hidden class can be called only as that of a public supertype.
        for (int i = 0; i < types.size(); i++) {
            for (Method method : types.get(i).getMethods()) {
                boolean isStatic = Modifier.isStatic(method.getModifiers());
                if (method.getName().equals(Terms.name(message))
                        && (isStatic ? i == 0 : receiver != null)
                        && method.canAccess(isStatic ? null : receiver)) {
                    candidates.add(method);
                }
            }
            types.addAll(List.of(types.get(i).getInterfaces()));
            if (types.get(i).getSuperclass() != null) {
                types.add(types.get(i).getSuperclass());
            }
        }
        Executable method = best(candidates, type.getName() + "." + Terms.name(message), arguments);
        return JavaValues.toTermOrHandle(invoke(method, receiver, arguments));
    }

    public Term get(Term target, String name) {
        try {
            return JavaValues.toTermOrHandle(field(target, name).get(receiver(target)));
        } catch (IllegalAccessException failure) {
            throw error(failure);
        }
    }

    public void set(Term target, String name, Term value) {
        try {
            Field field = field(target, name);
            field.set(receiver(target), JavaValues.toJava(value, field.getGenericType()));
        } catch (IllegalAccessException failure) {
            throw error(failure);
        }
    }

    private Field field(Term target, String name) {
        Object receiver = receiver(target);
        Class<?> type = receiver == null ? named(target) : receiver.getClass();
        return Arrays.stream(type.getFields())
                .filter(field ->
                        field.getName().equals(name) && (receiver != null || Modifier.isStatic(field.getModifiers())))
                .findFirst()
                .orElseThrow(() -> PrologError.existence("java_field", new Atom(type.getName() + "." + name)));
    }

    /** Null for a class. */
    private static @Nullable Object receiver(Term target) {
        if (target.equals(JavaValues.NULL)) {
            throw PrologError.type("java_object", target);
        }
        return target instanceof Atom ? null : JavaValues.toJava(target, Object.class);
    }

    private Class<?> named(Term name) {
        try {
            return Class.forName(name.toString(), true, loader);
        } catch (ClassNotFoundException missing) {
            throw PrologError.existence("java_class", name);
        } catch (LinkageError failure) {
            throw error(failure);
        }
    }

    private static Executable best(List<Executable> candidates, String name, List<Term> arguments) {
        Term indicator = new Indicator(name, arguments.size()).toTerm();
        // If none fits, calling the nearest raises the error for the argument that does not.
        return candidates.stream()
                .filter(candidate -> candidate.getParameterCount() == arguments.size())
                .min(Comparator.comparingInt((Executable candidate) -> cost(candidate, arguments))
                        .thenComparing(Executable::toString))
                .orElseThrow(() -> PrologError.existence("java_method", indicator));
    }

    private static int cost(Executable candidate, List<Term> arguments) {
        int cost = candidate.isSynthetic() ? 1 : 0;
        for (int i = 0; i < arguments.size(); i++) {
            cost += JavaValues.cost(arguments.get(i), candidate.getParameterTypes()[i]);
        }
        return cost;
    }
}
