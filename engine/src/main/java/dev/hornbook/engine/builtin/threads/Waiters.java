package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.store.Word;
import java.util.ArrayList;
import java.util.List;

/** The threads that wait for something to change. */
final class Waiters {
    static final long FOR_EVER = Long.MAX_VALUE;

    private final List<Strand> strands = new ArrayList<>(0);

    /** Lets other threads run until a change, a signal or the end of the time. */
    void await(Call call, long nanoseconds) {
        Strand strand = call.m.strand;
        call.env.streams.userOutput().flush();
        strands.add(strand);
        try {
            strand.pause(nanoseconds);
        } finally {
            strands.remove(strand);
        }
        call.m.checkStop();
    }

    void wakeAll() {
        strands.forEach(Strand::wake);
    }

    int size() {
        return strands.size();
    }

    /** The nanoseconds until a deadline, which is a time stamp or {@code none}. */
    static long timeLeft(Call call, int index) {
        return Word.isAtom(call.arg(index))
                ? FOR_EVER
                : (long) ((Numbers.toDouble(call.term(index)) - System.currentTimeMillis() / 1e3) * 1e9);
    }
}
