package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;

/** A predicate that a file defines or declares dynamic. The span is the name where it first does. */
public record Symbol(
        String module,
        Indicator indicator,
        boolean grammar,
        boolean dynamic,
        boolean exported,
        int clauses,
        Span span) {
    /** {@code name/2}, or {@code name//0} for a grammar rule. */
    public String label() {
        return Mention.label(indicator, grammar);
    }
}
