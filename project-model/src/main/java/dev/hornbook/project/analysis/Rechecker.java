package dev.hornbook.project.analysis;

import dev.hornbook.engine.term.Source;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the problems of a file that is being edited, without analysing all of it again. It starts from an earlier
 * snapshot, and reads only the clauses that have changed, those that they can affect and what those depend on.
 */
public final class Rechecker {
    private @Nullable ClauseMap latest;

    /** The last one without a syntax error. Inference is off while there is one, so a later map cannot tell what it would find. */
    private @Nullable ClauseMap sound;

    /**
     * The problems that a new snapshot would give for a file, or null if only such a snapshot can tell, as when a directive
     * has changed.
     *
     * @param earlier a snapshot from which the project differs at most in this file's text
     */
    public synchronized @Nullable List<Diagnostic> diagnostics(Analysis earlier, Path file, String text) {
        if (earlier.programOf(file) == null) {
            return null;
        }
        if (latest == null || !latest.isOf(earlier, file)) {
            latest = new ClauseMap(earlier, file);
            sound = latest.parsed.skipped.isEmpty()
                    ? latest
                    : sound != null && sound.differsOnlyInItsFile(latest) ? sound : null;
        }
        Source source = new Source(file.toString(), text);
        List<Diagnostic> found = new Excerpt(latest, source).diagnostics();
        return found != null || sound == null || sound.equals(latest)
                ? found
                : new Excerpt(sound, source).diagnostics();
    }
}
