package dev.hornbook.ide.insight;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.CallGraph;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.CubicCurve;
import javafx.scene.shape.Polygon;

/** The Call Graph pane: the predicates of the file in front, with their callers and callees. A click shows the source. */
public final class CallGraphPane {
    private static final int MOST_PREDICATES = 200;
    private static final double WIDTH = 150;
    private static final double HEIGHT = 24;
    private static final double COLUMN = 230;
    private static final double ROW = 34;
    private static final double BEND = 36;
    private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

    private final Group picture = new Group();
    private final Label note = Controls.label("", "detail");
    private final ScrollPane view = new ScrollPane();
    private final ObservableValue<Boolean> seen =
            view.parentProperty().flatMap(Node::visibleProperty).orElse(false);
    private final Insight insight;
    private final Workspace workspace;

    public CallGraphPane(Insight insight, Workspace workspace) {
        this.insight = insight;
        this.workspace = workspace;
        VBox sheet = new VBox(8, note, picture);
        sheet.getStyleClass().add("call-graph");
        view.setContent(sheet);
        view.setPannable(true);
        insight.onChange(this::refresh);
        seen.addListener((property, before, now) -> refresh());
    }

    public Dock.Pane pane() {
        return new Dock.Pane("calls", "Call Graph", Dock.Side.BOTTOM, view, view::requestFocus);
    }

    private void refresh() {
        Document document = workspace.active().get();
        if (document == null) {
            draw(new CallGraph(List.of(), List.of()));
        } else if (seen.getValue()) {
            Path file = document.path();
            insight.ask(analysis -> GraphLayout.around(analysis.callGraph(), file, MOST_PREDICATES), this::draw);
        }
    }

    private void draw(CallGraph graph) {
        int count = graph.predicates().size();
        note.setText(
                count == 0
                        ? "The predicates of the open file will be drawn here."
                        : "An arrow leads from a caller to what it calls. Click either to see the source."
                                + (count >= MOST_PREDICATES
                                        ? " Only the first " + MOST_PREDICATES + " are drawn."
                                        : ""));
        Map<Symbol, Button> boxes = new LinkedHashMap<>();
        List<List<Symbol>> columns = GraphLayout.columns(graph);
        for (int column = 0; column < columns.size(); column++) {
            for (int row = 0; row < columns.get(column).size(); row++) {
                Symbol symbol = columns.get(column).get(row);
                Button box = new Button(symbol.label());
                box.setMnemonicParsing(false);
                box.setPrefSize(WIDTH, HEIGHT);
                box.relocate(column * COLUMN, row * ROW);
                box.setOnAction(event -> workspace.goTo(symbol.span()));
                boxes.put(symbol, box);
            }
        }
        picture.getChildren().clear();
        for (CallGraph.Call call : graph.calls()) {
            Node arrow = arrow(
                    Objects.requireNonNull(boxes.get(call.caller())), Objects.requireNonNull(boxes.get(call.callee())));
            arrow.setOnMouseClicked(event -> workspace.goTo(call.span()));
            picture.getChildren().add(arrow);
        }
        picture.getChildren().addAll(boxes.values());
    }

    /** An arrow that does not lead to the right comes back to the callee's right side. */
    private static Node arrow(Button from, Button to) {
        boolean onward = to.getLayoutX() > from.getLayoutX();
        double startX = from.getLayoutX() + WIDTH;
        double startY = from.getLayoutY() + HEIGHT / 2 - (onward ? 0 : 6);
        double endX = to.getLayoutX() + (onward ? 0 : WIDTH);
        double endY = to.getLayoutY() + HEIGHT / 2 + (onward ? 0 : 6);
        double side = onward ? -1 : 1;
        CubicCurve line = new CubicCurve(startX, startY, startX + BEND, startY, endX + side * BEND, endY, endX, endY);
        line.getStyleClass().add("shaft");
        Polygon tip = new Polygon(endX, endY, endX + side * 8, endY - 4, endX + side * 8, endY + 4);
        tip.getStyleClass().add("tip");
        Group arrow = new Group(line, tip);
        arrow.getStyleClass().add("call");
        for (Button end : List.of(from, to)) {
            end.hoverProperty().addListener((property, before, now) -> arrow.pseudoClassStateChanged(LIT, now));
        }
        return arrow;
    }
}
