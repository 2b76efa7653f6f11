package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Source;
import java.util.List;

/** Puts into a learner's words why a token cannot stand where it does. */
final class Complaints {
    private static final List<String> CONSTRAINTS = List.of(
            "#=", "#\\=", "#<", "#>", "#=<", "#>=", "#\\", "#/\\", "#\\/", "#==>", "#<==", "#<==>", "in", "ins");

    private final ClauseTokens tokens;
    private final Source source;

    Complaints(ClauseTokens tokens, Source source) {
        this.tokens = tokens;
        this.source = source;
    }

    static Fault lookalike(int c, int offset) {
        String message = "The character " + Characters.describe(c) + " is not Prolog punctuation. Replace it with `"
                + (char) Characters.replacement(c) + "`.";
        return new Fault("illegal_character", message, offset, offset + 1);
    }

    /** Full-width and typographic punctuation is a legal atom, but in a bad clause it is the likely mistake. */
    Fault lookalikeOr(Fault found) {
        for (int token = 0; token < tokens.count; token++) {
            if (tokens.kinds[token] == TokenKind.NAME
                    && Characters.replacement(tokens.text(token).charAt(0)) >= 0) {
                return lookalike(tokens.text(token).charAt(0), tokens.starts[token]);
            }
        }
        return found;
    }

    Fault missingTerm(int token) {
        TokenKind kind = tokens.kinds[token];
        if (kind == TokenKind.END || kind == TokenKind.END_OF_TEXT) {
            return token == 0
                    ? at(token, "end_of_clause", "There is nothing before this full stop.")
                    : at(
                            token - 1,
                            kind == TokenKind.END ? "end_of_clause" : "end_of_file",
                            "The clause ends too early: something must follow " + show(token - 1) + ".");
        }
        String message = token == 0
                ? "A clause cannot begin with " + show(token) + "."
                : "Something is missing between " + show(token - 1) + " and " + show(token) + ".";
        return at(
                token,
                kind == TokenKind.COMMA || kind == TokenKind.BAR ? "quoted_punctuation" : "cannot_start_term",
                message);
    }

    Fault clash(int token) {
        String advice = text(token).equals(":-")
                ? "Does the clause before it end with a full stop?"
                : "Add parentheses to show what belongs together.";
        return at(token, "operator_clash", "The priority of " + show(token) + " does not allow it here. " + advice);
    }

    Fault bareOperator(int token) {
        return at(
                token,
                "operator_clash",
                show(token) + " is an operator. Give it its operands, or put it in parentheses.");
    }

    /** For a token that follows a complete term, inside the bracket at {@code opener} (-1 for none). */
    Fault afterTerm(int token, int opener) {
        return switch (tokens.kinds[token]) {
            case END, END_OF_TEXT ->
                at(opener, "cannot_start_term", "This " + show(opener) + " is not closed before the clause ends.");
            case CLOSE, CLOSE_LIST, CLOSE_CURLY ->
                at(
                        token,
                        "cannot_start_term",
                        opener < 0
                                ? "This " + show(token) + " closes nothing."
                                : "This " + show(token) + " does not match the " + show(opener) + " on line "
                                        + source.line(tokens.starts[opener]) + ".");
            case COMMA, BAR ->
                opener >= 0 && tokens.kinds[opener] == TokenKind.OPEN_LIST
                        ? at(token, "list_rest", "After `|` a list has one more term, its tail, and then `]`.")
                        : missingOperator(token, opener);
            default -> missingOperator(token, opener);
        };
    }

    private Fault missingOperator(int token, int opener) {
        int before = token - 1;
        String text = text(token);
        int line = source.line(tokens.starts[token]);
        String message;
        if (isConstraint(token) || text(before).equals("#\\")) {
            int operator = isConstraint(token) ? token : before;
            return at(
                    operator,
                    "operator_expected",
                    show(operator)
                            + " is not an operator here. For constraints, put `:- use_module(library(clpfd)).` first.");
        } else if (tokens.kinds[before] == TokenKind.NAME
                && Characters.isSymbol(text(before).codePointAt(0))
                && !text(before).equals(".")) {
            return at(
                    before,
                    "operator_expected",
                    show(before) + " is not an operator that can stand before a term. Declare it with op/3.");
        } else if (tokens.kinds[token] == TokenKind.OPEN && tokens.isName(before)) {
            message = "Remove the space between " + show(before) + " and its `(`.";
        } else if (tokens.kinds[before] == TokenKind.VARIABLE && tokens.opensArguments(before)) {
            message = show(before)
                    + " is a variable, so it cannot take arguments. A name begins with a lower-case letter.";
        } else if (text.equals(".")) {
            message = "A full stop needs a space or a new line after it.";
        } else if (text.equals("<=")) {
            message = "`<=` is not an operator. Less than or equal is written `=<`.";
        } else if (text.equals("!")
                && tokens.isName(token + 1)
                && text(token + 1).startsWith("=")) {
            message = "`!=` is not an operator. Write `\\=` for terms or `=\\=` for numbers.";
        } else if (line > source.line(tokens.ends[before])) {
            boolean newClause = opener < 0 && source.lineStart(line) == tokens.starts[token];
            if (opener < 0 && !newClause && !hasNeckBefore(token)) {
                return at(
                        before,
                        "operator_expected",
                        "A full stop seems to be missing after " + show(before) + ", or `:-` if this is a rule.");
            }
            return at(
                    before,
                    "operator_expected",
                    (newClause ? "A full stop" : "A comma") + " seems to be missing after " + show(before) + ".");
        } else if (tokens.kinds[token] == TokenKind.NAME && Characters.isSymbol(text.codePointAt(0))) {
            message = show(token) + " is not an operator that can stand between two terms.";
        } else {
            message = "A comma or an operator is missing between " + show(before) + " and " + show(token) + ".";
        }
        return at(token, "operator_expected", message);
    }

    private boolean isConstraint(int token) {
        return tokens.kinds[token] == TokenKind.NAME && CONSTRAINTS.contains(text(token));
    }

    /** A comma belongs only in a body, however the next line is indented. */
    private boolean hasNeckBefore(int token) {
        for (int each = 0; each < token; each++) {
            if (tokens.isName(each) && List.of(":-", "-->", "=>", "?-", "<-").contains(text(each))) {
                return true;
            }
        }
        return false;
    }

    private String text(int token) {
        return source.text().substring(tokens.starts[token], tokens.ends[token]);
    }

    private String show(int token) {
        String whole = text(token);
        int end = 0;
        while (end < whole.length() && whole.charAt(end) != '\n' && whole.charAt(end) != '\r') {
            end++;
        }
        String text = whole.substring(0, end);
        return "`" + (text.length() > 40 ? text.substring(0, text.offsetByCodePoints(0, 20)) + "..." : text) + "`";
    }

    private Fault at(int token, String code, String message) {
        return new Fault(code, message, tokens.starts[token], tokens.ends[token]);
    }
}
