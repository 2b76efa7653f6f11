package dev.hornbook.ide.console;

import dev.hornbook.ide.session.TextSink;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text on its way to the console, from any thread. It holds no more lines than the console keeps, so a program that
 * prints without end neither waits nor fills the memory, and the window takes a little at a time.
 */
final class ConsoleText {
    static final int MOST_LINES = 5000;

    /** Longer lines are broken, since laying one out takes time in proportion to its length. */
    static final int LONGEST_LINE = 1000;

    /** The longest answer that is shown in full. */
    static final int MOST_CHARACTERS = 200 * LONGEST_LINE;

    private static final int LINES_AT_A_TIME = 250;
    private static final int CHARACTERS_AT_A_TIME = 20_000;

    /** What a piece of text is. In lower case it is a style class. */
    enum Kind {
        PRINTED,
        QUERY,
        ANSWER,
        TYPED,
        NOTE,
        WARNING,
        TROUBLE
    }

    /** How a piece of text looks, and what a click on it does. */
    record Style(Kind kind, @Nullable Runnable click) {}

    record Piece(Style style, StringBuilder text) {}

    private final Deque<Piece> pending = new ArrayDeque<>();
    private int lines;
    private int column;
    private boolean flooded;
    private boolean muted;

    synchronized void mute(boolean on) {
        muted = on;
    }

    void print(Kind kind, String text) {
        print(new Style(kind, null), text);
    }

    Writer writer(Kind kind) {
        return new TextSink(text -> print(kind, text));
    }

    /** Prints a line of its own. */
    synchronized void line(Kind kind, String text) {
        freshLine();
        print(kind, text + "\n");
    }

    synchronized boolean isAtLineStart() {
        return column == 0;
    }

    synchronized void freshLine() {
        if (column > 0) {
            print(Kind.PRINTED, "\n");
        }
    }

    synchronized void print(Style style, String text) {
        for (int i = 0; !muted && i < text.length(); i++) {
            char character = text.charAt(i);
            if (column >= LONGEST_LINE && character != '\n' && !Character.isLowSurrogate(character)) {
                put(style, '\n');
            }
            if (character != '\r') {
                put(style, character);
            }
        }
    }

    /** Whether lines were dropped since this was last asked. */
    synchronized boolean wasFlooded() {
        boolean dropped = flooded;
        flooded = false;
        return dropped;
    }

    /** Takes as much as the window can show without a pause. */
    synchronized List<Piece> take() {
        List<Piece> taken = new ArrayList<>();
        int characters = 0;
        for (int i = 0; i < LINES_AT_A_TIME && characters < CHARACTERS_AT_A_TIME && !pending.isEmpty(); i++) {
            Piece piece = removeFirst();
            characters += piece.text().length();
            if (!taken.isEmpty() && taken.get(taken.size() - 1).style().equals(piece.style())) {
                taken.get(taken.size() - 1).text().append(piece.text());
            } else {
                taken.add(piece);
            }
        }
        return taken;
    }

    synchronized void clear() {
        pending.clear();
        lines = 0;
        column = 0;
    }

    private void put(Style style, char character) {
        Piece last = pending.peekLast();
        if (last == null || column == 0 || !last.style().equals(style)) {
            last = new Piece(style, new StringBuilder());
            pending.add(last);
        }
        last.text().append(character);
        column++;
        if (character == '\n') {
            column = 0;
            lines++;
            while (lines > MOST_LINES) {
                flooded = true;
                removeFirst();
            }
        }
    }

    private Piece removeFirst() {
        Piece piece = pending.removeFirst();
        if (piece.text().charAt(piece.text().length() - 1) == '\n') {
            lines--;
        }
        return piece;
    }
}
