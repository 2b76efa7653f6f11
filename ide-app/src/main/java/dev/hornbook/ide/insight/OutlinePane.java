package dev.hornbook.ide.insight;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.index.Symbol;
import javafx.scene.control.ListView;

/** The Outline pane: the predicates of the file in front. */
public final class OutlinePane {
    private final ListView<Symbol> list = new ListView<>();

    public OutlinePane(OutlineModel model, Workspace workspace) {
        list.setItems(model.symbols);
        list.setPlaceholder(Controls.label("The predicates of the open file will be listed here.", "hint"));
        Controls.choosable(
                list,
                (cell, symbol) -> cell.setGraphic(Controls.row(symbol.label(), detail(symbol))),
                symbol -> workspace.goTo(symbol.span()));
    }

    public Dock.Pane pane() {
        return new Dock.Pane("outline", "Outline", Dock.Side.LEFT, list, list::requestFocus);
    }

    private static String detail(Symbol symbol) {
        return symbol.clauses()
                + (symbol.clauses() == 1 ? " clause" : " clauses")
                + (symbol.dynamic() ? ", dynamic" : "")
                + (symbol.exported() ? ", exported" : "");
    }
}
