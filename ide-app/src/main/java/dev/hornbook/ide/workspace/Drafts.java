package dev.hornbook.ide.workspace;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Dialogs.Choice;
import dev.hornbook.ide.shell.Notices;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.Recovery;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps copies of unsaved text, and offers those that a killed process left. */
public final class Drafts implements AutoCloseable {
    private final Workspace workspace;
    private final Recovery recovery;
    private final Background disk;
    private final Notices notices;
    private Map<Path, Rope> kept = Map.of();
    private boolean warned;

    public Drafts(Workspace workspace, Recovery recovery, Background disk, Notices notices) {
        this.workspace = workspace;
        this.recovery = recovery;
        this.disk = disk;
        this.notices = notices;
    }

    /** Brings the copies up to date. The window calls it every second. */
    public void keep() {
        Map<Path, Rope> unsaved = new HashMap<>();
        workspace.documents().stream()
                .filter(each -> each.changed().get())
                .forEach(each -> unsaved.put(each.path(), each.text().getValue()));
        Map<Path, Rope> before = kept;
        kept = unsaved;
        if (!unsaved.equals(before)) {
            disk.get(() -> write(before, unsaved), written -> {}, this::warnOnce);
        }
    }

    /** {@code enter} opens the project of a file, for when none is open. */
    public void offer(Consumer<Path> enter) {
        disk.get(recovery::abandoned, drafts -> {
            if (!drafts.isEmpty()) {
                String files = drafts.stream()
                        .limit(10)
                        .map(each -> each.file().toString())
                        .collect(Collectors.joining(", "));
                notices.offer(
                        "Hornbook ended while these files had changes that were not saved: " + files,
                        new Choice("Recover", () -> recover(drafts, enter)),
                        new Choice("Discard", () -> drafts.forEach(each -> disk.run(() -> recovery.discard(each)))),
                        new Choice("Ask Next Time", () -> {}));
            }
        });
    }

    private void recover(List<Recovery.Draft> drafts, Consumer<Path> enter) {
        disk.get(() -> nearestExisting(drafts.get(0).file()), place -> {
            if (workspace.root().get() == null) {
                enter.accept(place);
            }
            restore(drafts);
        });
    }

    private static Path nearestExisting(Path file) {
        Path place = file;
        while (!Files.exists(place) && place.getParent() != null) {
            place = place.getParent();
        }
        return place;
    }

    private void restore(List<Recovery.Draft> drafts) {
        for (Recovery.Draft draft : drafts) {
            disk.get(() -> workspace.readIfThere(draft.file()).orElse(TextFile.empty()), content -> {
                Document document = workspace.add(draft.file(), content, 0);
                document.text().set(draft.text());
                workspace.goTo(document, document.caret().get());
                // The old copy goes only once the new one is safe.
                disk.run(() -> {
                    recovery.keep(draft.file(), draft.text());
                    recovery.discard(draft);
                });
                kept = new HashMap<>(kept);
                kept.put(draft.file(), document.text().getValue());
            });
        }
    }

    private boolean write(Map<Path, Rope> before, Map<Path, Rope> now) throws FileProblem {
        for (Map.Entry<Path, Rope> each : now.entrySet()) {
            if (!each.getValue().equals(before.get(each.getKey()))) {
                recovery.keep(each.getKey(), each.getValue().toString());
            }
        }
        for (Path file : before.keySet()) {
            if (!now.containsKey(file)) {
                recovery.forget(file);
            }
        }
        return true;
    }

    private void warnOnce(String reason) {
        if (!warned) {
            warned = true;
            notices.tell(reason + " Unsaved text cannot be recovered after a crash, so save often.");
        }
    }

    @Override
    public void close() {
        disk.run(recovery::close);
    }
}
