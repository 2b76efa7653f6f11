package dev.hornbook.engine.syntax;

/** The kinds of token. */
public enum TokenKind {
    /** An atom without quotes. */
    NAME,
    QUOTED_NAME,
    VARIABLE,
    NUMBER,
    /** Also the text of a quasi-quotation, with its bars. */
    DOUBLE_QUOTED,
    BACK_QUOTED,
    OPEN,
    CLOSE,
    OPEN_LIST,
    CLOSE_LIST,
    OPEN_CURLY,
    CLOSE_CURLY,
    COMMA,
    BAR,
    /** The full stop that ends a clause. */
    END,
    COMMENT,
    /** Text that is no token. */
    ERROR,
    END_OF_TEXT
}
