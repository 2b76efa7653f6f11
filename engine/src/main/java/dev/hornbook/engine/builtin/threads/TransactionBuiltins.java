package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Clause;
import dev.hornbook.engine.database.Journal;
import dev.hornbook.engine.database.Journals;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** Transactions. A thread keeps its turn while it is in one, unless it has to wait; see {@link PrologThread#leave}. */
final class TransactionBuiltins {
    private TransactionBuiltins() {}

    @Builtin("$transaction_begin")
    static void begin(Call call) {
        Journal journal = new Journal();
        open(call).add(journal);
        call.m.database.journals.transaction = journal;
    }

    @Builtin("$transaction_end(+Commits)")
    static void end(Call call) {
        List<Journal> open = open(call);
        if (open.isEmpty()) {
            throw PrologError.existence("transaction", call.term(0));
        }
        Journal ended = open.remove(open.size() - 1);
        Journals journals = call.m.database.journals;
        journals.transaction = open.isEmpty() ? null : open.get(open.size() - 1);
        if (call.arg(0) == Names.TRUE) {
            journals.commit(ended);
        } else {
            List<Clause> added = ended.added();
            List<Clause> erased = ended.erased();
            journals.undo(ended);
            added.forEach(clause -> announceUndone(call, clause, clause.front ? "asserta" : "assertz"));
            erased.forEach(clause -> announceUndone(call, clause, "retract"));
        }
    }

    private static void announceUndone(Call call, Clause clause, String action) {
        if (clause.procedure.listened) {
            call.env.announce(
                    clause.procedure, new Compound("rollback", new Atom(action)), new Opaque("clause", clause));
        }
    }

    @Builtin("transaction_updates(-Updates)")
    static boolean updates(Call call) {
        Journal journal = call.m.database.journals.transaction;
        List<Term> updates = new ArrayList<>();
        if (journal != null) {
            journal.erased().forEach(clause -> updates.add(new Compound("erased", new Opaque("clause", clause))));
            journal.added().forEach(clause -> updates.add(new Compound("asserted", new Opaque("clause", clause))));
        }
        return call.unify(0, Terms.list(updates));
    }

    private static List<Journal> open(Call call) {
        return Threads.of(call).self(call).transactions;
    }
}
