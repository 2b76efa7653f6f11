package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.report.Edit;
import dev.hornbook.project.diagnosis.repair.Repair;
import dev.hornbook.project.diagnosis.trial.SourceClause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change that helped.
 *
 * @param clause the clause that it blames; null if that could not be read
 * @param doubt what seems wrong, without the cure
 * @param cure how the change mends it
 * @param cost how unlikely it is to be the right change
 * @param mended how many failing cases pass with it
 * @param broken how many passing cases fail with it
 */
record Finding(
        @Nullable SourceClause clause,
        Span place,
        List<Edit> edits,
        String doubt,
        String cure,
        double cost,
        int mended,
        int broken) {
    static Finding of(Repair repair, double cost, int mended, int broken) {
        return new Finding(
                repair.clause(), repair.place(), repair.edits(), repair.doubt(), repair.cure(), cost, mended, broken);
    }

    Finding costing(double other) {
        return new Finding(clause, place, edits, doubt, cure, other, mended, broken);
    }
}
