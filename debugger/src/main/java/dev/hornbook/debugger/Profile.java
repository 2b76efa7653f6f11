package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Port;
import dev.hornbook.engine.debug.Site;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The counts of a debug run.
 *
 * @param predicates those that were called, slowest first, then most called
 * @param coverage every head and goal of the program, reached or not, in the order of the text
 */
public record Profile(List<Row> predicates, List<Covered> coverage) {
    /** {@code nanoseconds} leaves out the time of the goals that it called, and is 0 unless the run was profiled. */
    public record Row(Indicator predicate, long calls, long redos, long failures, long nanoseconds) {}

    /**
     * A head or a goal.
     *
     * @param clause the predicate that its clause belongs to
     * @param entered how often the head matched, or the goal was called
     * @param exited how often the goal succeeded; 0 for a head
     */
    public record Covered(Indicator clause, boolean head, Span span, long entered, long exited) {}

    /** Charges the time between two ports to the goal or clause that was running. */
    static final class Clock {
        private long[] bySite = new long[0];
        private boolean on;
        private int running = -1;
        private long since;
        private int knownSites;

        void reset(boolean timed) {
            on = timed;
            bySite = new long[0];
            skip();
        }

        boolean isOn() {
            return on;
        }

        void skip() {
            running = -1;
        }

        /** Time in which new sites appear is that of the compiler, and is left out. */
        void port(Port port, Site site, int sites) {
            if (!on) {
                return;
            }
            long now = System.nanoTime();
            if (running >= 0 && sites == knownSites) {
                bySite = running < bySite.length ? bySite : Arrays.copyOf(bySite, 2 * running + 16);
                bySite[running] += now - since;
            }
            running = port == Port.CALL || port == Port.REDO ? site.index : site.head.index;
            since = now;
            knownSites = sites;
        }
    }

    static Profile of(List<Site> sites, Clock clock) {
        Map<Indicator, Row> rows = new LinkedHashMap<>();
        List<Covered> coverage = new ArrayList<>();
        for (Site site : sites) {
            long time = site.index < clock.bySite.length ? clock.bySite[site.index] : 0;
            rows.merge(
                    site.predicate,
                    new Row(site.predicate, site.count(Port.CALL), site.count(Port.REDO), site.count(Port.FAIL), time),
                    (a, b) -> new Row(
                            a.predicate,
                            a.calls + b.calls,
                            a.redos + b.redos,
                            a.failures + b.failures,
                            a.nanoseconds + b.nanoseconds));
            if (!site.isInQuery()) {
                coverage.add(new Covered(
                        site.head.predicate,
                        site.isHead(),
                        site.span,
                        site.count(site.isHead() ? Port.UNIFY : Port.CALL),
                        site.count(Port.EXIT)));
            }
        }
        List<Row> called = rows.values().stream()
                .filter(row -> row.calls > 0)
                .sorted(Comparator.comparingLong(Row::nanoseconds)
                        .thenComparingLong(Row::calls)
                        .reversed())
                .toList();
        coverage.sort(
                Comparator.comparing((Covered each) -> each.span().source().name())
                        .thenComparingInt(each -> each.span().start()));
        return new Profile(called, List.copyOf(coverage));
    }
}
