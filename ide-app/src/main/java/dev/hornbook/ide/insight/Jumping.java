package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.manual.ManualModel;
import dev.hornbook.ide.manual.ManualPane;
import dev.hornbook.ide.search.Hit;
import dev.hornbook.ide.search.SearchPane;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.files.FileTree;
import java.nio.file.Path;
import java.util.Optional;

/** The ways from a name to its definition, its uses and its manual page. */
public record Jumping(
        Insight insight, Workspace workspace, Shell shell, Dock dock, SearchPane search, ManualModel manual) {

    void toDefinition(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        insight.ask(analysis -> analysis.definition(file, caret), spans -> {
            if (spans.isEmpty()) {
                // A built-in has no source; its page is the nearest thing.
                toManual(editor);
            } else {
                workspace.goTo(spans.get(0));
            }
        });
    }

    void toReferences(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        insight.ask(analysis -> analysis.references(file, caret), spans -> {
            search.show(
                    spans.isEmpty()
                            ? "Put the caret on a predicate or a variable."
                            : "Uses of " + spans.get(0).text() + ": " + spans.size(),
                    spans.stream()
                            .map(span -> Hit.at(span.source(), span.start()))
                            .toList());
            dock.show(SearchPane.ID);
        });
    }

    void toManual(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        String word = editor.tokenAtCaret();
        insight.ask(analysis -> Optional.ofNullable(analysis.hover(file, caret)), found -> {
            dock.show(ManualPane.ID);
            Hover hover = found.orElse(null);
            if (hover == null) {
                manual.lookUp(word);
            } else if (hover.declaration() == null && !hover.documentation().isBlank()) {
                manual.showOwn(hover.indicator().toString(), hover.signature(), hover.documentation());
            } else {
                manual.whenLoaded(() -> manual.manual()
                        .find(hover.indicator())
                        .ifPresentOrElse(
                                manual::show,
                                () -> manual.lookUp(hover.indicator().name())));
            }
        });
    }

    void toPredicate() {
        insight.ask(
                analysis -> analysis.files().stream()
                        .flatMap(file -> analysis.outline(file).stream())
                        .toList(),
                symbols -> shell.picker()
                        .show(
                                "Go to a predicate",
                                symbols.stream()
                                        .map(each -> item(each.label(), each.span()))
                                        .toList()));
    }

    void toFile() {
        Path root = workspace.root().get();
        shell.disk().get(() -> FileTree.below(root), entries -> shell.picker()
                .show(
                        "Go to a file",
                        entries.stream()
                                .filter(entry -> !entry.folder())
                                .map(entry -> new Picker.Item(
                                        root.relativize(entry.path()).toString(),
                                        "",
                                        () -> workspace.open(entry.path())))
                                .toList()));
    }

    private Picker.Item item(String name, Span span) {
        return new Picker.Item(name, workspace.names().label(span), () -> workspace.goTo(span));
    }
}
