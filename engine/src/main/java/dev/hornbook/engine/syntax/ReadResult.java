package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.List;
import java.util.Map;

/** What the parser found next. */
public sealed interface ReadResult {
    /**
     * A term that ended with a full stop.
     *
     * @param variables the first occurrence of each named variable, in order
     * @param singletons the named variables that occur once, also those whose name starts with an underscore
     * @param span from the first token to the full stop, inclusive
     */
    record Clause(Term term, Map<String, Var> variables, List<Var> singletons, Span span) implements ReadResult {}

    /** A syntax error. Reading resumes at the next clause. */
    record Failure(String code, String message, Span span) implements ReadResult {}

    /** The end of the text. */
    record End() implements ReadResult {}
}
