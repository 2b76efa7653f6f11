package dev.hornbook.engine.machine;

import dev.hornbook.engine.code.StandIn;
import dev.hornbook.engine.store.Word;

/** The next answer of a call of {@code between/3} on small integers. Its choice point saves three words. */
public final class Counting extends Client {
    public static final int VARIABLE = 0;
    public static final int NEXT = 1;
    public static final int LAST = 2;

    Counting() {}

    /** Gives the first answer of the call in the registers, if it has several and is of this kind. */
    public static boolean begin(Machine m) {
        long low = m.deref(m.x[0]);
        long high = m.deref(m.x[1]);
        long variable = m.deref(m.x[2]);
        if (Word.isAtom(high) && low == (int) low && m.symbols.text(high).equals("inf")) {
            // No run lasts until then.
            high = Long.MAX_VALUE & ~Word.TAG_MASK;
        }
        if (!Word.isInt(low | high) || low >= high || !Word.isVar(variable) || Word.isAttributed(variable)) {
            return false;
        }
        m.pushChoice(m.program.controls.counting, LAST + 1);
        m.save(VARIABLE, variable);
        m.save(NEXT, low + Word.ofInt(1));
        m.save(LAST, high);
        m.bind(variable, low);
        return true;
    }

    @Override
    public long run(Machine m, long descriptor) {
        m.restore();
        if (m.h > m.limit) {
            return m.interrupt(descriptor, 0);
        }
        m.countInference();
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
