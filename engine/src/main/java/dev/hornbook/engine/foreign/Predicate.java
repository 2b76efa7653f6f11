package dev.hornbook.engine.foreign;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a public static method of a public class a Prolog predicate. Its parameters are the first arguments. A {@code
 * void} method succeeds and a {@code boolean} one is a test. Any other result is unified with one more argument: null
 * or an empty {@code Optional} fails, and an {@code Iterator} or {@code Stream} gives an answer for each element.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Predicate {
    /** The name of the predicate. */
    String value();
}
