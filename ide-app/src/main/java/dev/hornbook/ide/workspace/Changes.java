package dev.hornbook.ide.workspace;

import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Changes to several files that are made, and undone, as one. The files are opened and left unsaved. */
public final class Changes {
    /** The whole text of a file, before and after. Lines end in LF. */
    public record Rewrite(String before, String after) {
        @SuppressWarnings("ArgumentSelectionDefectChecker") // Swapping them is the point.
        public Rewrite reversed() {
            return new Rewrite(after, before);
        }
    }

    private final Workspace workspace;
    private Map<Document, Rewrite> last = Map.of();

    public Changes(Workspace workspace) {
        this.workspace = workspace;
    }

    /** What edits make of their files. */
    public static Map<Path, Rewrite> rewrites(List<Edit> edits) {
        Map<Path, String> after = Edit.apply(edits);
        Map<Path, Rewrite> rewrites = new LinkedHashMap<>();
        for (Edit edit : edits) {
            Path file = Path.of(edit.span().source().name());
            String before = edit.span().source().text();
            rewrites.put(file, new Rewrite(before, after.getOrDefault(file, before)));
        }
        return rewrites;
    }

    public void apply(Map<Path, Rewrite> rewrites, Consumer<String> refused) {
        apply(rewrites, refused, () -> {});
    }

    /** Changes nothing, and tells {@code refused} why, if any file is no longer as the rewrite expects. */
    public void apply(Map<Path, Rewrite> rewrites, Consumer<String> refused, Runnable done) {
        Map<Document, Rewrite> loaded = new HashMap<>();
        rewrites.forEach((file, rewrite) -> workspace.load(file, document -> {
            loaded.put(document, rewrite);
            if (loaded.size() < rewrites.size()) {
                return;
            }
            if (loaded.entrySet().stream()
                    .allMatch(each -> holds(each.getKey(), each.getValue().before()))) {
                loaded.forEach((each, change) -> each.text().set(change.after()));
                last = loaded.size() > 1 ? loaded : Map.of();
                // Undo works on the file in front, so that must be one of them.
                if (!loaded.containsKey(workspace.active().get())) {
                    workspace.active().set(document);
                }
                done.run();
            } else {
                refused.accept("The text changed in the meantime, so nothing was done. Try again.");
            }
        }));
    }

    /** Takes back the last change to several files, if that is the last thing that happened to this one. */
    public boolean undo(Document document) {
        Rewrite own = last.get(document);
        if (own == null || !holds(document, own.after())) {
            return false;
        }
        last.forEach((each, change) -> {
            if (holds(each, change.after())) {
                each.text().set(change.before());
            }
        });
        last = Map.of();
        return true;
    }

    private static boolean holds(Document document, String text) {
        return document.text().get().equals(text);
    }
}
