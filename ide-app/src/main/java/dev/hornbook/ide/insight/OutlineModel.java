package dev.hornbook.ide.insight;

import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The view model of the Outline pane: the predicates of the file in front. */
public final class OutlineModel {
    final ObservableList<Symbol> symbols = FXCollections.observableArrayList();

    public OutlineModel(Insight insight, Workspace workspace) {
        insight.onChange(() -> {
            Document document = workspace.active().get();
            if (document == null) {
                symbols.clear();
            } else {
                Path file = document.path();
                insight.ask(analysis -> analysis.outline(file), symbols::setAll);
            }
        });
    }
}
