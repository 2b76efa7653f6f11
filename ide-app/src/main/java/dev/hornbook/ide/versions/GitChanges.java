package dev.hornbook.ide.versions;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Actions;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Rope;
import dev.hornbook.ide.workspace.Workspace;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.beans.InvalidationListener;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/** Marks in the gutter the lines that differ from git's last commit. A click on a mark shows the change, and can revert it. */
public final class GitChanges {
    private static final Duration PAUSE = Duration.millis(400);

    private final Shell shell;
    private final Background thread;
    private final Map<Document, Tracked> tracked = new HashMap<>();
    private Runnable repaint = () -> {};

    /** What is known of one document. */
    private final class Tracked {
        final Document document;
        final Latest comparing = new Latest(thread);
        final PauseTransition pause = new PauseTransition(PAUSE);

        @Nullable
        String committed;

        List<Differences.Hunk> hunks = List.of();

        Tracked(Document document) {
            this.document = document;
            pause.setOnFinished(event -> mark());
            document.text().addListener((property, before, now) -> {
                if (committed != null) {
                    pause.playFromStart();
                }
            });
        }

        void read(@Nullable Charset encoding) {
            Path file = document.path();
            thread.get(() -> Committed.text(file, encoding == null ? null : encoding.name()), text -> {
                committed = text.orElse(null);
                hunks = committed == null ? List.of() : hunks;
                repaint.run();
                mark();
            });
        }

        /** Brings the marks up to date. */
        void mark() {
            String base = committed;
            Rope text = document.text().getValue();
            if (base != null) {
                comparing.get(() -> Differences.of(base, text.toString()), found -> {
                    hunks = found.hunks();
                    repaint.run();
                });
            }
        }

        /** {@code then} runs only if the text is still the one that was compared. */
        void compare(Consumer<Differences> then) {
            String base = Objects.requireNonNullElse(committed, "");
            Rope text = document.text().getValue();
            thread.get(() -> Differences.of(base, text.toString()), found -> {
                if (text.equals(document.text().getValue())) {
                    then.accept(found);
                }
            });
        }
    }

    public GitChanges(Shell shell, Background thread) {
        this.shell = shell;
        this.thread = thread;
    }

    public void install(Editors editors, EditorActions editing, Workspace workspace) {
        repaint = () -> editors.all().forEach(editor -> editor.gutter().refresh());
        workspace.documents().addListener((InvalidationListener)
                change -> tracked.keySet().retainAll(workspace.documents()));
        editors.install(editor -> {
            if (!editor.document().isReadOnly()) {
                Tracked file = tracked.computeIfAbsent(editor.document(), Tracked::new);
                file.read(workspace.encoding());
                editor.gutter()
                        .addBesideText(
                                line -> kind(file, line), (line, kind) -> bar(kind, () -> showChange(file, line)));
                // Commits are made in other windows, so there may be a new one whenever the user comes back.
                editor.area().focusedProperty().addListener((property, before, now) -> {
                    if (now) {
                        file.read(workspace.encoding());
                    }
                });
            }
        });
        editing.add(
                Actions.Menu.FILE,
                3,
                "file.gitCompare",
                "Compare with Git…",
                editor -> withTracked(
                        editor,
                        file -> file.compare(
                                found -> show(file, found, new Dialogs.Choice("Revert All", () -> file.document
                                        .text()
                                        .set(String.join("\n", found.before())))))));
        editing.add(
                Actions.Menu.EDIT,
                5,
                "edit.gitChange",
                "Show This Line's Change…",
                editor -> withTracked(
                        editor, file -> showChange(file, editor.area().getCurrentParagraph())));
    }

    private void withTracked(Editor editor, Consumer<Tracked> use) {
        Optional.ofNullable(tracked.get(editor.document()))
                .filter(file -> file.committed != null)
                .ifPresentOrElse(use, () -> shell.dialogs().error("This file is in no commit of a git repository."));
    }

    private void showChange(Tracked file, int line) {
        file.compare(found -> found.hunks().stream()
                .filter(hunk -> hunk.holds(line))
                .findFirst()
                .ifPresentOrElse(
                        hunk -> show(file, found.only(hunk), new Dialogs.Choice("Revert", () -> file.document
                                .text()
                                .set(found.without(hunk)))),
                        () -> shell.dialogs().error("This line is as it is in the last commit.")));
    }

    private void show(Tracked file, Differences differences, Dialogs.Choice revert) {
        DiffView.compare(
                shell,
                "Changes to " + file.document.name(),
                "Red lines are those of the last commit. Undo takes a revert back.",
                () -> differences,
                revert,
                new Dialogs.Choice("Close", () -> {}));
    }

    private static String kind(Tracked file, int line) {
        return file.hunks.stream()
                .filter(hunk -> hunk.holds(line))
                .findFirst()
                .map(hunk -> hunk.start() == hunk.end()
                        ? "git-removed"
                        : hunk.oldStart() == hunk.oldEnd() ? "git-added" : "git-changed")
                .orElse("");
    }

    private static Node bar(String kind, Runnable click) {
        Region bar = new Region();
        bar.getStyleClass().add("git-bar");
        if (!kind.isEmpty()) {
            bar.getStyleClass().add(kind);
            bar.setOnMousePressed(Event::consume);
            bar.setOnMouseClicked(event -> click.run());
        }
        return bar;
    }
}
