package dev.hornbook.ide.insight;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.EditorActions;
import dev.hornbook.ide.editor.Editors;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Overlay;
import dev.hornbook.ide.typing.Nesting;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
        Nesting.CallAt call = editor == null
                ? null
                : new Nesting(
                                editor.tokens().colours(),
                                editor.document().text().getValue())
                        .callAt(editor.area().getCaretPosition())
                        .orElse(null);
        if (editor == null || call == null) {
            hide();
        } else if (call.name().equals(name)) {
            draw(editor, call);
        } else {
            overlay.hide(card);
            Path file = editor.document().path();
            insight.ask(analysis -> find(analysis, file, call), found -> {
                name = call.name();
                signatures = found;
                update();
            });
        }
    }

    /** The program's own predicates hide those of the libraries. The head that is being typed is none of them. */
    private List<List<String>> find(Analysis analysis, Path file, Nesting.CallAt call) {
        List<String> own = analysis.symbols(call.name()).stream()
                .filter(each -> each.indicator().name().equals(call.name()))
                .filter(each -> each.span().start() != call.start()
                        || !Place.of(each.span()).file().equals(file))
                .map(each -> signature(analysis, each))
                .toList();
        Stream<String> all = own.isEmpty()
                ? declarations.get().stream()
                        .filter(each -> each.indicator().name().equals(call.name()))
                        .map(Declaration::signature)
                : own.stream();
        return all.map(ArgumentHints::arguments)
                .filter(each -> !each.isEmpty())
                .distinct()
                .sorted(Comparator.comparingInt(List::size))
                .toList();
    }

    /** Its {@code %!} line, or else the text from its first head on. */
    private static String signature(Analysis analysis, Symbol symbol) {
        Span head = symbol.span();
        Hover hover = analysis.hover(Place.of(head).file(), head.start());
        String text = head.source().text();
        return hover != null && hover.signature().contains("(")
                ? hover.signature()
                : text.startsWith("(", head.end())
                        ? text.substring(head.end(), Math.min(text.length(), head.end() + 300))
                        : "";
    }

    private static List<String> arguments(String signature) {
        List<String> arguments = new ArrayList<>();
        int start = signature.indexOf('(') + 1;
        int depth = 0;
        for (int i = start; start > 0 && i < signature.length() && depth >= 0; i++) {
            char character = signature.charAt(i);
            depth += "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
            if (depth < 0 || (depth == 0 && character == ',')) {
                arguments.add(signature.substring(start, i).strip().replaceAll("\\s+", " "));
                start = i + 1;
            }
        }
        return arguments;
    }

    private void draw(Editor editor, Nesting.CallAt call) {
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
}
