package dev.hornbook.ide.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable text in pieces. An edit shares the pieces that it does not touch. Any thread may read it. */
public final class Rope {
    private static final int PIECE = 8192;

    private record Piece(String text, int lineEnds) {}

    /** There is at least one, and none is empty unless it is the only one. */
    private final List<Piece> pieces;

    /** Where each piece starts, and last the length. */
    private final int[] starts;

    private volatile @Nullable String whole;

    private Rope(List<Piece> pieces) {
        this.pieces = pieces.isEmpty() ? List.of(new Piece("", 0)) : pieces;
        starts = new int[this.pieces.size() + 1];
        for (int i = 0; i < pieces.size(); i++) {
            starts[i + 1] = starts[i] + pieces.get(i).text().length();
        }
    }

    public static Rope of(String text) {
        Rope rope = new Rope(split(text));
        rope.whole = text;
        return rope;
    }

    public int length() {
        return starts[pieces.size()];
    }

    public char charAt(int offset) {
        int piece = pieceAt(offset);
        return pieces.get(piece).text().charAt(offset - starts[piece]);
    }

    public String substring(int start, int end) {
        StringBuilder part = new StringBuilder(end - start);
        for (int i = pieceAt(start); starts[i] < end; i++) {
            part.append(pieces.get(i).text(), Math.max(0, start - starts[i]), Math.min(end, starts[i + 1]) - starts[i]);
        }
        return part.toString();
    }

    public Rope replace(int start, int end, String text) {
        int first = pieceAt(start);
        int after = pieceAt(end) + 1;
        List<Piece> edited = new ArrayList<>(pieces);
        edited.subList(first, after).clear();
        edited.addAll(first, split(substring(starts[first], start) + text + substring(end, starts[after])));
        return new Rope(edited);
    }

    boolean spells(String text) {
        boolean same = length() == text.length();
        for (int i = 0; same && i < pieces.size(); i++) {
            same = text.startsWith(pieces.get(i).text(), starts[i]);
        }
        return same;
    }

    Place place(Path file, int offset) {
        int end = Math.min(offset, length());
        int first = Math.max(0, pieceAt(end) - 1);
        while (first > 0 && pieces.get(first).lineEnds() == 0) {
            first--;
        }
        Place near = Place.of(file, substring(starts[first], end), end - starts[first]);
        int line = near.line();
        for (int i = 0; i < first; i++) {
            line += pieces.get(i).lineEnds();
        }
        return new Place(file, line, near.column());
    }

    /** The whole text. The first call copies it, so what runs for each key leaves that to a background thread. */
    @Override
    public String toString() {
        String text = whole;
        if (text == null) {
            text = String.join("", pieces.stream().map(Piece::text).toList());
            whole = text;
        }
        return text;
    }

    private int pieceAt(int offset) {
        int found = Arrays.binarySearch(starts, 0, pieces.size(), offset);
        return found >= 0 ? found : -found - 2;
    }

    /** The pieces are of about one size, so that typing into a full one leaves no crumbs. */
    private static List<Piece> split(String text) {
        List<Piece> pieces = new ArrayList<>();
        int size = text.length() / (text.length() / PIECE + 1) + 1;
        for (int at = 0; at < text.length(); at += size) {
            String part = text.substring(at, Math.min(text.length(), at + size));
            int lineEnds = 0;
            for (int i = part.indexOf('\n'); i >= 0; i = part.indexOf('\n', i + 1)) {
                lineEnds++;
            }
            pieces.add(new Piece(part, lineEnds));
        }
        return pieces;
    }
}
