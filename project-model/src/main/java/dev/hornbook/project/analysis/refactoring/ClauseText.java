package dev.hornbook.project.analysis.refactoring;

import dev.hornbook.engine.syntax.Lexer;
import dev.hornbook.engine.syntax.Operator;
import dev.hornbook.engine.syntax.Operators;
import dev.hornbook.engine.syntax.ReadResult;
import dev.hornbook.engine.syntax.Token;
import dev.hornbook.engine.syntax.TokenKind;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.project.analysis.index.Mention;
import dev.hornbook.project.analysis.index.ParsedFile;
import dev.hornbook.project.analysis.inference.Rules;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** How the terms of one clause are written: their parentheses, their priorities and the tokens beside them. */
final class ClauseText {
    /** The highest priority of an argument. */
    static final int ARGUMENT = 999;

    final ReadResult.Clause clause;

    private final Operators operators;
    private final NavigableMap<Integer, Token> tokens = new TreeMap<>();

    /** The offsets of the parentheses that open arguments. The others group. */
    private final Set<Integer> argumentLists = new HashSet<>();

    ClauseText(ReadResult.Clause clause, Dialect dialect, Operators operators) {
        this.clause = clause;
        this.operators = operators;
        Lexer lexer =
                new Lexer(clause.span().source().text(), dialect, clause.span().start());
        for (Token token = lexer.next(); token.start() < clause.span().end(); token = lexer.next()) {
            if (token.kind() != TokenKind.COMMENT) {
                tokens.put(token.start(), token);
            }
        }
        Terms.subterms(clause.term()).stream()
                .filter(ClauseText::isCanonical)
                .forEach(term -> argumentLists.add(nameOf(term).end()));
    }

    static Span nameOf(Term term) {
        return Mention.nameOf(term, String.valueOf(Terms.name(term)));
    }

    /** Whether a term is written as a name with arguments in parentheses. */
    static boolean isCanonical(Term term) {
        if (!(term instanceof Compound) || isBracketed(term) || Rules.isComputed(term)) {
            return false;
        }
        Span name = nameOf(term);
        return name.start() == ParsedFile.spanOf(term).start()
                && name.source().text().startsWith("(", name.end());
    }

    private static boolean isBracketed(Term term) {
        return term.is(Terms.CONS, 2) || term.is("{}", 1) || Dicts.isDict(term);
    }

    /** The last token that starts before an offset. */
    Token before(int offset) {
        return Objects.requireNonNullElse(tokens.lowerEntry(offset), tokens.firstEntry())
                .getValue();
    }

    /** The first token from an offset on. */
    Token after(int offset) {
        return Objects.requireNonNullElse(tokens.ceilingEntry(offset), tokens.lastEntry())
                .getValue();
    }

    /** The text of a term with the parentheses that group it. */
    Span outer(Term term) {
        Span span = ParsedFile.spanOf(term);
        while (true) {
            Token open = before(span.start());
            Token close = after(span.end());
            if (open.kind() != TokenKind.OPEN
                    || open.start() >= span.start()
                    || close.kind() != TokenKind.CLOSE
                    || argumentLists.contains(open.start())) {
                return span;
            }
            span = new Span(span.source(), open.start(), close.end());
        }
    }

    boolean isGrouped(Term term) {
        return !outer(term).equals(term.span());
    }

    /** The priority of a term without its parentheses. An operator that stands alone counts as the highest. */
    int priority(Term term) {
        if (term instanceof Atom atom) {
            return operators.isOperator(atom.name()) ? 1200 : 0;
        }
        if (!(term instanceof Compound compound) || isBracketed(term) || isCanonical(term)) {
            return term.isNumber() && ParsedFile.spanOf(term).text().startsWith("-") ? 200 : 0;
        }
        return operators.named(compound.name()).stream()
                .filter(operator -> operator.type().length() == compound.arity() + 1)
                .mapToInt(Operator::priority)
                .max()
                .orElse(0);
    }

    /** The code of one of the clause's terms, in parentheses if its priority is above a limit. */
    String within(int limit, Term term, String code) {
        return priority(term) > limit && (term.arity() > 0 || limit < ARGUMENT) ? "(" + code + ")" : code;
    }

    /** The highest priority that a term may have in the place of one of the clause's. */
    int limitAt(Term term) {
        Span span = ParsedFile.spanOf(term);
        Term parent = Terms.subterms(clause.term()).stream()
                .filter(each -> each instanceof Compound compound
                        && compound.args().stream().anyMatch(part -> span.equals(part.span())))
                .findFirst()
                .orElse(null);
        if (parent == null || isGrouped(term) || parent.is("{}", 1)) {
            return 1200;
        }
        return isBracketed(parent) || isCanonical(parent) ? ARGUMENT : Math.max(0, priority(parent) - 1);
    }
}
