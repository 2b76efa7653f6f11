package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import org.jspecify.annotations.Nullable;

/** Which {@link Journal} a change of the database goes to, and how one is undone. */
public final class Journals implements Roots {
    /** Of the running thread's innermost transaction. It leaves out the records and flags that libraries keep. */
    public @Nullable Journal transaction;

    /** Of everything since a host's checkpoint. */
    public @Nullable Journal checkpoint;

    private final Database database;
    private boolean silent;

    Journals(Database database) {
        this.database = database;
    }

    /** Makes changes that no journal hears of. */
    public void unrecorded(Runnable changes) {
        boolean was = silent;
        silent = true;
        try {
            changes.run();
        } finally {
            silent = was;
        }
    }

    public void undo(Journal journal) {
        journal.compact();
        unrecorded(() -> {
            journal.added.forEach(database::erase);
            database.revive(journal.erased);
            journal.created.stream()
                    .filter(procedure -> procedure.clauses.size() == 0 && procedure.file == null)
                    .forEach(database::abolish);
        });
    }

    /** Makes the changes of a journal again, after {@link #undo}. */
    public void redo(Journal journal) {
        unrecorded(() -> {
            journal.created.forEach(procedure -> database.setDynamic(procedure, true));
            journal.erased.forEach(database::erase);
            database.revive(journal.added);
        });
    }

    /** Hands the changes of a transaction to the one around it, if there is one. */
    public void commit(Journal inner) {
        Journal outer = transaction != null ? transaction : checkpoint;
        if (outer != null) {
            outer.absorb(inner);
        }
    }

    @Override
    public void markSymbols(Symbols symbols) {
        if (checkpoint != null) {
            checkpoint.markSymbols(symbols);
        }
    }

    /** What a file adds is part of the program, and stays. */
    void added(Clause clause) {
        Journal journal = of(clause.procedure);
        if (journal != null && (clause.file == null || journal == transaction)) {
            journal.noteAdded(clause);
        }
    }

    void erased(Clause clause) {
        Journal journal = of(clause.procedure);
        if (journal != null) {
            journal.noteErased(clause);
        }
    }

    void created(Procedure procedure) {
        if (checkpoint != null && !silent && !procedure.module.library) {
            checkpoint.created.add(procedure);
        }
    }

    private @Nullable Journal of(Procedure procedure) {
        if (silent || !procedure.dynamic) {
            return null;
        }
        return transaction != null && !procedure.module.library ? transaction : checkpoint;
    }
}
