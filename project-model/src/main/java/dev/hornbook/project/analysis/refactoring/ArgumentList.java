package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.List;

/** Arguments as they are written, with what stands between them. It reads tokens, so it also serves a {@code %!} line. */
final class ArgumentList {
    /** Each argument, without the space and the comments around it. */
    final List<Span> arguments = new ArrayList<>();

    /** From the opening parenthesis to the closing one, or to the limit if that is missing. */
    final Span whole;

    private final Dialect dialect;

    /** Reads from the opening parenthesis at the start of a span. */
    ArgumentList(Span from, Dialect dialect) {
        this.dialect = dialect;
        Source source = from.source();
        String text = from.text();
        Lexer lexer = new Lexer(text, dialect, 1);
        int depth = 0;
        int start = -1;
        int end = 0;
        Token token = lexer.next();
        for (;
                token.kind() != TokenKind.END_OF_TEXT && (depth > 0 || token.kind() != TokenKind.CLOSE);
                token = lexer.next()) {
            if (depth == 0 && token.kind() == TokenKind.COMMA) {
                arguments.add(new Span(source, from.start() + (start < 0 ? end : start), from.start() + end));
                start = -1;
            } else if (token.kind() != TokenKind.COMMENT) {
                start = start < 0 ? token.start() : start;
                end = token.end();
                depth += switch (token.kind()) {
                    case OPEN, OPEN_LIST, OPEN_CURLY -> 1;
                    case CLOSE, CLOSE_LIST, CLOSE_CURLY -> -1;
                    default -> 0;
                };
            }
        }
        if (start >= 0) {
            arguments.add(new Span(source, from.start() + start, from.start() + end));
        }
        whole = new Span(source, from.start(), from.start() + token.end());
    }

    static String call(String name, List<String> arguments) {
        return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
    }

    /**
     * The list with other arguments. The line breaks stay in their places, and a comment goes with the argument before it.
     *
     * @param origins for each new argument, its old position or -1
     */
    String with(List<String> codes, List<Integer> origins) {
        if (codes.isEmpty() || arguments.isEmpty()) {
            return call("", codes);
        }
        String text = whole.source().text();
        StringBuilder list =
                new StringBuilder(text.substring(whole.start(), arguments.get(0).start()));
        String usual = arguments.size() > 1 && gap(0).equals(",") ? "," : ", ";
        for (int i = 0; i < codes.size(); i++) {
            String own = origins.get(i) < 0 ? "" : gap(origins.get(i));
            list.append(codes.get(i));
            if (hasComment(own) && i < codes.size() - 1) {
                list.append(',').append(withoutComma(own));
            } else if (hasComment(own)) {
                list.append(withoutComma(own));
            } else if (i < codes.size() - 1) {
                String there = i < arguments.size() - 1 ? gap(i) : usual;
                list.append(
                        !hasComment(there)
                                ? there
                                : there.contains("\n")
                                        ? ","
                                                + there.substring(there.lastIndexOf('\n'))
                                                        .replaceAll("\\S.*", "")
                                        : usual);
            } else {
                String last = gap(arguments.size() - 1);
                list.append(hasComment(last) ? "" : last);
            }
        }
        return list.append(')').toString();
    }

    /** What follows an argument, up to the next or to the closing parenthesis. */
    private String gap(int index) {
        return whole.source()
                .text()
                .substring(
                        arguments.get(index).end(),
                        index + 1 < arguments.size() ? arguments.get(index + 1).start() : whole.end() - 1);
    }

    private static boolean hasComment(String gap) {
        return gap.contains("%") || gap.contains("/*");
    }

    private String withoutComma(String gap) {
        return Lexer.tokens(gap, dialect).stream()
                .filter(token -> token.kind() == TokenKind.COMMA)
                .findFirst()
                .map(comma -> gap.substring(0, comma.start()) + gap.substring(comma.end()))
                .orElse(gap);
    }
}
