package dev.hornbook.ide.manual;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.help.Manual;
import dev.hornbook.help.Markdown;
import dev.hornbook.help.Page;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.editor.Tokens;
import dev.hornbook.ide.session.Scratch;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.shell.Controls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Separator;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.ThematicBreak;
import org.kordamp.ikonli.feather.Feather;

/** Draws a page with JavaFX nodes. */
final class PageView {
    private final Manual manual;
    private final Background examples;
    private final Consumer<Page> follow;
    private final Consumer<Scratch> debug;

    PageView(Manual manual, Consumer<Page> follow, Consumer<Scratch> debug, Background examples) {
        this.debug = debug;
        this.examples = examples;
        this.manual = manual;
        this.follow = follow;
    }

    VBox draw(Page page) {
        FlowPane origins = new FlowPane(6, 4, Controls.label(page.topic(), "detail"));
        page.origins().forEach(each -> origins.getChildren().add(Controls.label(each, "badge")));
        VBox view = new VBox(new TextFlow(text(page.title(), List.of("page-title"))), origins);
        view.getStyleClass().addAll("page", "prolog");
        if (!page.signatures().isEmpty()) {
            view.getChildren().add(code(String.join("\n", page.signatures()), false));
        }
        StringBuilder program = new StringBuilder();
        StringBuilder queries = new StringBuilder();
        for (Node block : Markdown.children(Markdown.parse(page.markdown()))) {
            view.getChildren().add(block(block));
            if (block instanceof FencedCodeBlock fenced && "prolog".equals(fenced.getInfo())) {
                program.append(fenced.getLiteral());
            } else if (block instanceof FencedCodeBlock fenced && "query".equals(fenced.getInfo())) {
                view.getChildren()
                        .add(runner(new Example(page, program.toString(), queries.toString(), fenced.getLiteral())));
                queries.append(fenced.getLiteral());
            }
        }
        return view;
    }

    private Region runner(Example example) {
        Button run = new Button("Run", Controls.icon(Feather.PLAY));
        run.getStyleClass().add("run-example");
        run.setAccessibleText("Run this example");
        HBox buttons = new HBox(6, run);
        // Without a program there are no clauses to step through.
        if (!example.program().isEmpty()) {
            buttons.getChildren().add(debugButton(example.scratches()));
        }
        VBox box = new VBox(6, buttons);
        Consumer<String> show = result -> {
            run.setDisable(false);
            Region listing = code(result, true);
            listing.getStyleClass().add("example-result");
            box.getChildren().setAll(buttons, listing);
        };
        run.setOnAction(event -> {
            run.setDisable(true);
            examples.get(example::run, show, show);
        });
        return box;
    }

    private Region debugButton(List<Scratch> queries) {
        ButtonBase button;
        if (queries.size() == 1) {
            button = new Button();
            button.setOnAction(event -> debug.accept(queries.get(0)));
        } else {
            MenuButton menu = new MenuButton();
            for (Scratch each : queries) {
                MenuItem item = Controls.item("?- " + each.query(), () -> debug.accept(each));
                item.setMnemonicParsing(false);
                menu.getItems().add(item);
            }
            button = menu;
        }
        button.setText("Debug");
        button.setGraphic(Controls.icon(Feather.CROSSHAIR));
        button.getStyleClass().add("debug-example");
        button.setAccessibleText("Debug this example");
        return button;
    }

    private Region block(Node node) {
        if (node instanceof FencedCodeBlock fenced) {
            return code(fenced.getLiteral(), List.of("prolog", "query").contains(fenced.getInfo()));
        } else if (node instanceof IndentedCodeBlock indented) {
            return code(indented.getLiteral(), false);
        } else if (node instanceof ListBlock) {
            return list(node);
        } else if (node instanceof TableBlock) {
            return table(node);
        } else if (node instanceof ThematicBreak) {
            return new Separator();
        }
        return flow(node, node instanceof Heading ? List.of("heading") : List.of());
    }

    private Region list(Node list) {
        VBox items = new VBox(4);
        for (Node item : Markdown.children(list)) {
            VBox body = new VBox(4);
            Markdown.children(item).forEach(each -> body.getChildren().add(block(each)));
            HBox.setHgrow(body, Priority.ALWAYS);
            String marker = list instanceof OrderedList ? (items.getChildren().size() + 1) + "." : "•";
            items.getChildren().add(new HBox(8, text(marker, List.of()), body));
        }
        return items;
    }

    private Region table(Node table) {
        GridPane grid = new GridPane();
        int index = 0;
        for (Node part : Markdown.children(table)) {
            for (Node row : Markdown.children(part)) {
                for (Node cell : Markdown.children(row)) {
                    TextFlow flow = flow(cell, index == 0 ? List.of("strong") : List.of());
                    flow.getStyleClass().add("table-entry");
                    grid.addRow(index, flow);
                }
                index++;
            }
        }
        shareWidth(grid, table);
        return grid;
    }

    /** Left to itself, a grid squeezes a short column to one letter to make room for a long one. */
    private static void shareWidth(GridPane grid, Node table) {
        double[] weights = new double[grid.getColumnCount()];
        for (Node part : Markdown.children(table)) {
            for (Node row : Markdown.children(part)) {
                int column = 0;
                for (Node cell : Markdown.children(row)) {
                    weights[column] = Math.max(
                            weights[column], Math.sqrt(Markdown.literal(cell).length() + 1.0));
                    column++;
                }
            }
        }
        double total = Arrays.stream(weights).sum();
        for (double weight : weights) {
            ColumnConstraints share = new ColumnConstraints();
            share.setPercentWidth(100 * weight / total);
            grid.getColumnConstraints().add(share);
        }
    }

    private static Region code(String literal, boolean prolog) {
        String source = literal.stripTrailing();
        TextFlow flow = new TextFlow();
        flow.getStyleClass().add("listing");
        Marks colours = prolog ? Tokens.of(source, Dialect.SWI).colours() : new Marks();
        int at = 0;
        for (int i = 0; i < colours.count(); i++) {
            flow.getChildren().add(text(source.substring(at, colours.end(i)), List.of(colours.style(i))));
            at = colours.end(i);
        }
        flow.getChildren().add(text(source.substring(at), List.of()));
        flow.setOnContextMenuRequested(event -> new ContextMenu(Controls.item(
                        "Copy", () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, source))))
                .show(flow.getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        return flow;
    }

    private TextFlow flow(Node node, List<String> styles) {
        TextFlow flow = new TextFlow();
        flow.setLineSpacing(2);
        inline(node, styles, flow);
        return flow;
    }

    private void inline(Node node, List<String> styles, TextFlow out) {
        Optional<Page> target = Optional.empty();
        if (node instanceof Code code) {
            target = manual.link(code.getLiteral());
        } else if (node instanceof Link link) {
            target = manual.link(link.getDestination());
        }
        if (target.isPresent()) {
            Page page = target.get();
            Hyperlink link = new Hyperlink(Markdown.literal(node));
            link.setMnemonicParsing(false);
            link.setOnAction(event -> follow.accept(page));
            out.getChildren().add(link);
            return;
        }
        List<String> own = new ArrayList<>(styles);
        if (node instanceof Code || node instanceof StrongEmphasis || node instanceof Emphasis) {
            own.add(node instanceof Code ? "literal" : node instanceof Emphasis ? "emphasis" : "strong");
        }
        if (node.getFirstChild() == null) {
            out.getChildren().add(text(node instanceof HardLineBreak ? "\n" : Markdown.literal(node), own));
        }
        Markdown.children(node).forEach(child -> inline(child, own, out));
    }

    private static Text text(String content, List<String> styles) {
        Text text = new Text(content);
        text.getStyleClass().add("text");
        text.getStyleClass().addAll(styles);
        return text;
    }
}
