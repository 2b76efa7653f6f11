package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.SharedProgram;
import dev.hornbook.engine.machine.TentativeBindings;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;

/** Terms on their way between threads, oldest first. */
final class MessageQueue {
    /** A receiver may take a message from the middle. */
    @SuppressWarnings("JdkObsolete")
    final List<StoredTerm> messages = new LinkedList<>();

    final Waiters receivers = new Waiters();
    final Waiters senders = new Waiters();

    /** Senders wait while it holds as many, unless this is 0. */
    long capacity;

    boolean isFull() {
        return capacity > 0 && messages.size() >= capacity;
    }

    /** Unifies the oldest message that allows it with a term. */
    boolean find(Machine m, long pattern, boolean removes) {
        for (Iterator<StoredTerm> each = messages.iterator(); each.hasNext(); ) {
            StoredTerm message = each.next();
            if (Word.isVar(pattern) || fits(m, pattern, message)) {
                if (removes) {
                    each.remove();
                    m.program.parcel(-message.cells.length);
                    senders.wakeAll();
                }
                return m.unify(pattern, m.store.load(message));
            }
        }
        return false;
    }

    private static boolean fits(Machine m, long pattern, StoredTerm message) {
        try (TentativeBindings bindings = new TentativeBindings(m)) {
            boolean unifies = m.unify(pattern, m.store.load(message));
            bindings.undo();
            return unifies;
        }
    }

    void add(Machine m, long message) {
        StoredTerm stored = m.store.store(message, true);
        m.program.parcel(stored.cells.length);
        messages.add(stored);
        receivers.wakeAll();
    }

    /** Drops the messages. Whoever waits finds that the queue is gone. */
    void destroy(SharedProgram program) {
        messages.forEach(message -> program.parcel(-message.cells.length));
        messages.clear();
        receivers.wakeAll();
        senders.wakeAll();
    }

    void markSymbols(Symbols symbols) {
        messages.forEach(message -> message.markSymbols(symbols));
    }
}
