package dev.hornbook.ide.typing;

import dev.hornbook.ide.editor.Marks;
import dev.hornbook.ide.workspace.Rope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import javafx.scene.control.IndexRange;

/** The brackets and separators around a place. It reads tokens, not terms, since the clause being typed seldom parses. */
final class Nesting {
    /** From the weakest separators to the strongest: a part between those of one level holds none of a later level. */
    private static final List<Set<String>> LEVELS =
            List.of(Set.of(","), Set.of("->", "*->"), Set.of(";", "|"), Set.of(":-", "-->", "=>", "?-"));

    private final Marks tokens;
    private final Rope text;

    Nesting(Marks tokens, Rope text) {
        this.tokens = tokens;
        this.text = text;
    }

    /** The smallest term, goal, branch or clause that holds more than a selection; the selection itself if none does. */
    IndexRange around(IndexRange selection) {
        int at = Math.max(0, tokens.floor(selection.getStart()));
        if (tokens.count() == 0) {
            return selection;
        }
        // A caret at the end of a name belongs to the name, not to the comma or bracket after it.
        at -= selection.getLength() == 0
                        && at > 0
                        && tokens.end(at - 1) == selection.getStart()
                        && tokens.style(at).matches("punctuation|end|open|close")
                ? 1
                : 0;
        int first = at;
        int last = at;
        while (first > 0 && !is(first - 1, "end")) {
            first--;
        }
        while (first < at && is(first, "comment")) {
            first++;
        }
        while (last < tokens.count() - 1 && !is(last, "end")) {
            last++;
        }
        List<IndexRange> candidates =
                new ArrayList<>(List.of(range(at, at), range(first, last), new IndexRange(0, text.length())));
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = first; i <= last; i++) {
            if (is(i, "open")) {
                open.push(i);
            } else if (is(i, "close") && !open.isEmpty()) {
                int start = open.pop();
                candidates.add(range(hasName(start) ? start - 1 : start, i));
                parts(start + 1, i - 1, candidates);
            }
        }
        parts(first, is(last, "end") ? last - 1 : last, candidates);
        return candidates.stream()
                .filter(each -> each.getStart() <= selection.getStart()
                        && each.getEnd() >= selection.getEnd()
                        && each.getLength() > selection.getLength())
                .min(Comparator.comparingInt(IndexRange::getLength))
                .orElse(selection);
    }

    /** Adds a stretch of tokens, and its parts at each level. */
    private void parts(int first, int last, List<IndexRange> found) {
        for (int level = 0; level <= LEVELS.size(); level++) {
            int start = first;
            int depth = 0;
            for (int i = first; i <= last + 1; i++) {
                if (i > last || (depth == 0 && separates(i, level))) {
                    if (start < i) {
                        found.add(range(start, i - 1));
                    }
                    start = i + 1;
                } else {
                    depth += is(i, "open") ? 1 : is(i, "close") ? -1 : 0;
                }
            }
        }
    }

    private boolean separates(int token, int level) {
        String spelling = spelling(token);
        return LEVELS.subList(level, LEVELS.size()).stream().anyMatch(separators -> separators.contains(spelling));
    }

    private boolean hasName(int open) {
        return open > 0
                && spelling(open).equals("(")
                && tokens.end(open - 1) == tokens.start(open)
                && tokens.style(open - 1).matches("atom|head|quoted");
    }

    private boolean is(int token, String style) {
        return tokens.style(token).equals(style);
    }

    private String spelling(int token) {
        return text.substring(Math.min(tokens.start(token), text.length()), Math.min(tokens.end(token), text.length()));
    }

    private IndexRange range(int first, int last) {
        return new IndexRange(tokens.start(first), tokens.end(last));
    }
}
