package dev.hornbook.ide.callgraph;

import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.project.analysis.editing.CallGraph;
import dev.hornbook.project.analysis.index.Symbol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.css.PseudoClass;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.CubicCurve;
import javafx.scene.shape.Polygon;

/** The Call Graph pane: boxes for predicates, and arrows for calls. A click shows the source. */
public final class CallGraphPane {
    private static final double LEAST_WIDTH = 110;
    private static final double CHARACTER = 7.4;
    private static final double HEIGHT = 24;
    private static final double GAP = 90;
    private static final double ROW = 30;
    private static final double BEND = 36;
    private static final PseudoClass LIT = PseudoClass.getPseudoClass("lit");

    private final Group picture = new Group();
    private final Label note = Controls.label("", "detail");
    private final ScrollPane scroller = new ScrollPane();
    private final Node view;
    private final CallGraphModel model;

    public CallGraphPane(CallGraphModel model) {
        this.model = model;
        VBox sheet = new VBox(picture);
        sheet.getStyleClass().add("call-graph");
        scroller.setContent(sheet);
        scroller.setPannable(true);
        CheckBox whole = new CheckBox("Always the whole file");
        whole.selectedProperty().bindBidirectional(model.wholeFile);
        view = Controls.withTools(scroller, whole, note);
        model.seen.bind(view.parentProperty().flatMap(Node::visibleProperty).orElse(false));
        model.picture.addListener((property, before, now) -> draw(now));
    }

    public Dock.Pane pane() {
        return new Dock.Pane("calls", "Call Graph", Dock.Side.BOTTOM, view, scroller::requestFocus);
    }

    private void draw(CallGraphModel.Picture graph) {
        note.setText(graph.note());
        Map<Symbol, Button> boxes = new LinkedHashMap<>();
        double x = 0;
        for (List<Symbol> column : graph.columns()) {
            double width = Math.max(
                    LEAST_WIDTH,
                    column.stream()
                                            .mapToInt(each -> each.label().length())
                                            .max()
                                            .orElse(0)
                                    * CHARACTER
                            + 16);
            for (int row = 0; row < column.size(); row++) {
                Symbol symbol = column.get(row);
                Button box = Controls.button(symbol.label(), () -> model.open(symbol));
                box.getStyleClass().add(symbol.equals(graph.centre()) ? "accent" : "outer");
                box.setPrefSize(width, HEIGHT);
                box.relocate(x, row * ROW);
                boxes.put(symbol, box);
            }
            x += column.isEmpty() ? 0 : width + GAP;
        }
        picture.getChildren().clear();
        for (CallGraph.Call call : graph.calls()) {
            Node arrow = arrow(
                    Objects.requireNonNull(boxes.get(call.caller())), Objects.requireNonNull(boxes.get(call.callee())));
            arrow.setOnMouseClicked(event -> model.open(call));
            picture.getChildren().add(arrow);
        }
        picture.getChildren().addAll(boxes.values());
        scroller.setVvalue(graph.centre() == null ? scroller.getVvalue() : 0);
    }

    /** An arrow that does not lead to the right comes back to the callee's right side. */
    private static Node arrow(Button from, Button to) {
        boolean onward = to.getLayoutX() > from.getLayoutX();
        double startX = from.getLayoutX() + from.getPrefWidth();
        double startY = from.getLayoutY() + HEIGHT / 2 - (onward ? 0 : 6);
        double endX = to.getLayoutX() + (onward ? 0 : to.getPrefWidth());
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
