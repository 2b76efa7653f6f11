package dev.hornbook.engine.code;

import dev.hornbook.engine.compile.Code;
import dev.hornbook.engine.compile.Selection;
import dev.hornbook.engine.database.Procedure;
import java.util.List;

/**
 * A static procedure, compiled whole. The choice point between its clauses saves the arguments and then the set of
 * clauses that are left; its alternative is the NEXT_CLAUSE point of the clause that is running.
 */
public final class Definition extends Unit {
    public final Procedure procedure;
    public final Selection selection;

    /** Whether it stands for a dynamic procedure until that changes. Its calls of itself must then look it up again. */
    public final boolean provisional;

    public Definition(Procedure procedure, List<Code> codes, Selection selection) {
        super(codes);
        this.provisional = procedure.isDynamic();
        this.procedure = procedure;
        this.selection = selection;
    }
}
