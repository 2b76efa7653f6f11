package dev.hornbook.ide.manual;

import dev.hornbook.ide.manual.ManualModel.Line;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.fxml.FXML;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;

/** The Manual pane: contents, index, search results or a page. */
public final class ManualPane {
    public static final String ID = "manual";

    private static final int SCROLL_STEP = 40;

    @FXML
    private TextField query;

    @FXML
    private Button back;

    @FXML
    private Button forward;

    @FXML
    private ListView<Line> lines;

    @FXML
    private Label nothing;

    @FXML
    private ScrollPane sheet;

    private final VBox view = Controls.layout(this, "manual.fxml", VBox.class);
    private final ManualModel model;
    private final Reading reading;
    private Consumer<Scratch> debug = scratch -> {};
    private boolean drawing;

    public ManualPane(ManualModel model) {
        this.model = model;
        reading = model.reading;
        model.onChange(this::draw);
        back.disableProperty().bind(reading.atStart());
        forward.disableProperty().bind(reading.atEnd());
        lines.visibleProperty().bind(sheet.visibleProperty().not());
        Controls.choosable(
                lines,
                (cell, line) -> cell.setGraphic(Controls.row(line.name(), line.detail())),
                line -> reading.go(line.stop()));
        query.textProperty().addListener((property, before, now) -> {
            if (!drawing) {
                model.search(now);
            }
        });
        query.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (!sheet.isVisible()) {
                Controls.steer(lines, key);
            }
        });
        view.addEventFilter(KeyEvent.KEY_PRESSED, this::scroll);
        sheet.addEventFilter(KeyEvent.KEY_RELEASED, key -> {
            if (key.getCode() == KeyCode.TAB) {
                showFocus();
            }
        });
    }

    public Dock.Pane pane() {
        return new Dock.Pane(ID, "Manual", Dock.Side.RIGHT, view, () -> {
            query.requestFocus();
            query.selectAll();
        });
    }

    /** Says what the Debug button under an example does. */
    public void onDebug(Consumer<Scratch> debugger) {
        debug = debugger;
    }

    /** Runs the listener when the user turns to the pane. */
    public void onAttention(Runnable listener) {
        view.setOnMouseEntered(event -> listener.run());
        query.focusedProperty().addListener((property, before, now) -> {
            if (now) {
                listener.run();
            }
        });
    }

    /** What shows the page that explains a message, if there is one. Any thread may ask. */
    public Optional<Runnable> explaining(String message, Dock dock) {
        return model.manual().about(message).map(page -> () -> {
            dock.show(ID);
            model.show(page);
        });
    }

    @FXML
    void contents() {
        reading.go(new Reading.Contents());
    }

    @FXML
    void goBack() {
        reading.move(-1);
    }

    @FXML
    void goForward() {
        reading.move(1);
    }

    @FXML
    void openSelected() {
        Line line = lines.getSelectionModel().getSelectedItem();
        if (sheet.isVisible()) {
            model.search(query.getText());
        } else if (line != null) {
            reading.go(line.stop());
        }
    }

    /** A page scrolls wherever in the pane the focus is. */
    private void scroll(KeyEvent key) {
        double height = sheet.getViewportBounds().getHeight();
        double pixels =
                switch (key.getCode()) {
                    case PAGE_DOWN -> height - SCROLL_STEP;
                    case PAGE_UP -> SCROLL_STEP - height;
                    case DOWN -> SCROLL_STEP;
                    case UP -> -SCROLL_STEP;
                    default -> 0;
                };
        if (sheet.isVisible() && pixels != 0) {
            key.consume();
            scrollBy(pixels);
        }
    }

    /** A scroll pane does not follow Tab to a link or button that is out of view. */
    private void showFocus() {
        Node focus = sheet.getScene().getFocusOwner();
        Bounds place = sheet.sceneToLocal(focus.localToScene(focus.getLayoutBounds()));
        scrollBy(Math.min(0, place.getMinY()) + Math.max(0, place.getMaxY() - sheet.getHeight()));
    }

    private void scrollBy(double pixels) {
        double unseen = Math.max(
                1,
                sheet.getContent().getLayoutBounds().getHeight()
                        - sheet.getViewportBounds().getHeight());
        sheet.setVvalue(Math.max(0, Math.min(1, sheet.getVvalue() + pixels / unseen)));
    }

    private void draw() {
        Reading.Stop stop = reading.current();
        // What is about to be hidden or replaced would hand the focus to another pane.
        if (Controls.hasFocus(lines) ? stop instanceof Reading.Article : Controls.hasFocus(sheet)) {
            query.requestFocus();
        }
        sheet.setVisible(stop instanceof Reading.Article);
        if (stop instanceof Reading.Article article) {
            sheet.setContent(new PageView(model.manual(), model::show, debug, model.examples()).draw(article.page()));
            sheet.setVvalue(0);
            return;
        }
        String words = stop instanceof Reading.Results results ? results.query() : "";
        if (!query.getText().strip().equals(words.strip())) {
            drawing = true;
            query.setText(words);
            drawing = false;
        }
        nothing.setText(words.isEmpty() ? "" : "No page matches. Try other words, such as \"remove duplicates\".");
        lines.getItems().setAll(model.linesOf(stop));
        lines.getSelectionModel().select(words.isEmpty() ? -1 : 0);
        lines.scrollTo(0);
    }
}
