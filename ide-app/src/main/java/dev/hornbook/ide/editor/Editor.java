package dev.hornbook.ide.editor;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Latest;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Rope;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.PlainTextChange;
import org.fxmisc.richtext.model.TwoDimensional.Bias;
import org.fxmisc.richtext.util.UndoUtils;
import org.fxmisc.undo.UndoManagerFactory;
import org.fxmisc.wellbehaved.event.InputMap;
import org.fxmisc.wellbehaved.event.Nodes;

/** The view of one document. Other parts add to it through {@link #mark} and {@link #gutter}. */
public final class Editor {
    private static final int MOST_UNDO_STEPS = 2000;
    private static final int LINES_PAINTED_AHEAD = 15;

    private final Document document;
    private final ObservableValue<Dialect> dialect;
    private final SourceArea area = new SourceArea();
    private final Decorations decorations = new Decorations(this, area);
    private final BorderPane view =
            new BorderPane(new StackPane(new VirtualizedScrollPane<>(area), decorations.view()));
    private final Painter painter = new Painter(area);
    private final Gutter gutter = new Gutter(area, this::paintSoon);
    private final Folding folding = new Folding(this, area);
    private final Typing typing = new Typing(this, area);
    private final Latest lexing;
    private final ChangeListener<Rope> following;

    /** Whether the document's caret is this editor's, and not that of its twin on the other side. */
    private boolean leading = true;

    private Tokens tokens = Tokens.none();
    private boolean paintPending;
    private boolean marksStale;
    private boolean copying;

    /** Until the lexer has seen an edit, its line keeps its styles: each restyling makes the area build the line anew. */
    private boolean awaitingTokens;

    Editor(Document document, ObservableValue<Dialect> dialect, Shell shell) {
        this.document = document;
        this.dialect = dialect;
        lexing = new Latest(shell.quick());
        area.getStyleClass().addAll(Controls.EDITOR, "prolog");
        area.styleProperty().bind(shell.appearance().codeStyle());
        area.replaceText(document.text().get());
        // A typed character mostly has its neighbour's colour, and then its line need not be styled again.
        area.setUseInitialStyleForInsertion(false);
        area.setEditable(!document.isReadOnly());
        area.setUndoManager(
                UndoUtils.plainTextUndoManager(area, UndoManagerFactory.fixedSizeHistoryFactory(MOST_UNDO_STEPS)));
        area.moveTo(Math.max(0, Math.min(document.caret().get(), area.getLength())));
        showLine(area.getCurrentParagraph());
        Nodes.addInputMap(area, InputMap.process(KeyEvent.KEY_PRESSED, typing::press));
        area.setOnKeyTyped(typing::typed);
        SteadyView.install(area, gutter);
        gutter.add(folding::state, folding::handle);
        gutter.add(this::lineNumber, (line, number) -> Controls.label(number, "line-number"));
        area.multiPlainChanges().subscribe(changes -> changes.forEach(this::edited));
        area.caretPositionProperty().addListener((property, before, now) -> caretMoved(now));
        following = (property, before, now) -> {
            if (!copying) {
                adopt(before.toString(), now.toString());
                lex();
            }
        };
        document.text().addListener(following);
        area.wrapTextProperty().bind(shell.appearance().wrapping());
        lex();
    }

    public Document document() {
        return document;
    }

    public CodeArea area() {
        return area;
    }

    public Gutter gutter() {
        return gutter;
    }

    public Decorations decorations() {
        return decorations;
    }

    /** Puts a banner above the text. */
    public void setBanner(Node banner) {
        view.setTop(banner);
    }

    public Tokens tokens() {
        return tokens;
    }

    /** Replaces the marks of a named layer. The editor takes them over, and moves them as the text is edited. */
    public void mark(String layer, Marks marks) {
        painter.put(layer, marks);
        paintSoon();
    }

    /** Makes an edit that is one step to undo. */
    public void replace(int start, int end, String text) {
        if (area.isEditable()) {
            area.getUndoManager().preventMerge();
            // Or the new lines would be hidden if the edit starts in a fold.
            area.setUseInitialStyleForInsertion(true);
            area.replaceText(start, end, text);
            area.setUseInitialStyleForInsertion(false);
            area.getUndoManager().preventMerge();
        }
    }

    /** The line of an offset, counted from 0. */
    public int lineOf(int offset) {
        return area.offsetToPosition(Math.max(0, Math.min(offset, area.getLength())), Bias.Forward)
                .getMajor();
    }

    /** Where the character at an offset is on the screen, if it is in view. */
    public Optional<Bounds> boundsOnScreen(int offset) {
        return offset >= lineEnd(lineOf(offset))
                ? area.getCaretBounds()
                : area.getCharacterBoundsOnScreen(offset, offset + 1);
    }

    /** The name, variable or symbol that the caret touches; empty if there is none. */
    public String tokenAtCaret() {
        Marks colours = tokens.colours();
        int caret = area.getCaretPosition();
        for (int at = caret; at >= caret - 1; at--) {
            int i = colours.floor(at);
            if (i >= 0 && colours.end(i) > at && colours.style(i).matches("atom|head|control|quoted|variable")) {
                return area.getText(colours.start(i), colours.end(i));
            }
        }
        return "";
    }

    public int lineStart(int line) {
        return area.getAbsolutePosition(line, 0);
    }

    public int lineEnd(int line) {
        return lineStart(line) + area.getParagraphLength(line);
    }

    /** Scrolls a line, counted from 0, into view with some lines above it, unless it is in view already. */
    public void showLine(int line) {
        folding.unfoldAround(line);
        IntSummaryStatistics inView = gutter.linesInView();
        if (line <= inView.getMin() || line >= inView.getMax()) {
            area.showParagraphAtTop(Math.max(0, line - 5));
        } else {
            area.requestFollowCaret();
        }
    }

    Node view() {
        return view;
    }

    public Dialect dialect() {
        return dialect.getValue();
    }

    Folding folding() {
        return folding;
    }

    public Typing typing() {
        return typing;
    }

    void lex() {
        Rope text = document.text().getValue();
        int caret = area.getCaretPosition();
        Dialect chosen = dialect();
        boolean prolog = document.isProlog();
        awaitingTokens = true;
        lexing.get(() -> prolog ? Tokens.of(text.toString(), chosen).expectEditsAt(caret) : Tokens.none(), found -> {
            tokens = found;
            awaitingTokens = false;
            mark("colours", found.colours());
            markBrackets();
            gutter.refresh();
        });
    }

    void dispose() {
        lexing.cancel();
        document.text().removeListener(following);
        leading = false;
        area.wrapTextProperty().unbind();
        area.styleProperty().unbind();
        area.dispose();
    }

    void lead(boolean on) {
        if (leading != on) {
            leading = on;
            caretMoved(area.getCaretPosition());
        }
    }

    void reveal(int offset) {
        area.moveTo(offset);
        showLine(lineOf(offset));
        // Showing a line does not scroll sideways.
        if (area.getEstimatedScrollX() > 0) {
            area.layout();
            area.requestFollowCaret();
        }
    }

    private void edited(PlainTextChange change) {
        int at = change.getPosition();
        int removed = change.getRemoved().length();
        painter.shift(at, removed, change.getInserted().length());
        tokens.blocks().shift(at, removed, change.getInserted().length());
        if (!copying) {
            copying = true;
            document.text().replace(at, at + removed, change.getInserted());
            copying = false;
            int end = change.getInsertionEnd();
            if (!awaitingTokens && tokens.mend(document.text().getValue(), at, end, dialect())) {
                marksStale = true;
                paintSoon();
            } else {
                lex();
            }
        }
    }

    /** Takes over a text that was set from outside. Only what differs is replaced, so the view stays put. */
    private void adopt(String before, String now) {
        int shared = Math.min(before.length(), now.length());
        int head = 0;
        while (head < shared && before.charAt(head) == now.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shared
                && before.charAt(before.length() - 1 - tail) == now.charAt(now.length() - 1 - tail)) {
            tail++;
        }
        int caret = area.getCaretPosition();
        int line = area.getCurrentParagraph();
        int column = area.getCaretColumn();
        double scrolled = area.getEstimatedScrollY();
        copying = true;
        replace(head, before.length() - tail, now.substring(head, now.length() - tail));
        copying = false;
        if (caret > head && caret >= before.length() - tail) {
            area.moveTo(caret + now.length() - before.length());
        } else {
            line = Math.min(line, area.getParagraphs().size() - 1);
            area.moveTo(line, Math.min(column, area.getParagraphLength(line)));
        }
        area.scrollYToPixel(scrolled);
    }

    private void caretMoved(int offset) {
        if (leading) {
            document.caret().set(offset);
        }
        markBrackets();
    }

    private void markBrackets() {
        mark("brackets", tokens.brackets(document.text().getValue(), area.getCaretPosition()));
    }

    private String lineNumber(int line) {
        String number = Integer.toString(line + 1);
        int digits = Math.max(3, Integer.toString(area.getParagraphs().size()).length());
        return " ".repeat(digits - number.length()) + number;
    }

    private void paintSoon() {
        if (!paintPending) {
            paintPending = true;
            Platform.runLater(this::paint);
        }
    }

    private void paint() {
        if (marksStale) {
            marksStale = false;
            markBrackets();
            gutter.refresh();
        }
        paintPending = false;
        IntSummaryStatistics inView = gutter.linesInView();
        if (inView.getCount() > 0) {
            folding.unfoldAround(area.getCurrentParagraph());
            painter.paint(
                    Math.max(0, inView.getMin() - LINES_PAINTED_AHEAD),
                    Math.min(area.getParagraphs().size() - 1, inView.getMax() + LINES_PAINTED_AHEAD),
                    awaitingTokens ? area.getCurrentParagraph() : -1);
        }
    }
}
