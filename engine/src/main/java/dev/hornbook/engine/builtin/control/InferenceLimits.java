package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.machine.Strand;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import java.util.ArrayList;
import java.util.List;

/** The limits on inferences that one thread or engine has set, outermost first. Each machine watches the nearest of its own. */
final class InferenceLimits {
    private record Limit(long id, Machine m, long end, Strand.Alert alert) {}

    private final List<Limit> limits = new ArrayList<>();

    /** Those that have been passed. Their ball may have to wait for a clean-up handler. */
    private final List<Limit> passed = new ArrayList<>();

    void add(Machine m, long id, long end) {
        limits.add(new Limit(id, m, end, new Strand.Alert(new Compound("$inference_limit", new Int(id)))));
        watch(m);
    }

    void cancel(Machine m, long id) {
        for (int i = limits.size() - 1; i >= 0; i--) {
            if (limits.get(i).id == id) {
                limits.remove(i);
                break;
            }
        }
        for (int i = passed.size() - 1; i >= 0; i--) {
            if (passed.get(i).id == id || passed.get(i).alert.isOver()) {
                passed.remove(i).alert.withdraw();
            }
        }
        watch(m);
    }

    private void watch(Machine m) {
        long nearest = Long.MAX_VALUE;
        for (Limit limit : limits) {
            nearest = limit.m == m ? Math.min(nearest, limit.end) : nearest;
        }
        m.limitInferences(nearest, () -> ring(m));
    }

    private void ring(Machine m) {
        for (int i = 0; i < limits.size(); i++) {
            Limit limit = limits.get(i);
            if (limit.m == m && m.inferences > limit.end) {
                // Its ball may cut short the clean-up of the limits inside it, so they go now.
                limits.subList(i, limits.size()).clear();
                passed.add(limit);
                m.strand.send(limit.alert);
            }
        }
        watch(m);
    }
}
