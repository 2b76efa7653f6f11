package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Word;

/** The next answer of a call of {@code between/3} that native code began. Its choice point saves three words. */
public final class Counting extends Client {
    public static final int VARIABLE = 0;
    public static final int NEXT = 1;
    public static final int LAST = 2;

    Counting() {}

    @Override
    public long run(Machine m, long descriptor) {
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        m.inferences++;
        long variable = m.saved(VARIABLE);
        long next = m.saved(NEXT);
        if (next == m.saved(LAST)) {
            m.popChoice();
        } else {
            m.save(NEXT, next + Word.ofInt(1));
        }
        m.bind(variable, next);
        return m.cp;
    }

    @Override
    public StandIn standIn() {
        return StandIn.COUNT_ON;
    }
}
