package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.Comparator;
import java.util.List;

/**
 * A change to the text of one predicate that might mend a fault.
 *
 * @param clause the clause that it blames
 * @param place where in that clause
 * @param position the first of the predicate's clauses that it replaces, or where it adds one
 * @param count how many it replaces
 * @param edits to the file
 * @param cost how unlikely it is that someone made the mistake that it undoes; about 1 for a common slip
 * @param doubt what seems wrong, without the cure, such as "The comparison `<` looks wrong"
 * @param cure such as "with `=<` in its place"; empty for a probe
 */
public record Repair(
        SourceClause clause,
        Span place,
        int position,
        int count,
        List<Edit> edits,
        double cost,
        String doubt,
        String cure) {
    /** A change within one clause. */
    static Repair within(SourceClause clause, Span place, double cost, String doubt, String cure, Edit... edits) {
        return new Repair(clause, place, clause.position(), 1, List.of(edits), cost, doubt, cure);
    }

    /** The same change as one that only shows where the fault is, and must not be offered as a fix. */
    Repair asProbe() {
        return new Repair(clause, place, position, count, edits, cost, doubt, "");
    }

    public boolean isProbe() {
        return cure.isEmpty();
    }

    /** The text of the clauses that take the place of those replaced. */
    public String newText() {
        if (count == 0) {
            return edits.get(0).replacement();
        }
        List<SourceClause> all = clause.predicate().clauses;
        StringBuilder text = new StringBuilder();
        for (SourceClause replaced : all.subList(position, position + count)) {
            Span span = replaced.span();
            int done = span.start();
            for (Edit edit : edits.stream()
                    .sorted(Comparator.comparingInt(each -> each.span().start()))
                    .toList()) {
                if (edit.span().start() < span.end() && edit.span().end() >= span.start()) {
                    text.append(
                                    span.source().text(),
                                    done,
                                    Math.max(done, edit.span().start()))
                            .append(edit.replacement());
                    done = Math.min(span.end(), edit.span().end());
                }
            }
            text.append(span.source().text(), done, span.end()).append('\n');
        }
        return text.toString();
    }
}
