package dev.hornbook.engine.link;

import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Term;

/** Rewrites the program's clauses just before they are compiled: how a debugger adds its ports. */
public interface Instrumentation {
    /** {@code source} is the clause as {@code Head} or {@code Head :- Body}, with spans if it was read. */
    Term instrument(Clause clause, Term source);

    /** Whether the clauses of a module are to be rewritten. */
    boolean covers(Module module);

    /** Whether a procedure of such a module is left as it is for now. */
    boolean skips(Procedure procedure);
}
