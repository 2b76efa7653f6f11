package dev.hornbook.ide.workspace;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Dialogs.Choice;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Saves and closes documents, and asks before anything would be lost. */
public final class Saving {
    private final Workspace workspace;
    private final Background disk;
    private final Dialogs dialogs;

    public Saving(Workspace workspace, Background disk, Dialogs dialogs) {
        this.workspace = workspace;
        this.disk = disk;
        this.dialogs = dialogs;
    }

    /** Runs {@code then} only if the text reached the disk. */
    public void save(Document document, Runnable then) {
        if (document.isReadOnly()) {
            return;
        } else if (document.conflict().get()) {
            askToOverwrite(document, then);
            return;
        }
        Path file = document.path();
        String text = document.text().get();
        disk.get(
                () -> {
                    Optional<TextFile> present = workspace.readIfThere(file);
                    if (present.isPresent() && !present.get().text().equals(document.onDisk.text())) {
                        return () -> askToOverwrite(document, then);
                    }
                    return write(document, file, text, document.onDisk, then);
                },
                Runnable::run,
                this::refused);
    }

    /** Saves to any file, which the document then stands for. */
    public void saveAs(Document document, Path file) {
        if (workspace.find(file).filter(other -> !other.equals(document)).isPresent()) {
            dialogs.error(file.getFileName() + " is open in another tab. Close that first.");
        } else if (!document.isReadOnly()) {
            overwrite(document, file, false, () -> document.moveTo(file));
        }
    }

    public void saveAsUtf8(Document document) {
        if (!document.isReadOnly()) {
            overwrite(document, document.path(), true, () -> {});
        }
    }

    public void saveAll() {
        saveEach(changed(workspace.documents()), () -> {});
    }

    public void close(Document document) {
        settle(List.of(document), () -> workspace.discard(document));
    }

    /** Runs {@code then} once the changes to these documents are saved or given up, and not if the user cancels. */
    public void settle(List<Document> documents, Runnable then) {
        List<Document> changed = changed(documents);
        if (changed.isEmpty()) {
            then.run();
            return;
        }
        String names = changed.stream()
                .limit(10)
                .map(each -> workspace.names().name(each.path()))
                .collect(Collectors.joining(", "));
        dialogs.ask(
                "Save your changes?",
                names + (changed.size() == 1 ? " has" : " have") + " changes that are not saved.",
                new Choice("Save", () -> saveEach(changed, () -> settle(changed, then))),
                new Choice("Don't Save", then),
                Dialogs.cancel());
    }

    private void saveEach(List<Document> documents, Runnable then) {
        if (documents.isEmpty()) {
            then.run();
        } else {
            save(documents.get(0), () -> saveEach(documents.subList(1, documents.size()), then));
        }
    }

    private void askToOverwrite(Document document, Runnable then) {
        dialogs.ask(
                "Overwrite " + workspace.names().name(document.path()) + "?",
                "Another program has changed the file. Saving replaces its version with yours.",
                new Choice("Overwrite", () -> overwrite(document, document.path(), false, then)),
                Dialogs.cancel());
    }

    private void overwrite(Document document, Path file, boolean utf8, Runnable then) {
        String text = document.text().get();
        disk.get(
                () -> write(document, file, text, utf8 ? document.onDisk.asUtf8() : document.onDisk, then),
                Runnable::run,
                this::refused);
    }

    /** Runs on the disk's thread, and returns what is left to do on the window's. */
    private Runnable write(Document document, Path file, String text, TextFile form, Runnable then) throws FileProblem {
        TextFile written = form.save(file, text);
        document.onDisk = written;
        return () -> {
            document.markSaved(written);
            document.conflict().set(false);
            then.run();
            workspace.changedOnDisk(Set.of(file));
        };
    }

    private void refused(String reason) {
        dialogs.error(reason + "\n\nThe file is as it was, and your text is still here. The File menu can save it"
                + " elsewhere or as UTF-8.");
    }

    private static List<Document> changed(List<Document> documents) {
        return documents.stream().filter(each -> each.changed().get()).toList();
    }
}
