package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/**
 * The limits on inferences that one thread or engine has set, outermost first. The counts are polled each millisecond while there
 * are any, so that calls pay nothing for the possibility of a limit, and setting one seldom has to wake the timer.
 */
final class InferenceLimits {
    private record Limit(long id, Machine m, Strand strand, long end, Strand.Alert alert) {}

    private final Timer timer;
    private final List<Limit> limits = new ArrayList<>();
    private boolean polling;

    InferenceLimits(Timer timer) {
        this.timer = timer;
    }

    synchronized void add(Machine m, long id, long end) {
        limits.add(new Limit(id, m, m.strand, end, new Strand.Alert(new Compound("$inference_limit", new Int(id)))));
        if (!polling) {
            polling = true;
            TimerTask task = new TimerTask() {
                @Override
                public void run() {
                    if (!poll()) {
                        cancel();
                    }
                }
            };
            timer.schedule(task, 1, 1);
        }
    }

    synchronized void cancel(long id) {
        for (int i = limits.size() - 1; i >= 0; i--) {
            if (limits.get(i).id == id) {
                limits.remove(i).alert.withdraw();
                return;
            }
        }
    }

    /** Whether any is left. */
    private synchronized boolean poll() {
        limits.removeIf(limit -> limit.alert.isOver());
        for (Limit limit : limits) {
            if (limit.m.inferences > limit.end) {
                limit.strand.post(() -> ring(limit));
            }
        }
        polling = !limits.isEmpty();
        return polling;
    }

    /** On the limit's own thread, so one that was cancelled meanwhile stays silent. */
    private void ring(Limit limit) {
        synchronized (this) {
            int place = limits.indexOf(limit);
            if (place < 0 || limit.alert.isOver()) {
                return;
            }
            // Its ball may cut short the clean-up of the limits inside it.
            limits.subList(place + 1, limits.size()).forEach(inner -> inner.alert.withdraw());
        }
        limit.strand.send(limit.alert);
        limit.m.checkStop();
    }
}
