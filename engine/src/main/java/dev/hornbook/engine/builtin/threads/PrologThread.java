package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.database.Journal;
import dev.hornbook.engine.machine.Privates;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.stream.PrologStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One Prolog thread: its queue, how it ended, and what it puts away while others have their turn. */
final class PrologThread implements Privates.Swapped {
    final int id;
    final Strand strand;
    final MessageQueue queue = new MessageQueue();
    final Waiters joiners = new Waiters();

    /** The transactions that it is in, outermost first. */
    final List<Journal> transactions = new ArrayList<>(0);

    boolean detached;

    /** {@code true}, {@code false}, {@code exception(Ball)} or {@code exited(Term)}; null while its goal runs. */
    @Nullable
    StoredTerm status;

    /** Whether even its exit hooks have run. */
    volatile boolean over;

    @Nullable
    Thread runner;

    private final Environment env;
    private PrologStream input;
    private PrologStream output;

    PrologThread(Environment env, int id, Strand strand) {
        this.env = env;
        this.id = id;
        this.strand = strand;
        input = env.streams.currentInput();
        output = env.streams.currentOutput();
        strand.swapped.add(this);
    }

    /** What it has changed in a transaction is taken out of the database, so that no other thread sees that. */
    @Override
    public void leave() {
        input = env.streams.currentInput();
        output = env.streams.currentOutput();
        env.database.journals.transaction = null;
        for (int i = transactions.size() - 1; i >= 0; i--) {
            env.database.journals.undo(transactions.get(i));
        }
    }

    @Override
    public void enter() {
        env.streams.setCurrentInput(input.isClosed() ? env.streams.userInput() : input);
        env.streams.setCurrentOutput(output.isClosed() ? env.streams.userOutput() : output);
        for (Journal journal : transactions) {
            env.database.journals.redo(journal);
            env.database.journals.transaction = journal;
        }
    }

    void markSymbols(Symbols symbols) {
        queue.markSymbols(symbols);
        transactions.forEach(journal -> journal.markSymbols(symbols));
        if (status != null) {
            status.markSymbols(symbols);
        }
    }
}
