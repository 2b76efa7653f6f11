package dev.hornbook.ide.session;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.editing.Hover;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The innermost call whose parentheses are open at a place. It is found among tokens, since the clause being typed seldom parses.
 *
 * @param start where its name begins
 * @param argument the one that the place is in, counted from 0
 */
public record OpenCall(String name, int start, int argument) {
    /** {@code text} ends at the place. It begins between two clauses, at the offset {@code base} of its file. */
    public static Optional<OpenCall> at(String text, int base, Dialect dialect) {
        Deque<OpenCall> open = new ArrayDeque<>();
        Token before = null;
        for (Token token : Lexer.tokens(text, dialect)) {
            switch (token.kind()) {
                case OPEN, OPEN_LIST, OPEN_CURLY ->
                    open.push(
                            before != null
                                            && token.kind() == TokenKind.OPEN
                                            && before.kind() == TokenKind.NAME
                                            && before.end() == token.start()
                                            && Character.isLetter(text.charAt(before.start()))
                                    ? new OpenCall(
                                            text.substring(before.start(), before.end()), base + before.start(), 0)
                                    : new OpenCall("", 0, 0));
                case CLOSE, CLOSE_LIST, CLOSE_CURLY -> open.poll();
                case COMMA ->
                    Optional.ofNullable(open.poll())
                            .ifPresent(call -> open.push(new OpenCall(call.name, call.start, call.argument + 1)));
                case END -> open.clear();
                default -> {}
            }
            before = token;
        }
        return open.stream().filter(call -> !call.name.isEmpty()).findFirst();
    }

    /** The arguments of each predicate of that name. The program's own predicates hide those of the libraries. The head that is being typed is none of them. */
    public List<List<String>> signatures(Analysis analysis, Path file, List<Declaration> declarations) {
        List<String> own = analysis.symbols(name).stream()
                .filter(each -> each.indicator().name().equals(name))
                .filter(each -> each.span().start() != start
                        || !each.span().source().name().equals(file.toString()))
                .map(each -> signature(analysis, each))
                .toList();
        Stream<String> all = own.isEmpty()
                ? declarations.stream()
                        .filter(each -> each.indicator().name().equals(name))
                        .map(Declaration::signature)
                : own.stream();
        return all.map(OpenCall::arguments)
                .filter(each -> !each.isEmpty())
                .distinct()
                .sorted(Comparator.comparingInt(List::size))
                .toList();
    }

    /** Its {@code %!} line, or else the text from its first head on. */
    private static String signature(Analysis analysis, Symbol symbol) {
        Span head = symbol.span();
        Hover hover = analysis.hover(Path.of(head.source().name()), head.start());
        String text = head.source().text();
        return hover != null && hover.signature().contains("(")
                ? hover.signature()
                : text.startsWith("(", head.end())
                        ? text.substring(head.end(), Math.min(text.length(), head.end() + 300))
                        : "";
    }

    private static List<String> arguments(String signature) {
        List<String> arguments = new ArrayList<>();
        int from = signature.indexOf('(') + 1;
        int depth = 0;
        for (int i = from; from > 0 && i < signature.length() && depth >= 0; i++) {
            char character = signature.charAt(i);
            depth += "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
            if (depth < 0 || (depth == 0 && character == ',')) {
                arguments.add(signature.substring(from, i).strip().replaceAll("\\s+", " "));
                from = i + 1;
            }
        }
        return arguments;
    }
}
