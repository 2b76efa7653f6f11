package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the predicate at a place.
 *
 * @param signature its modes, from its {@code %!} line or its declaration; else its indicator
 * @param documentation the text of the comment above it, possibly empty
 * @param declaration present if it comes with the engine, and so has a manual page
 * @param inferred the modes, types and determinism that its clauses suggest, as a mode line; empty if they cannot be known
 * @param writeModes puts that line above the predicate; null if there is none, or it has one already
 */
public record Hover(
        Span span,
        Indicator indicator,
        String signature,
        String documentation,
        @Nullable Declaration declaration,
        String inferred,
        Diagnostic.@Nullable Fix writeModes) {}
