package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Term;

/** The constructs that join or negate the parts of a body, in a clause and in a grammar rule alike. */
public final class Connectives {
    private Connectives() {}

    public static boolean includes(Term term) {
        return term.is(",", 2)
                || term.is(";", 2)
                || term.is("|", 2)
                || term.is("->", 2)
                || term.is("*->", 2)
                || term.is("\\+", 1);
    }
}
