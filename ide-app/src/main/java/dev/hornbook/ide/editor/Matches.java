package dev.hornbook.ide.editor;

import dev.hornbook.engine.term.Source;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.editing.SearchQuery;
import dev.hornbook.project.analysis.report.Edit;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * What a search found in one text: an edit and a mark for each match.
 *
 * @param refusal why the search was given up, or empty
 */
record Matches(List<Edit> edits, Marks marks, String refusal) {
    /** A regular expression can backtrack for ever. */
    private static final Duration LONGEST = Duration.ofSeconds(2);

    static Matches in(String text, SearchQuery query, String replacement) {
        long start = System.nanoTime();
        try {
            List<Edit> edits = query.replaceIn(
                    new Source("text", text), replacement, () -> System.nanoTime() - start > LONGEST.toNanos());
            Marks marks = new Marks();
            edits.forEach(edit -> marks.add(edit.span().start(), edit.span().end(), "found"));
            return new Matches(edits, marks, "");
        } catch (Refusal refused) {
            return new Matches(List.of(), new Marks(), String.valueOf(refused.getMessage()));
        } catch (CancellationException slow) {
            return new Matches(List.of(), new Marks(), "This search takes too long. Try a simpler expression.");
        }
    }
}
