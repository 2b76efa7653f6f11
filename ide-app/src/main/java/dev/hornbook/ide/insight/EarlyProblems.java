package dev.hornbook.ide.insight;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Rope;
import dev.hornbook.project.analysis.Rechecker;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.util.Duration;

/**
 * Finds the problems of the text that is being typed, long before the pause after which everything is analysed again. It
 * has a thread of its own, so that it never waits for such an analysis.
 */
final class EarlyProblems {
    /** Keys that repeat come faster than this. */
    private static final Duration PAUSE = Duration.millis(20);

    private final Insight insight;
    private final BiConsumer<Document, List<Diagnostic>> listener;

    private final Latest latest;
    private final Rechecker rechecker = new Rechecker();
    private final PauseTransition pause = new PauseTransition(PAUSE);

    EarlyProblems(Insight insight, BiConsumer<Document, List<Diagnostic>> listener, Background thread) {
        latest = new Latest(thread);
        this.insight = insight;
        this.listener = listener;
    }

    void edited(Document document) {
        latest.cancel();
        pause.setOnFinished(event -> check(document, problems -> listener.accept(document, problems)));
        // A check copies the text, which in a very long file would slow the next key down.
        pause.stop();
        pause.setDuration(Insight.forLength(PAUSE, document.text().getValue().length()));
        pause.play();
    }

    /** The first check after an analysis is the slowest, so one is made before anything is typed. */
    void prepare(Document document) {
        check(document, problems -> {});
    }

    private void check(Document document, Consumer<List<Diagnostic>> then) {
        Path file = document.path();
        Rope text = document.text().getValue();
        long version = insight.version();
        insight.earlierThanEditsOf(document)
                .ifPresent(earlier -> latest.get(
                        () -> Optional.ofNullable(rechecker.diagnostics(earlier.get(), file, text.toString())),
                        found -> found.filter(any -> version == insight.version())
                                .ifPresent(then)));
    }
}
