package dev.hornbook.ide.insight;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.shell.Overlay;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.shell.Suggestions;
import dev.hornbook.ide.workspace.Rope;
import dev.hornbook.project.analysis.editing.Completion;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;

/** Completion in one editor. After a template is inserted, Tab goes from argument to argument. */
final class Completing {
    private static final int SHORTEST_UNASKED = 2;

    /** In a longer text, completions wait for a pause in the typing. */
    private static final int LONGEST_READ_FOR_EACH_KEY = 50_000;

    private final Insight insight;
    private final Editor editor;
    private final CodeArea area;
    private final Suggestions suggestions;
    private final Deque<String> arguments = new ArrayDeque<>();
    private final PauseTransition pause = new PauseTransition();
    private int request;

    Completing(Insight insight, Editor editor, Overlay overlay) {
        this.insight = insight;
        this.editor = editor;
        area = editor.area();
        suggestions = new Suggestions(overlay, area, () -> request++);
        area.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        area.plainTextChanges().subscribe(change -> {
            boolean typed = change.getInserted().length() == 1
                    && isWordPart(change.getInserted().charAt(0));
            if (area.isFocused()
                    && (typed
                            || (suggestions.isShowing() && change.getInserted().isEmpty()))) {
                int mine = ++request;
                // The caret moves only after the change is announced.
                Runnable offer = () -> {
                    if (mine == request) {
                        suggest(SHORTEST_UNASKED);
                    }
                };
                if (area.getLength() > LONGEST_READ_FOR_EACH_KEY) {
                    pause.setOnFinished(event -> offer.run());
                    insight.awaitPause(pause);
                } else {
                    Platform.runLater(offer);
                }
            } else {
                request++;
                suggestions.hide();
            }
        });
    }

    Suggestions suggestions() {
        return suggestions;
    }

    /** Offers completions, if at least so many characters of the word are there. */
    void suggest(int shortest) {
        Path file = editor.document().path();
        Rope text = editor.document().text().getValue();
        int caret = area.getCaretPosition();
        int mine = ++request;
        insight.ask(analysis -> analysis.completions(file, caret), found -> {
            List<Picker.Item> items = found.stream()
                    .filter(each -> caret - each.start() >= shortest)
                    .map(each -> new Picker.Item(each.text(), each.detail(), () -> insert(each)))
                    .toList();
            boolean finished = shortest > 0
                    && found.stream().anyMatch(each -> each.text().equals(text.substring(each.start(), caret)));
            if (mine != request || finished || items.isEmpty()) {
                suggestions.hide();
            } else {
                editor.boundsOnScreen(found.get(0).start()).ifPresent(bounds -> suggestions.show(items, bounds));
            }
        });
    }

    private void insert(Completion completion) {
        String template = completion.text();
        int caret = area.getCaretPosition();
        int open = template.endsWith(")") ? template.indexOf('(') : -1;
        boolean hasArguments = area.getText(area.getCurrentParagraph()).startsWith("(", area.getCaretColumn());
        editor.replace(
                Math.min(completion.start(), caret),
                caret,
                hasArguments && open > 0 ? template.substring(0, open) : template);
        request++;
        arguments.clear();
        if (open > 0 && !hasArguments) {
            arguments.addAll(
                    List.of(template.substring(open + 1, template.length() - 1).split(", ", -1)));
            arguments.add(")");
            area.moveTo(completion.start() + open);
            selectNextArgument();
        }
    }

    private void press(KeyEvent key) {
        if (key.isConsumed()) {
            return;
        }
        if (key.getCode() == KeyCode.TAB && !key.isShiftDown() && selectNextArgument()) {
            key.consume();
        } else if (key.getCode() == KeyCode.ENTER
                || key.getCode() == KeyCode.ESCAPE
                || key.getCode().isNavigationKey()) {
            arguments.clear();
        }
    }

    private boolean selectNextArgument() {
        String next = arguments.poll();
        int line = area.getCurrentParagraph();
        int column = next == null ? -1 : area.getText(line).indexOf(next, area.getCaretColumn());
        if (next == null || column < 0) {
            arguments.clear();
            return false;
        }
        int start = editor.lineStart(line) + column;
        area.selectRange(arguments.isEmpty() ? start + 1 : start, start + next.length());
        return true;
    }

    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character) || character == '_';
    }
}
