package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.term.Source;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.report.Edit;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What to look for in the project's text. */
public record SearchQuery(String text, boolean regex, boolean matchCase, boolean wholeWord) {
    /** An edit for each match in any text. Throws {@link CancellationException} soon after {@code cancelled} turns true. */
    public List<Edit> replaceIn(Source source, String replacement, BooleanSupplier cancelled) throws Refusal {
        return TextSearch.replace(List.of(source), this, replacement, cancelled);
    }
}
