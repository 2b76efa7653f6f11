package dev.hornbook.engine.syntax.rewrite;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.Set;

/**
 * SWI-Prolog calls a list cell {@code '[|]'}, which here is {@code '.'}. In a clause that is about functors the first name
 * stands for the second. In any other it is text.
 */
public final class CellName {
    /** How the name looks in a source. */
    public static final String WRITTEN = "'[|]'";

    private static final String NAME = "[|]";
    private static final Set<String> ABOUT_FUNCTORS =
            Set.of(NAME, "functor", "=..", "compound_name_arity", "compound_name_arguments");

    private CellName() {}

    public static Term resolved(Term clause) {
        if (Terms.subterms(clause).stream()
                .noneMatch(part -> part instanceof Compound compound && ABOUT_FUNCTORS.contains(compound.name()))) {
            return clause;
        }
        return Terms.rewrite(
                clause,
                part -> part.isAtom(NAME)
                        ? new Atom(Terms.CONS, part.span())
                        : part.is(NAME, 2)
                                ? new Compound(Terms.CONS, new Term[] {part.arg(0), part.arg(1)}, part.span())
                                : part);
    }
}
