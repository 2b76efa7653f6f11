package dev.hornbook.engine.stream;

/** Two streams under one handle: reading goes to the first, and writing to the second. */
public record StreamPair(PrologStream input, PrologStream output) {}
