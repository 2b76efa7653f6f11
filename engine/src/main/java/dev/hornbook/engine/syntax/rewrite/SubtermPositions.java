package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The answer to the read option {@code subterm_positions}, made from the spans and tokens of a clause. */
public final class SubtermPositions {
    private enum Shape {
        PLAIN,
        STRING,
        LIST,
        BRACES,
        COMPOUND,
        DICT
    }

    /** A subterm and the numbers of its first and last token. */
    private static final class Node {
        final Term term;
        final int first;
        final int last;
        final List<Node> parts = new ArrayList<>();
        Shape shape = Shape.PLAIN;
        int parentheses;
        int name;
        int nameTokens = 1;
        boolean hasTail;
        Term position = Atom.NIL;

        Node(Term term, int first, int last) {
            this.term = term;
            this.first = first;
            this.last = last;
        }
    }

    private final String text;
    private final long base;
    private final List<Token> tokens = new ArrayList<>();
    private final Map<Integer, Integer> byStart = new HashMap<>();
    private final Map<Integer, Integer> byEnd = new HashMap<>();

    private SubtermPositions(Span clause, Dialect dialect, long base) {
        this.base = base;
        text = clause.source().text();
        for (Token token : Lexer.tokens(text.substring(0, clause.end()), dialect)) {
            if (token.kind() != TokenKind.COMMENT) {
                byStart.put(token.start(), tokens.size());
                byEnd.put(token.end(), tokens.size());
                tokens.add(token);
            }
        }
    }

    /** {@code base} is the number of characters before the clause's source. */
    public static Term of(ReadResult.Clause clause, Dialect dialect, long base) {
        SubtermPositions positions = new SubtermPositions(clause.span(), dialect, base);
        if (clause.term().span() == null) {
            return new Compound("-", new Int(base), new Int(base));
        }
        List<Node> nodes = new ArrayList<>(List.of(positions.node(clause.term(), 0)));
        for (int i = 0; i < nodes.size(); i++) {
            positions.divide(nodes.get(i));
            nodes.addAll(nodes.get(i).parts);
        }
        for (int i = nodes.size() - 1; i >= 0; i--) {
            positions.place(nodes.get(i));
        }
        return nodes.get(0).position;
    }

    /** The opening parentheses before the term are its own, back to the token {@code floor}. */
    private Node node(Term term, int floor) {
        Span span = Objects.requireNonNull(term.span());
        Node node = new Node(term, byStart.getOrDefault(span.start(), 0), byEnd.getOrDefault(span.end(), 0));
        while (node.first - node.parentheses > floor && kind(node.first - node.parentheses - 1) == TokenKind.OPEN) {
            node.parentheses++;
        }
        return node;
    }

    private void divide(Node node) {
        TokenKind opening = kind(node.first);
        if (node.first == node.last) {
            boolean quoted = opening == TokenKind.DOUBLE_QUOTED || opening == TokenKind.BACK_QUOTED;
            node.shape = quoted ? Shape.STRING : Shape.PLAIN;
        } else if (Dicts.isDict(node.term) && kind(node.last) == TokenKind.CLOSE_CURLY) {
            node.shape = Shape.DICT;
            Dicts.entries(node.term).entrySet().stream()
                    .sorted(Comparator.comparingInt(entry ->
                            Objects.requireNonNull(entry.getKey().span()).start()))
                    .forEach(entry -> {
                        node.parts.add(node(entry.getKey(), Integer.MAX_VALUE));
                        node.parts.add(node(entry.getValue(), node.first));
                    });
        } else if (node.term instanceof Compound compound) {
            Node left = compound.arity() == 0 ? null : node(compound.arg(0), node.first);
            node.shape = Shape.COMPOUND;
            node.name = node.first;
            int floor = node.first;
            if (left != null && left.first - left.parentheses == node.first) {
                node.name = left.last + left.parentheses + 1;
            } else if (opening == TokenKind.OPEN_LIST && compound.is(Terms.CONS, 2)) {
                divideList(node);
                return;
            } else if (opening == TokenKind.OPEN_CURLY && kind(node.last) == TokenKind.CLOSE_CURLY) {
                node.shape = Shape.BRACES;
            } else if (opening == TokenKind.OPEN_CURLY || opening == TokenKind.OPEN_LIST) {
                node.nameTokens = 2;
                floor += 3;
            } else if (tokens.get(node.first).end()
                    == tokens.get(node.first + 1).start()) {
                floor += 2;
            }
            for (Term argument : compound.args()) {
                node.parts.add(node(argument, floor));
            }
        }
    }

    private void divideList(Node node) {
        node.shape = Shape.LIST;
        int end = tokens.get(node.last).end();
        Term rest = node.term;
        while (Objects.requireNonNull(rest.span()).end() == end && rest.is(Terms.CONS, 2)) {
            node.parts.add(node(rest.arg(0), node.first));
            rest = rest.arg(1);
        }
        node.hasTail = Objects.requireNonNull(rest.span()).end() != end;
        if (node.hasTail) {
            node.parts.add(node(rest, node.first));
        }
    }

    private void place(Node node) {
        Term from = from(node.first);
        Term to = to(node.last);
        List<Term> parts = new ArrayList<>();
        for (Node part : node.parts) {
            parts.add(part.position);
        }
        Term tail = node.hasTail ? parts.remove(parts.size() - 1) : new Atom("none");
        node.position = switch (node.shape) {
            case PLAIN -> new Compound("-", from, to);
            case STRING -> new Compound("string_position", from, to);
            case LIST -> new Compound("list_position", from, to, Terms.list(parts), tail);
            case DICT -> new Compound("dict_position", from, to, from, to(node.first), Terms.list(entries(node)));
            case BRACES -> new Compound("brace_term_position", from, to, parts.get(0));
            case COMPOUND ->
                new Compound(
                        "term_position",
                        from,
                        to,
                        from(node.name),
                        to(node.name + node.nameTokens - 1),
                        Terms.list(parts));
        };
        for (int i = 1; i <= node.parentheses; i++) {
            node.position =
                    new Compound("parentheses_term_position", from(node.first - i), to(node.last + i), node.position);
        }
    }

    private List<Term> entries(Node dict) {
        List<Term> entries = new ArrayList<>();
        for (int i = 0; i < dict.parts.size(); i += 2) {
            Node key = dict.parts.get(i);
            Node value = dict.parts.get(i + 1);
            entries.add(new Compound(
                    "key_value_position",
                    from(key.first),
                    to(value.last + value.parentheses),
                    from(key.last + 1),
                    to(key.last + 1),
                    key.term.at(null),
                    key.position,
                    value.position));
        }
        return entries;
    }

    private TokenKind kind(int token) {
        return tokens.get(token).kind();
    }

    private Term from(int token) {
        return new Int(base + text.codePointCount(0, tokens.get(token).start()));
    }

    private Term to(int token) {
        return new Int(base + text.codePointCount(0, tokens.get(token).end()));
    }
}
