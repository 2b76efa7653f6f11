package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.project.testing.TestCase;
import org.jspecify.annotations.Nullable;

/**
 * A test, or the goal that should succeed.
 *
 * @param label such as {@code test lists:empty}
 * @param test null for the goal
 */
public record Case(int number, String label, @Nullable TestCase test) {}
