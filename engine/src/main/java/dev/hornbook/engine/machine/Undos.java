package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.StoredTerm;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * The goals of {@code undo/1}. A global variable counts those that backtracking has not passed. When the trail resets it,
 * the machine is woken, and calls those beyond that count.
 */
public final class Undos implements Roots {
    private final Machine m;
    private final int counter;
    private final List<StoredTerm> goals = new ArrayList<>();
    private final List<StoredTerm> due = new ArrayList<>();

    Undos(Machine machine) {
        m = machine;
        counter = machine.requireGlobal(Machine.UNDOS);
    }

    public void add(long goal) {
        collect();
        goals.add(m.store.store(goal, true));
        m.assignGlobal(counter, Word.ofInt(goals.size()));
    }

    /** Has the goals called that backtracking has passed, newest first.  */
    void attend() {
        collect();
        due.forEach(goal -> m.cleanups.defer(m.store.load(goal)));
        due.clear();
    }

    @Override
    public void markSymbols(Symbols symbols) {
        goals.forEach(goal -> goal.markSymbols(symbols));
        due.forEach(goal -> goal.markSymbols(symbols));
    }

    private void collect() {
        while (goals.size() > Word.intValue(m.globals[counter])) {
            due.add(goals.remove(goals.size() - 1));
        }
    }
}
