package dev.hornbook.engine.debug;

import dev.hornbook.engine.term.Term;
import org.jspecify.annotations.Nullable;

/** A constraint that failed and, if they are known, the variable that it left no value and its domain just before. */
public record FailedConstraint(Term constraint, @Nullable Term variable, @Nullable Term domain) {}
