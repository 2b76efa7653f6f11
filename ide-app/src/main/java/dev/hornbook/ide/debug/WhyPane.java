package dev.hornbook.ide.debug;

import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.debugger.why.Phrase;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import javafx.collections.ListChangeListener;
import javafx.geometry.Insets;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;

/** Shows an explanation: Prolog text in the font of code, and places as links. */
final class WhyPane {
    static final String ID = "why";

    private static final int INDENT = 22;

    /** Room for the scroll bar and the padding of a cell. */
    private static final int MARGIN = 44;

    private final WhyModel model;
    private final ListView<Explanation.Line> list;

    WhyPane(WhyModel model, Dock dock) {
        this.model = model;
        list = new ListView<>(model.lines);
        list.setId("why-list");
        list.setPlaceholder(Controls.label(
                "When a query fails, repeats an answer or does not stop, click the link below it in the Console.",
                "hint"));
        Controls.choosable(list, (cell, line) -> cell.setGraphic(draw(line)), model::choose);
        list.getStyleClass().add("prose");
        list.widthProperty().addListener(change -> list.refresh());
        model.lines.addListener((ListChangeListener<Explanation.Line>) change -> {
            if (change.next() && change.wasAdded() && change.getFrom() == 0) {
                dock.show(ID);
                list.scrollTo(0);
            }
        });
    }

    Dock.Pane pane() {
        return new Dock.Pane(ID, "Why", Dock.Side.BOTTOM, list, list::requestFocus);
    }

    private Node draw(Explanation.Line line) {
        TextFlow flow = new TextFlow();
        for (Phrase.Part part : line.phrase().parts()) {
            Span span = part.span();
            if (span == null) {
                flow.getChildren().add(Controls.text(part.text(), part.kind() == Phrase.Kind.CODE ? "code" : "words"));
            } else if (DebugActions.hasFile(span)) {
                flow.getChildren().add(Controls.link(model.label(span), () -> model.goTo(span)));
            } else {
                flow.getChildren().add(Controls.text(model.label(span), "words"));
            }
        }
        if (line.time() >= 0) {
            Text step = Controls.link("show this step", () -> model.showMoment(line));
            step.getStyleClass().add("step");
            flow.getChildren().addAll(new Text("   "), step);
        }
        flow.setPadding(new Insets(0, 0, 0, line.indent() * INDENT));
        flow.setPrefWidth(list.getWidth() - MARGIN);
        // A cell asks its graphic for a height without giving a width, which a group answers for the wrapped text.
        return new Group(flow);
    }
}
