package dev.hornbook.engine.debug;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.syntax.Parser;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.write.TermWriter;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Finds a text for clauses that were not read from one: the goal that asserted them, else a listing. */
final class ClauseTexts {
    static final String LISTING = "listing of ";

    private static final int FACT_DEPTH = 30;

    private final Map<Clause, Term> written = new WeakHashMap<>();
    private final Tracer.Host host;

    ClauseTexts(Tracer.Host host) {
        this.host = host;
    }

    /** Notes that a clause was added by the goal at a site. */
    void added(Clause clause, Site site) {
        if (site.predicate.name().startsWith("assert") && site.term.arity() > 0) {
            Term text = site.term.arg(0);
            while (text.is(":", 2)) {
                text = text.arg(1);
            }
            if (text.isCallable() && text.span() != null) {
                written.put(clause, text);
            }
        }
    }

    /** The clause, with a span on itself, its head and its goals. */
    Term place(Clause clause, Term source) {
        if (source.span() != null) {
            return source;
        }
        Term text = written.get(clause);
        if (text != null) {
            return overlay(source, text);
        }
        Source listing = new Source(
                LISTING + clause.procedure,
                TermWriter.write(
                                source,
                                host.writeOptions(null)
                                        .withQuoted(true)
                                        .withSpacing(true)
                                        .withMaxDepth(clause.isFact() ? FACT_DEPTH : 0))
                        + " .\n");
        return Parser.parseOne(listing, host.readOptions()) instanceof ReadResult.Clause read
                ? overlay(source, read.term())
                : source.at(new Span(listing, 0, listing.text().length()));
    }

    private static Term overlay(Term source, Term text) {
        if (source.is(",", 2) && text.is(",", 2)) {
            List<Term> goals = Terms.operands(source, ",");
            List<Term> texts = Terms.operands(text, ",");
            for (int i = 0; i < goals.size(); i++) {
                goals.set(i, overlay(goals.get(i), goals.size() == texts.size() ? texts.get(i) : text.at(text.span())));
            }
            return Terms.conjunction(goals, null).at(text.span());
        } else if (source instanceof Compound whole
                && text.is(whole.name(), whole.arity())
                && (Instrumenter.isBranching(whole) || whole.is(":-", 2) || whole.is("\\+", 1))) {
            Term[] parts = new Term[whole.arity()];
            Arrays.setAll(parts, i -> overlay(whole.arg(i), text.arg(i)));
            return new Compound(whole.name(), parts, text.span());
        }
        return source.at(text.span());
    }
}
