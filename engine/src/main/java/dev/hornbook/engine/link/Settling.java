package dev.hornbook.engine.link;

import dev.hornbook.engine.compile.ClauseSelector;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.ClauseList;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.store.Word;

/**
 * Many dynamic procedures hold settings or a small model, and are called far more often than they change. Such a procedure
 * <em>settles</em>: it is compiled whole, like a static one, until its next change. A running call keeps the old code, and so
 * sees the clauses as they were when it began, as it must.
 */
final class Settling {
    private static final int MAX_CELLS = 2000;

    private Settling() {}

    /** It must be small, and must leave no choice point that its indexes would have spared. */
    static boolean isSuitable(Procedure procedure) {
        int size = procedure.clauses.size();
        if (procedure.matching
                || procedure.isThreadLocal()
                || procedure.isTransparent()
                || size >= ClauseSelector.MAX_CLAUSES) {
            return false;
        }
        long cells = 0;
        for (Clause clause : procedure.clauses.toList()) {
            cells += clause.cells.length;
            if (clause.tangled || (size > ClauseList.FEW && !isFlat(clause))) {
                return false;
            }
        }
        return cells <= MAX_CELLS;
    }

    /** An index looks inside compound terms, floats and strings, and clause selection does not. */
    private static boolean isFlat(Clause clause) {
        for (int i = 0; i < clause.procedure.arity; i++) {
            long word = clause.cells[clause.arguments + i];
            if (!Word.isVar(word) && !Word.isAtom(word) && !Word.isInt(word)) {
                return false;
            }
        }
        return true;
    }
}
