package dev.hornbook.ide.console;

import dev.hornbook.engine.term.Indicator;
import dev.hornbook.ide.shell.Overlay;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Suggestions;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.TextArea;

/** Completes the name of a predicate in the console's input. */
public final class QueryCompletion {
    /** Finds, now or later, the predicates that a query can call. */
    public interface Predicates {
        void find(Consumer<List<Indicator>> then);
    }

    private final TextArea input;
    private final Predicates predicates;
    private final Suggestions suggestions;

    QueryCompletion(TextArea input, Overlay overlay, Predicates predicates) {
        this.input = input;
        this.predicates = predicates;
        suggestions = new Suggestions(overlay, input, () -> {});
        input.textProperty().addListener((property, before, now) -> suggestions.hide());
    }

    void complete() {
        String text = input.getText();
        int caret = input.getCaretPosition();
        int start = caret;
        while (start > 0 && Character.isUnicodeIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        String word = text.substring(start, caret);
        predicates.find(all -> {
            if (!text.equals(input.getText())) {
                return;
            }
            List<Picker.Item> items = all.stream()
                    .filter(each -> each.name().startsWith(word))
                    .distinct()
                    .map(each -> new Picker.Item(
                            each.toString(),
                            "",
                            () -> input.insertText(
                                    caret, each.name().substring(word.length()) + (each.arity() > 0 ? "(" : ""))))
                    .toList();
            if (items.size() == 1) {
                items.get(0).effect().run();
            } else {
                suggestions.show(items, input.localToScreen(input.getLayoutBounds()));
            }
        });
    }
}
