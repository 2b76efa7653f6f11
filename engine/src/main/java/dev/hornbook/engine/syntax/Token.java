package dev.hornbook.engine.syntax;

/** A token between two UTF-16 offsets. */
public record Token(TokenKind kind, int start, int end) {}
