package dev.hornbook.debugger.why;

import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sentence whose parts are words, Prolog text and places, so that a window can show each in its own way. */
public record Phrase(List<Part> parts) {
    /** What a part is. */
    public enum Kind {
        WORDS,
        CODE,
        PLACE
    }

    /** One part. Only a place has a span, and its text is {@code FILE:LINE:COLUMN}. */
    public record Part(Kind kind, String text, @Nullable Span span) {}

    /** Each {@code {}} of the words stands for the next of the parts. */
    public static Phrase of(String words, Part... inserted) {
        List<Part> parts = new ArrayList<>();
        String[] pieces = words.split("\\{}", inserted.length + 1);
        for (int i = 0; i < pieces.length; i++) {
            if (!pieces[i].isEmpty()) {
                parts.add(new Part(Kind.WORDS, pieces[i], null));
            }
            if (i < inserted.length) {
                parts.add(inserted[i]);
            }
        }
        return new Phrase(List.copyOf(parts));
    }

    public static Part code(Object text) {
        return new Part(Kind.CODE, text.toString(), null);
    }

    static Part place(Site site) {
        return new Part(Kind.PLACE, site.place(), site.span);
    }

    /** This phrase, followed by another. */
    Phrase and(String words, Part... inserted) {
        return new Phrase(Stream.concat(parts.stream(), of(words, inserted).parts.stream())
                .toList());
    }

    public String text() {
        return parts.stream().map(Part::text).collect(Collectors.joining());
    }
}
