package dev.hornbook.ide.typing;

import dev.hornbook.ide.editor.Editor;
import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.editor.Typing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.fxmisc.richtext.CaretNode;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.MultiChangeBuilder;

/**
 * Further carets beside the editor's own, each with a selection. While there are any, this takes over typing and the
 * keys that move, and does the same at each. Any other edit or a plain click leaves only the editor's own.
 */
final class Carets {
    private static final int MOST = 1000;

    /** A selection from its anchor to its caret. */
    private record Range(int anchor, int caret) {
        int start() {
            return Math.min(anchor, caret);
        }

        int end() {
            return Math.max(anchor, caret);
        }
    }

    private final Editor editor;
    private final CodeArea area;
    private final List<CaretNode> drawn = new ArrayList<>();

    /** The editor's own is the last, which is the one that was added last. Empty while that is the only one. */
    private List<Range> ranges = List.of();

    private boolean acting;

    Carets(Editor editor) {
        this.editor = editor;
        area = editor.area();
        area.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        area.addEventFilter(KeyEvent.KEY_TYPED, this::typed);
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, click -> {
            if (click.getButton() == MouseButton.PRIMARY
                    && (click.isAltDown() || (click.isShortcutDown() && click.isShiftDown()))) {
                click.consume();
                area.requestFocus();
                int at = area.hit(click.getX(), click.getY()).getInsertionIndex();
                add(new Range(at, at));
            }
        });
        area.caretPositionProperty().addListener((property, before, now) -> dropUnlessActing());
        area.multiPlainChanges().subscribe(changes -> dropUnlessActing());
    }

    boolean areSeveral() {
        return !ranges.isEmpty();
    }

    /** Adds a caret in the line above or below the last one, as near to the first one's column as that line allows. */
    void addLine(int step) {
        int line = area.getCurrentParagraph() + step;
        if (line >= 0 && line < area.getParagraphs().size()) {
            int first = all().get(0).caret;
            int at = Math.min(
                    editor.lineStart(line) + first - editor.lineStart(editor.lineOf(first)), editor.lineEnd(line));
            add(new Range(at, at));
        }
    }

    /** Selects the word at the caret, and from then on adds the next place that has the same text. */
    void addNextOccurrence() {
        String wanted = area.getSelectedText();
        String text = editor.document().text().get();
        if (wanted.isEmpty()) {
            int start = area.getCaretPosition();
            int end = start;
            while (start > 0 && isWordPart(text, start - 1)) {
                start--;
            }
            while (isWordPart(text, end)) {
                end++;
            }
            area.selectRange(start, end);
            return;
        }
        IndexRange own = area.getSelection();
        boolean word = !isWordPart(text, own.getStart() - 1) && !isWordPart(text, own.getEnd());
        Set<Integer> taken = all().stream().map(Range::start).collect(Collectors.toSet());
        Pattern.compile(wanted, Pattern.LITERAL)
                .matcher(text)
                .results()
                .filter(match -> !taken.contains(match.start())
                        && !(word && (isWordPart(text, match.start() - 1) || isWordPart(text, match.end()))))
                .min(Comparator.comparing(match -> match.start() < own.getStart()))
                .ifPresent(match -> add(new Range(match.start(), match.end())));
    }

    /** The selected texts, a line for each. */
    String selectedText() {
        return inOrder().stream()
                .map(range -> area.getText(range.start(), range.end()))
                .collect(Collectors.joining("\n"));
    }

    /** Inserts a text at each caret; one with a line for each of them is dealt out. */
    void paste(String text) {
        List<String> lines = text.lines().toList();
        List<Range> ordered = inOrder();
        replace(
                UnaryOperator.identity(),
                range -> lines.size() == ordered.size()
                        ? lines.get(ordered.indexOf(range))
                        : String.join("\n", text.split("\r\n?|\n", -1)));
    }

    private static boolean isWordPart(String text, int at) {
        return at >= 0 && at < text.length() && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_');
    }

    private List<Range> all() {
        return areSeveral() ? ranges : List.of(new Range(area.getAnchor(), area.getCaretPosition()));
    }

    private List<Range> inOrder() {
        return all().stream().sorted(Comparator.comparingInt(Range::start)).toList();
    }

    private void add(Range range) {
        if (ranges.size() < MOST) {
            show(Stream.concat(all().stream(), Stream.of(range)).toList());
        }
    }

    private void typed(KeyEvent key) {
        String text = key.getCharacter();
        if (areSeveral() && Typing.isText(key)) {
            key.consume();
            replace(UnaryOperator.identity(), range -> text);
        }
    }

    private void press(KeyEvent key) {
        if (!areSeveral() || key.isShortcutDown() || key.isAltDown()) {
            return;
        }
        switch (key.getCode()) {
            case ESCAPE -> show(List.of(ranges.get(ranges.size() - 1)));
            case BACK_SPACE -> replace(range -> widened(range, -1), range -> "");
            case DELETE -> replace(range -> widened(range, 1), range -> "");
            case TAB -> replace(UnaryOperator.identity(), range -> "    ");
            case ENTER ->
                replace(
                        UnaryOperator.identity(),
                        range -> "\n"
                                + area.getText(editor.lineOf(range.start())).replaceFirst("\\S.*", ""));
            case LEFT ->
                move(
                        key,
                        range -> range.anchor != range.caret && !key.isShiftDown()
                                ? range.start()
                                : beside(range.caret, -1));
            case RIGHT ->
                move(
                        key,
                        range -> range.anchor != range.caret && !key.isShiftDown()
                                ? range.end()
                                : beside(range.caret, 1));
            case HOME -> move(key, range -> editor.lineStart(editor.lineOf(range.caret)));
            case END -> move(key, range -> editor.lineEnd(editor.lineOf(range.caret)));
            default -> {
                return;
            }
        }
        key.consume();
    }

    private Range widened(Range range, int step) {
        return range.anchor != range.caret ? range : new Range(range.caret, beside(range.caret, step));
    }

    private int beside(int offset, int step) {
        int next = Math.max(0, Math.min(area.getLength(), offset + step));
        return next > 0
                        && next < area.getLength()
                        && Character.isLowSurrogate(area.getText(next, next + 1).charAt(0))
                ? next + step
                : next;
    }

    private void move(KeyEvent key, ToIntFunction<Range> to) {
        show(ranges.stream()
                .map(range -> new Range(key.isShiftDown() ? range.anchor : to.applyAsInt(range), to.applyAsInt(range)))
                .toList());
    }

    /** Replaces what {@code reach} makes of each selection, as one step to undo. */
    private void replace(UnaryOperator<Range> reach, Function<Range, String> text) {
        if (!area.isEditable()) {
            return;
        }
        List<Range> before = all();
        Map<Range, Range> after = new HashMap<>();
        MultiChangeBuilder<?, ?, ?> change = area.createMultiChange();
        int covered = 0;
        int growth = 0;
        boolean changes = false;
        for (Range range : inOrder()) {
            int start = Math.max(covered, reach.apply(range).start());
            covered = Math.max(start, reach.apply(range).end());
            String inserted = text.apply(range);
            if (covered > start || !inserted.isEmpty()) {
                change.replaceTextAbsolutely(start + growth, covered + growth, inserted);
                changes = true;
            }
            growth += inserted.length() - (covered - start);
            after.put(range, new Range(covered + growth, covered + growth));
        }
        if (changes) {
            erase();
            acting = true;
            change.commit();
            acting = false;
            show(before.stream().map(after::get).toList());
        }
    }

    private void dropUnlessActing() {
        if (areSeveral() && !acting) {
            ranges = List.of();
            editor.mark("carets", new Marks());
            List<CaretNode> old = List.copyOf(drawn);
            drawn.clear();
            // The area is in the middle of telling its carets of the change.
            Platform.runLater(() -> old.forEach(this::erase));
        }
    }

    private void show(List<Range> wanted) {
        List<Range> distinct = wanted.stream().distinct().toList();
        Range own = distinct.get(distinct.size() - 1);
        acting = true;
        area.selectRange(own.anchor, own.caret);
        acting = false;
        area.requestFollowCaret();
        ranges = distinct.size() > 1 ? distinct : List.of();
        erase();
        Marks selections = new Marks();
        for (Range range : distinct.subList(0, distinct.size() - 1)) {
            CaretNode caret = new CaretNode("caret " + drawn.size(), area, range.caret);
            caret.getStyleClass().add("caret");
            area.addCaret(caret);
            drawn.add(caret);
            selections.add(range.start(), range.end(), "also-selected");
        }
        editor.mark("carets", selections);
    }

    private void erase() {
        drawn.forEach(this::erase);
        drawn.clear();
    }

    private void erase(CaretNode caret) {
        area.removeCaret(caret);
        caret.dispose();
    }
}
