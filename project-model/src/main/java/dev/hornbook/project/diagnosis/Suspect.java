package dev.hornbook.project.diagnosis;

import dev.hornbook.engine.term.Span;

/** A place that may hold the fault, and why, in a sentence that a student can follow. */
public record Suspect(Span span, String reason) {}
