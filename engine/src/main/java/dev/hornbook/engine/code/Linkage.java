package dev.hornbook.engine.code;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Module;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.term.Term;

/** What the machine and its Clients ask of the linker. */
public interface Linkage {
    /** The descriptor of a call. */
    long entry(Procedure procedure);

    /** The descriptor of the start of a clause that runs on its own. */
    long entry(Clause clause);

    /** Makes code for a clause that belongs to no named procedure, and returns the descriptor of its start. */
    long install(Term clause, Module module);

    /** Compiles a clause of a static procedure, unless that has been done. */
    void complete(Code code);

    /** Has a small procedure that is run through its indexes compiled whole, until its clauses change, if that is as good. */
    void settle(Procedure procedure);

    /** From now on, clauses look for woken goals between their own. */
    void enableCoroutining();

    /** Calls from now on run code that makes no cyclic terms, or the usual code. */
    void setOccursCheck(boolean on);

    /** Whether the facts of a procedure are run as code, rather than unified as data. */
    boolean hasFactsAsCode(Procedure procedure);

    /** Says that a program is about to be loaded, so that the compiler can get ready meanwhile. */
    void prepare();
}
