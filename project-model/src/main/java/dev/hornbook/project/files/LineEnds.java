package dev.hornbook.project.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Remembers how each line of a text ended, so that an editor can work with LF alone. */
final class LineEnds {
    private final String text;
    private final List<String> ends = new ArrayList<>();
    private final String usual;
    private final boolean mixed;

    LineEnds(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            if (raw.startsWith("\r\n", i)) {
                ends.add("\r\n");
                i++;
            } else if (raw.charAt(i) == '\n' || raw.charAt(i) == '\r') {
                ends.add(raw.charAt(i) == '\n' ? "\n" : "\r");
            }
        }
        text = raw.replace("\r\n", "\n").replace('\r', '\n');
        usual = Stream.of("\r\n", "\r")
                .reduce("\n", (a, b) -> Collections.frequency(ends, b) > Collections.frequency(ends, a) ? b : a);
        mixed = Collections.frequency(ends, usual) < ends.size();
    }

    String text() {
        return text;
    }

    String label() {
        return mixed ? "Mixed" : usual.replace("\r", "CR").replace("\n", "LF");
    }

    /** Gives each line that is still there its old end, and new lines the usual one. */
    String restore(String edited) {
        if (!mixed) {
            return edited.replace("\n", usual);
        }
        String[] before = text.split("\n", -1);
        String[] after = edited.split("\n", -1);
        int count = after.length - 1;
        int shared = Math.min(ends.size(), count);
        int shift = ends.size() - count;
        int head = 0;
        while (head < shared && before[head].equals(after[head])) {
            head++;
        }
        int tail = 0;
        while (head + tail < shared && before[ends.size() - 1 - tail].equals(after[count - 1 - tail])) {
            tail++;
        }
        Map<String, Deque<String>> moved = new HashMap<>();
        for (int i = head; i < ends.size() - tail; i++) {
            moved.computeIfAbsent(before[i], line -> new ArrayDeque<>()).add(ends.get(i));
        }
        Set<String> kept = new HashSet<>(List.of(after).subList(head, count - tail));
        StringBuilder out = new StringBuilder();
        String last = "";
        for (int i = 0; i < count; i++) {
            Deque<String> same = moved.get(after[i]);
            String end;
            if (i < head || i >= count - tail) {
                end = ends.get(i < head ? i : i + shift);
            } else if (same != null && !same.isEmpty()) {
                end = same.remove();
            } else {
                boolean editedInPlace = shift == 0 && !kept.contains(before[i]);
                end = editedInPlace ? ends.get(i) : usual;
            }
            // A CR and then the LF of an empty line would read back as one line end.
            last = last.equals("\r") && after[i].isEmpty() && end.equals("\n") ? "\r" : end;
            out.append(after[i]).append(last);
        }
        return out.append(after[count]).toString();
    }
}
