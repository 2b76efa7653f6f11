package dev.hornbook.engine.term;

import java.io.File;
import java.util.StringJoiner;

/** How Prolog spells the name of a file: with {@code /} on every system. Spans and messages keep the system's own spelling. */
public final class FileName {
    private FileName() {}

    public static String of(String systemName) {
        return systemName.replace(File.separatorChar, '/');
    }

    public static Atom atom(String systemName) {
        return new Atom(of(systemName));
    }

    /** The path that a specification spells, such as {@code dcg/basics}. */
    public static String spelling(Term specification) {
        StringJoiner path = new StringJoiner("/");
        for (Term segment : Terms.operands(specification, "/")) {
            if (segment instanceof Var) {
                throw PrologError.instantiation();
            } else if (segment.arity() > 0) {
                throw PrologError.domain("source_sink", specification);
            }
            path.add(segment instanceof Str string ? string.text() : segment.toString());
        }
        return path.toString();
    }
}
