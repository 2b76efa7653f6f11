package dev.hornbook.engine.builtin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A text whose characters are found by position in constant time, also when some need two UTF-16 units. */
public final class IndexedText {
    private static final int SHORT = 64;

    /** The long texts that were indexed last, since programs walk along one or two at a time. */
    private static final class Recent {
        final @Nullable IndexedText[] texts = new IndexedText[4];
        int next;
    }

    public final String text;
    public final int length;
    private final int @Nullable [] offsets;

    private IndexedText(String text) {
        this.text = text;
        length = text.codePointCount(0, text.length());
        offsets = length == text.length() ? null : offsets(text, length);
    }

    @SuppressWarnings({"ReferenceEquality", "StringEquality"})
    public static IndexedText of(Call call, String text) {
        if (text.length() < SHORT) {
            return new IndexedText(text);
        }
        Recent recent = call.env.state(Recent.class, Recent::new);
        for (IndexedText known : recent.texts) {
            if (known != null && known.text == text) {
                return known;
            }
        }
        IndexedText indexed = new IndexedText(text);
        recent.next = (recent.next + 1) % recent.texts.length;
        recent.texts[recent.next] = indexed;
        return indexed;
    }

    private static int[] offsets(String text, int length) {
        int[] starts = new int[length + 1];
        for (int i = 0; i < length; i++) {
            starts[i + 1] = starts[i] + Character.charCount(text.codePointAt(starts[i]));
        }
        return starts;
    }

    public int offset(int position) {
        return offsets == null ? position : offsets[position];
    }

    public int codeAt(int position) {
        return text.codePointAt(offset(position));
    }

    public String slice(int start, int count) {
        return text.substring(offset(start), offset(start + count));
    }

    /** The first position, not before {@code from}, at which {@code part} stands; negative if there is none. */
    public int find(String part, int from) {
        int found = from > length ? -1 : text.indexOf(part, offset(from));
        return offsets == null || found < 0 ? found : Arrays.binarySearch(offsets, found);
    }
}
