package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.session.OpenCall;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Overlay;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextFlow;

/** While a call is being typed, shows the arguments of the predicates of that name, with the present one in bold. */
public final class ArgumentHints {
    private static final int MOST_SIGNATURES = 5;

    private final Insight insight;
    private final Editors editors;
    private final Overlay overlay;
    private final Supplier<List<Declaration>> declarations;
    private final VBox card = new VBox();
    private boolean wanted;
    private String name = "";
    private List<List<String>> signatures = List.of();

    /** {@code declarations} is asked in the background. */
    public ArgumentHints(Insight insight, Editors editors, Overlay overlay, Supplier<List<Declaration>> declarations) {
        this.insight = insight;
        this.editors = editors;
        this.overlay = overlay;
        this.declarations = declarations;
        card.getStyleClass().addAll("hover-card", "prose", "argument-hints");
        card.setMouseTransparent(true);
    }

    public void install(EditorActions editing) {
        editing.edit(4, "arguments", "Show the Arguments", "Shortcut+Shift+SPACE", editor -> {
            wanted = true;
            update();
        });
        insight.onChange(this::update);
        editors.install(editor -> {
            editor.area()
                    .plainTextChanges()
                    .subscribe(change -> wanted |=
                            editor.area().isFocused() && change.getInserted().matches(",|\\w*\\([^\\n]*"));
            editor.area().caretPositionProperty().addListener((property, before, now) -> {
                if (overlay.isShowing(card)) {
                    Platform.runLater(this::update);
                }
            });
            editor.area().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
                if (key.getCode() == KeyCode.ESCAPE) {
                    hide();
                }
            });
            editor.area().addEventFilter(ScrollEvent.SCROLL, event -> hide());
            editor.area().focusedProperty().addListener((property, before, now) -> hide());
        });
    }

    private void update() {
        Editor editor = editors.active().filter(any -> wanted).orElse(null);
        OpenCall call = editor == null ? null : callAtCaret(editor).orElse(null);
        if (editor == null || call == null) {
            hide();
        } else if (call.name().equals(name)) {
            draw(editor, call);
        } else {
            overlay.hide(card);
            Path file = editor.document().path();
            insight.ask(analysis -> call.signatures(analysis, file, declarations.get()), found -> {
                name = call.name();
                signatures = found;
                update();
            });
        }
    }

    private void draw(Editor editor, OpenCall call) {
        card.getChildren().clear();
        signatures.stream()
                .filter(each -> each.size() > call.argument())
                .limit(MOST_SIGNATURES)
                .forEach(arguments -> {
                    TextFlow line = new TextFlow(Controls.text(name + "(", "plain"));
                    for (int i = 0; i < arguments.size(); i++) {
                        line.getChildren()
                                .addAll(
                                        Controls.text(arguments.get(i), i == call.argument() ? "present" : "plain"),
                                        Controls.text(i + 1 < arguments.size() ? ", " : ")", "plain"));
                    }
                    card.getChildren().add(line);
                });
        editor.boundsOnScreen(call.start())
                .filter(any -> !card.getChildren().isEmpty())
                .ifPresentOrElse(bounds -> overlay.showAbove(card, bounds), () -> overlay.hide(card));
    }

    private void hide() {
        wanted = false;
        name = "";
        overlay.hide(card);
    }

    private static Optional<OpenCall> callAtCaret(Editor editor) {
        int caret = editor.area().getCaretPosition();
        int start = editor.typing().clauseStart(caret);
        return OpenCall.at(editor.document().text().getValue().substring(start, caret), start, editor.dialect());
    }
}
