package dev.hornbook.project.analysis.editing;

import dev.hornbook.engine.syntax.Characters;
import dev.hornbook.engine.term.PolledText;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Refusal;
import dev.hornbook.project.analysis.report.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds and replaces text. */
public final class TextSearch {
    public static final int MAX_MATCHES = 100_000;

    private TextSearch() {}

    public static List<Edit> replace(
            List<Source> sources, SearchQuery query, String replacement, BooleanSupplier cancelled) throws Refusal {
        List<Edit> edits = new ArrayList<>();
        if (query.text().isEmpty()) {
            return edits;
        }
        try {
            int flags = Pattern.MULTILINE | (query.matchCase() ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
            Pattern pattern = Pattern.compile(query.regex() ? query.text() : Pattern.quote(query.text()), flags);
            for (Source source : sources) {
                Matcher matcher = pattern.matcher(new PolledText(source.text(), () -> {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException();
                    }
                }));
                int done = 0;
                while (matcher.find()) {
                    StringBuilder expanded = new StringBuilder();
                    matcher.appendReplacement(
                            expanded, query.regex() ? replacement : Matcher.quoteReplacement(replacement));
                    Span span = new Span(source, matcher.start(), matcher.end());
                    if (!query.wholeWord() || isWord(span)) {
                        edits.add(new Edit(span, expanded.substring(span.start() - done)));
                    }
                    done = span.end();
                    if (edits.size() > MAX_MATCHES) {
                        throw new Refusal(
                                "There are more than " + MAX_MATCHES + " matches. Search for something longer.");
                    }
                }
            }
        } catch (PatternSyntaxException bad) {
            throw new Refusal("This is not a regular expression: " + bad.getDescription() + ".");
        } catch (IllegalArgumentException | IndexOutOfBoundsException bad) {
            throw new Refusal(
                    "The replacement names a group that the expression does not have. Write \\$ for a dollar sign.");
        } catch (StackOverflowError tooDeep) {
            throw new Refusal("This regular expression repeats a group too often for such a long text.");
        }
        return edits;
    }

    private static boolean isWord(Span span) {
        String text = span.source().text();
        return (span.start() == 0 || !Characters.isAlphanumeric(text.codePointBefore(span.start())))
                && (span.end() == text.length() || !Characters.isAlphanumeric(text.codePointAt(span.end())));
    }
}
