package dev.hornbook.project.analysis.index;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The {@code %} comment above a predicate's first clause: its {@code %!} lines, and the rest. */
public record Documentation(List<Span> signatures, String text) {
    public static Documentation of(Mention site) {
        Source source = site.name().source();
        List<Span> signatures = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int line = source.line(start(site)); line < site.clause().span().line(); line++) {
            Span span = line(source, line);
            String text = span.text();
            if (text.startsWith("%!")
                    || (text.startsWith("%%")
                            && text.substring(2)
                                    .strip()
                                    .startsWith(site.indicator().name() + "("))) {
                signatures.add(new Span(
                        source, span.end() - text.substring(2).stripLeading().length(), span.end()));
            } else {
                lines.add(text.replaceFirst("^%+", "").strip());
            }
        }
        return new Documentation(signatures, String.join("\n", lines).strip());
    }

    public static int start(Mention site) {
        return start(site.clause().span());
    }

    /** Where a clause begins, with its comment. Only a {@code %!} comment may stand a blank line above it. */
    public static int start(Span clause) {
        Source source = clause.source();
        int line = clause.line();
        if (source.lineStart(line) != clause.start()) {
            return clause.start();
        }
        boolean gap = line > 1 && line(source, line - 1).text().isBlank();
        int top = gap ? line - 1 : line;
        while (top > 1 && source.text().startsWith("%", source.lineStart(top - 1))) {
            top--;
        }
        return source.lineStart(gap && !source.text().startsWith("%!", source.lineStart(top)) ? line : top);
    }

    private static Span line(Source source, int line) {
        int start = source.lineStart(line);
        int end = source.lineStart(line + 1);
        while (end > start && Character.isWhitespace(source.text().charAt(end - 1))) {
            end--;
        }
        return new Span(source, start, end);
    }

    public String signature() {
        return signatures.stream().map(Span::text).collect(Collectors.joining("\n"));
    }
}
