package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.IndexedFile;
import dev.hornbook.project.analysis.index.Mention;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause of the program under suspicion, as it stands in the text.
 *
 * @param number counts all such clauses from 1; those of one predicate are numbered in a row
 * @param position among the clauses of its predicate, from 0
 */
public record SourceClause(int number, SourcePredicate predicate, int position, IndexedFile file, Mention head) {
    public ReadResult.Clause read() {
        return head.clause();
    }

    /** With its full stop. */
    public Span span() {
        return read().span();
    }

    /** The goals of its body that are joined by commas; none for a fact. */
    public List<Term> goals() {
        Term rule = read().term();
        return isRule(rule) ? Terms.operands(rule.arg(1), ",") : List.of();
    }

    public static boolean isRule(Term clause) {
        return clause.is(":-", 2) || clause.is("-->", 2) || clause.is("=>", 2);
    }

    public boolean holds(Span place) {
        return span().source().name().equals(place.source().name())
                && span().start() <= place.start()
                && place.start() < span().end();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SourceClause that && number == that.number;
    }

    @Override
    public int hashCode() {
        return number;
    }
}
