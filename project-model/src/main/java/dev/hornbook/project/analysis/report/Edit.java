package dev.hornbook.project.analysis.report;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Text to put in the place of a span. The name of the span's source is the file's path. */
public record Edit(Span span, String replacement) {
    /** The new text of each file that the edits touch. Edits must not overlap. */
    public static Map<Path, String> apply(List<Edit> edits) {
        Map<Path, String> texts = new TreeMap<>();
        edits.stream()
                .sorted(Comparator.comparingInt(edit -> edit.span.start()))
                .collect(Collectors.groupingBy(edit -> edit.span.source()))
                .forEach((source, own) -> {
                    StringBuilder text = new StringBuilder();
                    int done = 0;
                    for (Edit edit : own) {
                        text.append(source.text(), done, edit.span.start()).append(edit.replacement);
                        done = edit.span.end();
                    }
                    texts.put(
                            Path.of(source.name()),
                            text.append(source.text(), done, source.text().length())
                                    .toString());
                });
        return texts;
    }

    public static Edit insert(Source source, int offset, String text) {
        return new Edit(new Span(source, offset, offset), text);
    }
}
