package dev.hornbook.engine.builtin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a built-in: a static method of a package below this one that takes a {@link Call}. Its return type gives its kind:
 * {@code void} always succeeds, {@code boolean} may fail, {@code Solutions} may succeed again, and {@code long} is the
 * event descriptor to which it transfers control.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.SOURCE)
public @interface Builtin {
    /**
     * The name and modes in prefix form, such as {@code atom_length(+Atom, ?Length)}. A built-in with a {@code :}
     * argument can ask for {@link Call#module}. One whose name starts with {@code $} is not public.
     */
    String value();

    /** The determinism, where the return type does not say it. */
    String is() default "";

    /** As in {@code meta_predicate}, such as {@code "0, ?, 0"}, if an argument is a goal. */
    String meta() default "";
}
