package dev.hornbook.project.analysis.inference;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import org.jspecify.annotations.Nullable;

/** The rough types that inference tells apart. */
public enum Sort {
    NUMBER("a number"),
    LIST("a list"),
    ATOM("an atom"),
    /** Text in double or back quotes, which flags can make a list. */
    TEXT("a string"),
    STRUCTURE("a compound term");

    public final String phrase;

    Sort(String phrase) {
        this.phrase = phrase;
    }

    /** Null for a variable. */
    public static @Nullable Sort of(Term term) {
        if (term instanceof Var) {
            return null;
        }
        if (term.is(Terms.CONS, 2) || term.isAtom("[]")) {
            return LIST;
        }
        return term.isNumber() ? NUMBER : term instanceof Atom ? ATOM : term instanceof Compound ? STRUCTURE : TEXT;
    }
}
