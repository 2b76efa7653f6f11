package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Dicts;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a term from a clause's tokens by operator precedence. It is recursive descent with its own stack: a frame is
 * a bracket or an operator that waits for the term being read.
 */
final class TermBuilder {
    private enum Waiting {
        CLAUSE,
        PARENTHESES,
        ARGUMENT,
        ELEMENT,
        TAIL,
        BRACES,
        DICT,
        QUOTATION,
        PREFIX,
        INFIX,
        BLOCK
    }

    private static final Operator DOT = new Operator(Dicts.DOT, "yfx", 100);

    private static final class Frame {
        Waiting waiting = Waiting.CLAUSE;
        /** The innermost frame that is not an operator: it decides what a comma and a bar mean. */
        Waiting bracket = Waiting.CLAUSE;

        String name = "";
        /** The bracket's or operator's token. */
        int token;

        int start;
        int firstOperand;
        int priority;
        /** The highest priority of the awaited term. */
        int limit;
    }

    private final ClauseTokens tokens;
    private final ClauseVariables variables;

    private final ReadOptions options;
    private final Operators operators;
    private final boolean iso;
    private Frame[] frames = new Frame[4];
    private int depth;
    private Frame frame = new Frame();
    private Term[] operands = new Term[8];
    private int operandCount;
    private int next;
    // The term read last. Its start takes in its parentheses, which its span does not.
    private Term term = Atom.NIL;
    private int start;
    private int priority;

    /** A stream has another for each clause. */
    Source source;

    /** Whether the clause has functional notation or a quasi-quotation. */
    boolean extended;

    TermBuilder(ClauseTokens tokens, ClauseVariables variables, Source source, ReadOptions options) {
        this.tokens = tokens;
        this.variables = variables;
        this.source = source;
        this.options = options;
        operators = options.operators();
        iso = options.dialect() == Dialect.ISO;
    }

    /** Reads all tokens but the last as one term, or throws a {@link Fault}. */
    Term build() {
        next = 0;
        depth = 0;
        extended = false;
        operandCount = 0;
        open(Waiting.CLAUSE, "", 0, 1200);
        boolean complete = false;
        while (depth > 0) {
            complete = complete ? extend() : primary();
        }
        return term;
    }

    /** Reads the beginning of a term, and tells whether that is a term already. */
    private boolean primary() {
        int token = next++;
        start = tokens.starts[token];
        priority = 0;
        switch (tokens.kinds[token]) {
            case NAME, QUOTED_NAME -> {
                return name(tokens.text(token), token);
            }
            case NUMBER -> term = number(token);
            case VARIABLE -> {
                if (tokens.opensArguments(token)
                        && options.switches().contains(ReadOptions.Switch.VARIABLE_AS_FUNCTOR)) {
                    return name(tokens.text(token), token);
                }
                term = variables.occurrence(tokens.text(token), span());
                return !opensDict(token) || dict(token);
            }
            case DOUBLE_QUOTED -> term = quoted(token, options.doubleQuotes());
            case BACK_QUOTED -> term = quoted(token, options.backQuotes());
            case OPEN -> {
                return open(Waiting.PARENTHESES, "", token, 1200);
            }
            case OPEN_LIST -> {
                return accept(TokenKind.CLOSE_LIST)
                        ? name("[]", token + 1)
                        : open(Waiting.ELEMENT, "", token, iso ? 999 : 1200);
            }
            case OPEN_CURLY -> {
                if (!iso && tokens.touches(token, TokenKind.BAR)) {
                    next++;
                    return open(Waiting.QUOTATION, "$quasi_quotation", token, 1200);
                }
                return accept(TokenKind.CLOSE_CURLY) ? name("{}", token + 1) : open(Waiting.BRACES, "{}", token, 1200);
            }
            default -> throw complaints().missingTerm(token);
        }
        return true;
    }

    private boolean name(String name, int token) {
        if (tokens.opensArguments(token)) {
            next++;
            if (!iso && accept(TokenKind.CLOSE)) {
                term = new Compound(name, new Term[0], span());
                return true;
            }
            return open(Waiting.ARGUMENT, name, token + 1, iso ? 999 : 1200);
        }
        if (opensDict(token) && isTag(name, token)) {
            term = new Atom(name, span());
            return dict(token);
        }
        if (tokens.startsTerm(next) && !(frame.waiting == Waiting.INFIX && frame.name.equals(Dicts.DOT))) {
            if (tokens.kinds[next] == TokenKind.NUMBER
                    && name.equals("-")
                    && (iso || tokens.starts[next] == start + 1)) {
                term = NumberSyntax.negate(number(next++)).at(span());
                return true;
            }
            Operator prefix = isDisarmed(token) ? null : operators.prefix(name);
            if (prefix != null && (iso || !infixFollows(prefix))) {
                if (prefix.priority() > frame.limit) {
                    throw complaints().clash(token);
                }
                return openOperator(Waiting.PREFIX, prefix, token);
            }
        }
        if (iso && operators.isOperator(name) && !standsAlone()) {
            throw complaints().bareOperator(token);
        }
        term = new Atom(name, span());
        return true;
    }

    private boolean opensDict(int token) {
        return options.dialect() == Dialect.SWI
                && tokens.touches(token, TokenKind.OPEN_CURLY)
                && !tokens.touches(token + 1, TokenKind.BAR);
    }

    /** A prefix operator is a tag only if a key follows its brace, and {@code \+{m:goal}} stays what grammars mean by it. */
    private boolean isTag(String name, int token) {
        boolean word = tokens.kinds[token] == TokenKind.QUOTED_NAME || Characters.startsName(name.codePointAt(0));
        return operators.prefix(name) == null
                || ((word || name.equals("#")) && token + 3 < tokens.count && tokens.isName(token + 3, ":"));
    }

    /** After the tag, which was read last. Tells whether the dict is complete. */
    private boolean dict(int tag) {
        next++;
        if (accept(TokenKind.CLOSE_CURLY)) {
            term = new Compound(Dicts.NAME, new Term[] {term}, span());
            return true;
        }
        open(Waiting.DICT, Dicts.NAME, tag + 1, 1200);
        push();
        return key();
    }

    private boolean key() {
        int first = next;
        start = tokens.starts[first];
        boolean negative = tokens.isName(next, "-") && tokens.touches(next, TokenKind.NUMBER);
        next += negative ? 1 : 0;
        if (tokens.kinds[next] == TokenKind.NUMBER) {
            term = negative ? NumberSyntax.negate(number(next++)).at(span()) : number(next++);
        } else if (tokens.isName(next)) {
            term = new Atom(tokens.text(next++), span());
        }
        if (next == first || !Dicts.isKey(term) || !tokens.isName(next, ":")) {
            throw new Fault(
                    "colon_expected",
                    "A dict holds pairs of the form key: Value, whose keys are atoms or small integers.",
                    tokens.starts[tokens.kinds[first] == TokenKind.END_OF_TEXT ? first - 1 : first],
                    tokens.ends[first]);
        }
        next++;
        push();
        return false;
    }

    private Term closedDict() {
        Map<Term, Term> entries = new HashMap<>();
        for (int i = frame.firstOperand + 1; i < operandCount; i += 2) {
            if (entries.put(operands[i], operands[i + 1]) != null) {
                Span place = Objects.requireNonNull(operands[i].span());
                throw new Fault(
                        "duplicate_key",
                        "This dict has the key " + operands[i] + " twice.",
                        place.start(),
                        place.end());
            }
        }
        return Dicts.of(operands[frame.firstOperand], entries).at(span());
    }

    /** Outside all brackets a dot after anything but a dict, a list or a variable is rather a full stop that lacks its space. */
    private boolean isDot() {
        return options.dialect() == Dialect.SWI
                && (tokens.starts[next] == tokens.ends[next - 1]
                        || term instanceof Var
                        || Dicts.isDict(term)
                        || term.is(Dicts.DOT, 2))
                && operators.infix(".") == null
                && (frame.bracket != Waiting.CLAUSE
                        || term instanceof Var
                        || (term.is(Terms.CONS, 2) && next + 2 < tokens.count && !tokens.opensArguments(next + 1))
                        || Dicts.isDict(term)
                        || term.is(Dicts.DOT, 2));
    }

    /** The postfix operator {@code []} or {@code {}} whose brackets open next. */
    private @Nullable Operator block() {
        TokenKind kind = tokens.kinds[next];
        return kind == TokenKind.OPEN_LIST
                ? operators.postfix("[]")
                : kind == TokenKind.OPEN_CURLY ? operators.postfix("{}") : null;
    }

    /** Whether a prefix operator is better read as the left operand of what follows, as in {@code - = X}. */
    private boolean infixFollows(Operator prefix) {
        if (!tokens.isName(next) || tokens.opensArguments(next) || isDisarmed(next)) {
            return false;
        }
        String name = tokens.text(next);
        Operator infix = operators.infix(name);
        if (infix == null || operators.prefix(name) != null || !tokens.startsTerm(next + 1)) {
            return false;
        }
        boolean anotherFollows = tokens.isName(next + 1) && operators.infix(tokens.text(next + 1)) != null;
        return infix.priority() > prefix.rightPriority() || !anotherFollows;
    }

    /** In SWI-Prolog, needless quotes make a plain atom of an operator, as in {@code '-' - 1}. */
    private boolean isDisarmed(int token) {
        return !iso && tokens.kinds[token] == TokenKind.QUOTED_NAME && !Quoting.needsQuotes(tokens.text(token));
    }

    private boolean standsAlone() {
        return frame.waiting == frame.bracket && !tokens.startsTerm(next) && infix() == null;
    }

    /** Goes on after a term, and tells whether there is a term again. */
    private boolean extend() {
        Operator infix = infix();
        Operator postfix = tokens.isName(next) ? operators.postfix(tokens.text(next)) : null;
        if (infix != null
                && fits(infix)
                && (postfix == null || (tokens.startsTerm(next + 1) && (iso || !isOnlyInfix(next + 1))))) {
            openOperator(Waiting.INFIX, infix, next++);
            push();
            return false;
        }
        Operator block = block();
        if (block != null && fits(block)) {
            openOperator(Waiting.BLOCK, block, next);
            frame.limit = 0;
            push();
            return false;
        }
        if (postfix != null && fits(postfix)) {
            next++;
            term = new Compound(postfix.name(), new Term[] {term}, span());
            priority = postfix.priority();
            return true;
        }
        return deliver();
    }

    /** Whether a token has to join two terms, as the {@code is} of {@code word// is det} does. */
    private boolean isOnlyInfix(int token) {
        return tokens.isName(token)
                && !tokens.opensArguments(token)
                && !isDisarmed(token)
                && operators.infix(tokens.text(token)) != null
                && operators.prefix(tokens.text(token)) == null
                && tokens.startsTerm(token + 1);
    }

    private @Nullable Operator infix() {
        Waiting bracket = frame.bracket;
        boolean inList = bracket == Waiting.ELEMENT || bracket == Waiting.TAIL;
        return switch (tokens.kinds[next]) {
            case COMMA ->
                inList || bracket == Waiting.ARGUMENT || bracket == Waiting.DICT ? null : operators.infix(",");
            case BAR -> inList ? null : operators.infix("|");
            case NAME -> tokens.text(next).equals(".") && isDot() ? DOT : operators.infix(tokens.text(next));
            case QUOTED_NAME ->
                iso && (tokens.text(next).equals(",") || tokens.text(next).equals("|"))
                        ? null
                        : operators.infix(tokens.text(next));
            default -> null;
        };
    }

    private boolean fits(Operator operator) {
        // Where both readings are legal, the standard groups to the right and SWI-Prolog to the left.
        if (!iso && frame.waiting != frame.bracket && frame.priority <= operator.leftPriority()) {
            return false;
        }
        return operator.priority() <= frame.limit && priority <= operator.leftPriority();
    }

    /** Hands the term to the frame that waits for it. */
    private boolean deliver() {
        Waiting waiting = frame.waiting;
        if (waiting == Waiting.CLAUSE) {
            if (next != tokens.count - 1) {
                throw unexpected();
            }
            depth = 0;
            return true;
        }
        push();
        if ((waiting == Waiting.ARGUMENT || waiting == Waiting.ELEMENT) && accept(TokenKind.COMMA)) {
            return false;
        }
        if (waiting == Waiting.DICT && accept(TokenKind.COMMA)) {
            return key();
        }
        if (waiting == Waiting.ELEMENT && accept(TokenKind.BAR)) {
            frame.waiting = Waiting.TAIL;
            frame.bracket = Waiting.TAIL;
            return false;
        }
        start = frame.start;
        priority = frame.priority;
        if (waiting == Waiting.ELEMENT || waiting == Waiting.TAIL) {
            expect(TokenKind.CLOSE_LIST);
            term = list(waiting == Waiting.TAIL);
        } else if (waiting == Waiting.DICT) {
            expect(TokenKind.CLOSE_CURLY);
            term = closedDict();
        } else if (waiting == Waiting.BLOCK) {
            term = new Compound(frame.name, new Term[] {term, operands[frame.firstOperand]}, span());
        } else if (waiting == Waiting.QUOTATION) {
            int text = next;
            expect(TokenKind.DOUBLE_QUOTED);
            expect(TokenKind.CLOSE_CURLY);
            extended = true;
            term = new Compound(
                    frame.name,
                    new Term[] {
                        term, new Str(tokens.text(text), new Span(source, tokens.starts[text], tokens.ends[text]))
                    },
                    span());
        } else if (waiting == Waiting.PARENTHESES) {
            expect(TokenKind.CLOSE);
        } else {
            if (waiting == frame.bracket) {
                expect(waiting == Waiting.BRACES ? TokenKind.CLOSE_CURLY : TokenKind.CLOSE);
            }
            Term[] arguments = new Term[operandCount - frame.firstOperand];
            System.arraycopy(operands, frame.firstOperand, arguments, 0, arguments.length);
            term = new Compound(frame.name, arguments, span());
            extended |= frame.name.equals(Dicts.DOT);
        }
        operandCount = frame.firstOperand;
        frame = frames[--depth - 1];
        return true;
    }

    private Term list(boolean hasTail) {
        int end = tokens.ends[next - 1];
        Term list = hasTail ? operands[--operandCount] : new Atom("[]", new Span(source, end - 1, end));
        for (int i = operandCount - 1; i >= frame.firstOperand; i--) {
            int from = i == frame.firstOperand
                    ? start
                    : Objects.requireNonNull(operands[i].span()).start();
            list = new Compound(Terms.CONS, new Term[] {operands[i], list}, new Span(source, from, end));
        }
        return list;
    }

    private Term number(int token) {
        return tokens.values[token] instanceof Term number ? number.at(span()) : new Int(tokens.smalls[token], span());
    }

    private Term quoted(int token, String meaning) {
        String text = tokens.text(token);
        Span span = span();
        return switch (meaning) {
            case "string" -> new Str(text, span);
            case "atom" -> new Atom(text, span);
            case "codes", "chars" -> {
                Term list = new Atom("[]", span);
                int end = text.length();
                while (end > 0) {
                    int c = text.codePointBefore(end);
                    end -= Character.charCount(c);
                    Term element = meaning.equals("codes") ? new Int(c, span) : new Atom(Character.toString(c), span);
                    list = new Compound(Terms.CONS, new Term[] {element, list}, span);
                }
                yield list;
            }
            default ->
                throw new Fault(
                        "back_quoted_string",
                        "Standard Prolog gives text in back quotes no meaning. Use ' or \".",
                        start,
                        span.end());
        };
    }

    private boolean openOperator(Waiting waiting, Operator operator, int token) {
        String name = operator.name();
        if (options.dialect() == Dialect.EDINBURGH) {
            name = name.equals("<-") ? ":-" : name.equals("/=") ? "\\=" : name;
        }
        Waiting bracket = frame.bracket;
        open(waiting, name, token, operator.rightPriority());
        frame.bracket = bracket;
        frame.priority = operator.priority();
        return false;
    }

    private boolean open(Waiting waiting, String name, int token, int limit) {
        if (depth == frames.length) {
            frames = Arrays.copyOf(frames, depth * 2);
        }
        if (frames[depth] == null) {
            frames[depth] = new Frame();
        }
        frame = frames[depth++];
        frame.waiting = waiting;
        frame.bracket = waiting;
        frame.name = name;
        frame.token = token;
        frame.start = start;
        frame.firstOperand = operandCount;
        frame.priority = 0;
        frame.limit = limit;
        return false;
    }

    private void push() {
        if (operandCount == operands.length) {
            operands = Arrays.copyOf(operands, operandCount * 2);
        }
        operands[operandCount++] = term;
    }

    private boolean accept(TokenKind kind) {
        if (tokens.kinds[next] != kind) {
            return false;
        }
        next++;
        return true;
    }

    private void expect(TokenKind kind) {
        if (!accept(kind)) {
            throw unexpected();
        }
    }

    private Fault unexpected() {
        if (infix() != null) {
            return complaints().clash(next);
        }
        return complaints().afterTerm(next, frame.waiting == Waiting.CLAUSE ? -1 : frame.token);
    }

    private Complaints complaints() {
        return new Complaints(tokens, source);
    }

    private Span span() {
        return new Span(source, start, tokens.ends[next - 1]);
    }
}
