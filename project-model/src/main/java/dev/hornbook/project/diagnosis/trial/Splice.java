package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.inference.Rules;
import java.util.List;

/** A change to one predicate: some clauses in the place of {@code count} clauses from a position on. */
public record Splice(SourcePredicate predicate, int position, int count, List<Term> clauses) {
    Term toTerm(Subject subject) {
        return new Compound(
                "splice",
                new Int(predicate.number),
                new Int(position),
                new Int(count),
                marked(clauses, subject.expands(predicate)));
    }

    /** A list of clauses, each of which says whether it must be expanded before it is asserted. */
    static Term marked(List<Term> clauses, boolean expand) {
        return Terms.list(clauses.stream()
                .map(clause -> new Compound(
                        expand
                                        || clause.is("-->", 2)
                                        || Terms.subterms(clause).stream().anyMatch(Rules::isComputed)
                                ? "expand"
                                : "plain",
                        clause))
                .toList());
    }
}
