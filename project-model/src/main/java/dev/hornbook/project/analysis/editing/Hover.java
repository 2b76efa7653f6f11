package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the predicate at a place.
 *
 * @param signature its modes, from its {@code %!} line or its declaration; else its indicator
 * @param documentation the text of the comment above it, possibly empty
 * @param declaration present if it comes with the engine, and so has a manual page
 */
public record Hover(
        Span span, Indicator indicator, String signature, String documentation, @Nullable Declaration declaration) {}
