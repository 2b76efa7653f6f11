package dev.hornbook.project.analysis.checks;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.CheckNames;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.report.Diagnostic;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Follows comments such as {@code % hornbook: ignore singleton, undefined}. One holds for the clause that it stands in,
 * else for the clause that ends on its line, else for the next clause.
 */
final class Silencing {
    private static final Pattern REQUEST = Pattern.compile("hornbook: *ignore\\b *(\\w+(?: *, *\\w+)*)?");

    private Silencing() {}

    static void apply(ParsedFile file, List<Diagnostic> found) {
        String text = file.source.text();
        for (Token token :
                text.contains(Checks.SILENCER) ? Lexer.tokens(text, file.surroundings.dialect()) : List.<Token>of()) {
            Matcher request = REQUEST.matcher(text).region(token.start(), token.end());
            if (token.kind() != TokenKind.COMMENT || !request.find()) {
                continue;
            }
            Span comment = new Span(file.source, request.start(), request.end());
            List<String> names =
                    List.of(Objects.requireNonNullElse(request.group(1), "").split(" *, *"));
            Span clause = clauseOf(comment, file);
            found.removeIf(each -> names.contains(each.code())
                    && clause.start() <= each.span().start()
                    && each.span().start() < clause.end());
            names.stream()
                    .filter(name -> !CheckNames.ALL.contains(name))
                    .forEach(name -> found.add(Diagnostic.warning(
                            comment, "comment", "This comment silences nothing: " + CheckNames.unknown(name) + ".")));
        }
    }

    private static Span clauseOf(Span comment, ParsedFile file) {
        return Stream.concat(file.clauses.stream().map(ReadResult.Clause::span), file.skipped.stream())
                .filter(span -> span.end() > comment.start() || file.source.line(span.end()) == comment.line())
                .min(Comparator.comparingInt(Span::end))
                .orElse(comment);
    }
}
