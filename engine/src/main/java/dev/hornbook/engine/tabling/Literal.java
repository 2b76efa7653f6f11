package dev.hornbook.engine.tabling;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Opaque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A condition of an answer: that another answer holds or, with {@link #NEGATION} as its row, that a table has none. */
record Literal(Table table, int row) {
    static final int NEGATION = -1;

    /** The literals of a list on the heap. */
    static List<Literal> of(Machine m, long delays) {
        Set<Literal> literals = new LinkedHashSet<>();
        for (long rest = m.deref(delays); Word.isList(rest); rest = m.argument(rest, 1)) {
            literals.add((Literal) ((Opaque) m.value(m.argument(rest, 0))).value());
        }
        return List.copyOf(literals);
    }

    /** Makes the present answer rest on this. */
    void delay(Machine m) {
        m.assignGlobal(Machine.DELAYS, m.cons(m.newValue(new Opaque("delay", this)), m.globals[Machine.DELAYS]));
    }
}
