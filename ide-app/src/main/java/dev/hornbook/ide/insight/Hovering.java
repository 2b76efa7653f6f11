package dev.hornbook.ide.insight;

import dev.hornbook.help.Manual;
import dev.hornbook.help.PlainText;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.problems.ProblemsPane;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;
import org.fxmisc.richtext.event.MouseOverTextEvent;
import org.jspecify.annotations.Nullable;

/** The card that tells of the problem or the predicate under the mouse. */
public final class Hovering {
    private record Facts(List<Diagnostic> problems, @Nullable Hover predicate) {}

    private static final int WIDEST = 520;

    private final Insight insight;
    private final Shell shell;
    private final Supplier<Manual> manual;
    private final VBox card = new VBox();
    private int request;

    public Hovering(Insight insight, Shell shell, Supplier<Manual> manual) {
        this.insight = insight;
        this.shell = shell;
        this.manual = manual;
        card.getStyleClass().add("hover-card");
        card.setMouseTransparent(true);
    }

    public void install(Editor editor) {
        editor.area().setMouseOverTextDelay(Duration.ofMillis(400));
        editor.area()
                .addEventHandler(
                        MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, event -> show(editor, event.getCharacterIndex()));
        editor.area().addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, event -> hide());
        editor.area().addEventFilter(KeyEvent.KEY_PRESSED, event -> hide());
        editor.area().addEventFilter(MouseEvent.MOUSE_PRESSED, event -> hide());
        editor.area().addEventFilter(ScrollEvent.SCROLL, event -> hide());
        editor.area().focusedProperty().addListener((property, before, now) -> hide());
    }

    public void show(Editor editor, int offset) {
        Path file = editor.document().path();
        int mine = ++request;
        insight.ask(
                analysis -> new Facts(
                        analysis.diagnostics(file).stream()
                                .filter(each -> each.span().start() <= offset
                                        && offset <= each.span().end())
                                .toList(),
                        analysis.hover(file, offset)),
                facts -> {
                    fill(facts);
                    if (mine == request && !card.getChildren().isEmpty()) {
                        editor.boundsOnScreen(offset)
                                .ifPresent(bounds -> shell.overlay().show(card, bounds));
                    }
                });
    }

    private void fill(Facts facts) {
        card.getChildren().clear();
        for (Diagnostic problem : facts.problems()) {
            add(problem.message(), "message").setGraphic(ProblemsPane.icon(Annotations.severity(problem)));
            if (!problem.fixes().isEmpty()) {
                add(keys("edit.fix") + problem.fixes().get(0).title(), "detail");
            }
        }
        Hover hover = facts.predicate();
        if (hover != null) {
            add(hover.signature(), "signature");
            if (!hover.inferred().isEmpty() && hover.writeModes() != null) {
                add("Inferred: " + hover.inferred(), "signature");
                add(keys("edit.fix") + "write it as a comment", "detail");
            }
            if (hover.declaration() != null) {
                manual.get().find(hover.indicator()).ifPresent(page -> {
                    add(PlainText.summary(page), "message");
                    add(keys("help.lookUp") + "open the manual page", "detail");
                });
            } else if (!hover.documentation().isBlank()) {
                add(hover.documentation(), "message");
            }
        }
    }

    private String keys(String action) {
        String keys = shell.actions().get(action).shortcutText();
        return (keys.isEmpty() ? shell.actions().get(action).title() : keys) + ": ";
    }

    private Label add(String text, String style) {
        Label label = Controls.label(text, style);
        label.setWrapText(true);
        label.setMaxWidth(WIDEST);
        card.setMaxWidth(WIDEST);
        card.getChildren().add(label);
        return label;
    }

    private void hide() {
        request++;
        shell.overlay().hide(card);
    }
}
