package dev.hornbook.ide.manual;

import dev.hornbook.help.Manual;
import dev.hornbook.help.Page;
import dev.hornbook.help.PlainText;
import dev.hornbook.help.Topic;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    private static final String OWN_TOPIC = "This project";
    private static final int MOST_LINES = 300;
    private static final int SCROLL_STEP = 40;

    private record Line(String name, String detail, Reading.Stop stop) {}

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
    private final Reading reading = new Reading(this::draw);
    private final Background examples;
    private volatile Manual manual = Manual.of(Map.of(), List.of());
    private Manual bundled = manual;
    private List<Page> own = List.of();
    private Consumer<Scratch> debug = scratch -> {};
    private boolean drawing;

    /** {@code examples} is the thread on which examples run and the index is made. */
    public ManualPane(Background examples) {
        this.examples = examples;
        back.disableProperty().bind(reading.atStart());
        forward.disableProperty().bind(reading.atEnd());
        lines.visibleProperty().bind(sheet.visibleProperty().not());
        Controls.choosable(
                lines,
                (cell, line) -> cell.setGraphic(Controls.row(line.name(), line.detail())),
                line -> reading.go(line.stop()));
        query.textProperty().addListener((property, before, now) -> {
            if (!drawing) {
                search(now);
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

    public Manual manual() {
        return manual;
    }

    public void setManual(Manual loaded) {
        bundled = loaded;
        manual = loaded;
        draw();
        addOwnPages();
    }

    /** Puts the pages of the project's own predicates beside the others. */
    public void setOwnPages(List<Page> pages) {
        if (!pages.equals(own)) {
            own = pages;
            addOwnPages();
        }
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
        return manual.about(message).map(page -> () -> {
            dock.show(ID);
            show(page);
        });
    }

    private void addOwnPages() {
        Manual base = bundled;
        List<Page> pages = own;
        examples.get(() -> pages.isEmpty() ? base : base.with(new Topic(OWN_TOPIC, "", pages)), joined -> {
            if (!joined.equals(manual)) {
                manual = joined;
                if (!(reading.current() instanceof Reading.Article)) {
                    draw();
                }
            }
        });
    }

    /** The comment of one of the project's own predicates as a page. */
    public static Page ownPage(String title, String signature, String comment) {
        String summary = comment.strip().split("\\n\\s*\\n", 2)[0].replace('\n', ' ');
        return new Page(
                title, List.of(title), OWN_TOPIC, summary, signature.indent(4) + "\n" + comment, List.of(), List.of());
    }

    public void show(Page page) {
        reading.go(new Reading.Article(page));
    }

    /** Shows the comment of one of the project's own predicates as a page. */
    public void showOwn(String title, String signature, String comment) {
        show(ownPage(title, signature, comment));
    }

    /** Shows the page of a name such as {@code append/3}, or else what a search for it finds. */
    public void lookUp(String name) {
        List<Page> pages = manual.named(name);
        if (pages.size() == 1) {
            show(pages.get(0));
        } else {
            search(name);
        }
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
            search(query.getText());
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

    private void search(String words) {
        reading.go(words.isBlank() ? new Reading.Contents() : new Reading.Results(words));
    }

    private void draw() {
        Reading.Stop stop = reading.current();
        // What is about to be hidden or replaced would hand the focus to another pane.
        if (Controls.hasFocus(lines) ? stop instanceof Reading.Article : Controls.hasFocus(sheet)) {
            query.requestFocus();
        }
        sheet.setVisible(stop instanceof Reading.Article);
        if (stop instanceof Reading.Article article) {
            sheet.setContent(new PageView(manual, this::show, debug, examples).draw(article.page()));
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
        lines.getItems().setAll(linesOf(stop));
        lines.getSelectionModel().select(words.isEmpty() ? -1 : 0);
        lines.scrollTo(0);
    }

    private List<Line> linesOf(Reading.Stop stop) {
        if (stop instanceof Reading.Results results) {
            return linesOf(manual.search(results.query()));
        } else if (stop instanceof Reading.Section section) {
            Topic topic = section.topic();
            List<Page> pages = new ArrayList<>(topic.pages());
            if (!topic.introduction().isEmpty()) {
                pages.add(
                        0,
                        new Page(
                                "Introduction",
                                List.of(),
                                topic.title(),
                                "",
                                topic.introduction(),
                                List.of(),
                                List.of()));
            }
            return linesOf(pages);
        } else if (stop instanceof Reading.Index) {
            return manual.index().stream()
                    .map(entry -> new Line(entry.name(), entry.page().topic(), new Reading.Article(entry.page())))
                    .toList();
        }
        List<Line> contents = new ArrayList<>();
        for (Topic topic : manual.contents()) {
            int count = topic.pages().size();
            contents.add(
                    new Line(topic.title(), count + (count == 1 ? " page" : " pages"), new Reading.Section(topic)));
        }
        contents.add(new Line("Index", "every name, from A to Z", new Reading.Index()));
        return contents;
    }

    private static List<Line> linesOf(List<Page> pages) {
        return pages.stream()
                .limit(MOST_LINES)
                .map(page -> new Line(page.title(), PlainText.summary(page), new Reading.Article(page)))
                .toList();
    }
}
