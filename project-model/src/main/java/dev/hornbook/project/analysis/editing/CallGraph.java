package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.index.Symbol;
import java.util.List;

/** Which of the project's own predicates call which. */
public record CallGraph(List<Symbol> predicates, List<Call> calls) {
    /** One edge, with the first place that makes it. */
    public record Call(Symbol caller, Symbol callee, Span span) {}
}
