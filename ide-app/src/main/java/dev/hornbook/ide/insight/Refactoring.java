package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.shell.Suggestions;
import dev.hornbook.ide.workspace.Changes;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.refactoring.Refactorings;
import dev.hornbook.project.analysis.report.Diagnostic;
import dev.hornbook.project.analysis.report.Edit;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;

/** The changes that analysis works out: quick fixes, renaming and formatting.
 *
 * @param renamed is told when a predicate gets another name or arity
 */
public record Refactoring(
        Insight insight, Workspace workspace, Changes changes, Shell shell, BiConsumer<Indicator, Indicator> renamed) {

    /** Offers the fixes for the problems on the caret's line, the nearest first, and to write the modes of the predicate there. */
    void fix(Editor editor, Suggestions suggestions) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        int start = editor.lineStart(editor.lineOf(caret));
        int end = editor.lineEnd(editor.lineOf(caret));
        insight.ask(
                analysis -> Stream.concat(
                                analysis.diagnostics(file).stream()
                                        .filter(each -> each.span().start() <= end
                                                && each.span().end() >= start)
                                        .sorted(Comparator.comparingInt((Diagnostic each) -> Math.max(
                                                0,
                                                Math.max(
                                                        each.span().start() - caret,
                                                        caret - each.span().end()))))
                                        .flatMap(each -> Stream.concat(
                                                each.fixes().stream(), Refactorings.creating(analysis, each).stream())),
                                Optional.ofNullable(analysis.hover(file, caret)).map(Hover::writeModes).stream())
                        .toList(),
                found -> {
                    List<Picker.Item> fixes = found.stream()
                            .map(fix -> new Picker.Item(fix.title(), "", () -> apply(fix.edits())))
                            .toList();
                    Picker.Item none = new Picker.Item("Nothing on this line has a quick fix.", "", () -> {});
                    editor.boundsOnScreen(caret)
                            .ifPresent(bounds -> suggestions.show(fixes.isEmpty() ? List.of(none) : fixes, bounds));
                });
    }

    void format(Editor editor) {
        Path file = editor.document().path();
        insight.ask(analysis -> analysis.format(file), editor.document().text()::set);
    }

    void rename(Editor editor) {
        Path file = editor.document().path();
        int caret = editor.area().getCaretPosition();
        insight.ask(analysis -> analysis.references(file, caret), spans -> {
            if (spans.isEmpty()) {
                shell.dialogs().error("Put the caret on the predicate or variable that you want to rename.");
                return;
            }
            String old = spans.get(0).text();
            shell.dialogs()
                    .text(
                            "Rename",
                            "New name for " + old,
                            old,
                            name -> "",
                            name -> insight.ask(
                                    analysis -> Map.entry(
                                            analysis.rename(file, caret, name),
                                            Optional.ofNullable(analysis.hover(file, caret))
                                                    .map(Hover::indicator)),
                                    found -> preview(old, name, found.getKey(), () -> found.getValue()
                                            .ifPresent(predicate -> renamed.accept(
                                                    predicate,
                                                    new Indicator(name.replaceAll("^'|'$", ""), predicate.arity()))))));
        });
    }

    private void preview(String old, String name, List<Edit> edits, Runnable done) {
        ListView<Edit> list = new ListView<>();
        Controls.choosable(list, (cell, edit) -> cell.setGraphic(row(edit)), edit -> {});
        list.getStyleClass().remove("edge-to-edge");
        list.getItems().setAll(edits);
        list.setPrefSize(620, 220);
        String places = edits.size() == 1 ? "one place" : edits.size() + " places";
        shell.dialogs()
                .form(
                        "Rename " + old + " to " + name + "?",
                        new VBox(
                                8, Dialogs.paragraph("This changes " + places + ". One Undo takes it all back."), list),
                        new Dialogs.Choice(
                                "Rename", () -> changes.apply(Changes.rewrites(edits), shell.dialogs()::error, done)),
                        Dialogs.cancel());
    }

    /** The line as it will read. */
    private Node row(Edit edit) {
        Span span = edit.span();
        String text = span.source().text();
        int lineEnd = text.indexOf('\n', span.end());
        String line = text.substring(span.source().lineStart(span.line()), span.start())
                + edit.replacement()
                + text.substring(span.end(), lineEnd < 0 ? text.length() : lineEnd);
        return Controls.row(workspace.names().label(span), line.strip());
    }

    private void apply(List<Edit> edits) {
        changes.apply(Changes.rewrites(edits), shell.dialogs()::error);
    }
}
