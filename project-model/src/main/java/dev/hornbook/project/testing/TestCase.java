package dev.hornbook.project.testing;

import dev.hornbook.engine.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * One plunit test.
 *
 * @param index its position in its unit, counted from 1; names may repeat
 * @param span its clause; null if it was asserted, or its file can no longer be read
 */
public record TestCase(String unit, int index, String name, @Nullable Span span) {}
