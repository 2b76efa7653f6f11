package dev.hornbook.engine.tabling;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tables that are being filled, oldest first, in components that must complete together. A component is a run of
 * that stack; its oldest table leads it, and serves answers to consumers until none is left without.
 */
final class Schedule {
    private final List<Table> incomplete = new ArrayList<>();
    private final List<Table> leaders = new ArrayList<>();
    private final List<Table> agenda = new ArrayList<>();
    private long serials;

    List<Table> incomplete() {
        return incomplete;
    }

    Table newest() {
        return last(incomplete);
    }

    void open(Table table) {
        table.depth = incomplete.size();
        table.serial = ++serials;
        incomplete.add(table);
        leaders.add(table);
    }

    /** The table at a depth, unless it has been dropped. */
    @Nullable
    Table find(long depth, long serial) {
        return depth < incomplete.size() && incomplete.get((int) depth).serial == serial
                ? incomplete.get((int) depth)
                : null;
    }

    /** Whatever is being filled now depends on this table, and so joins its component. */
    void dependOn(Table table) {
        while (last(leaders).depth > table.depth) {
            leaders.remove(leaders.size() - 1);
        }
    }

    boolean leads(Table table) {
        return last(leaders) == table;
    }

    /** Notes that a table has a new answer or consumer. */
    void stir(Table table) {
        table.turn = 0;
        if (!table.scheduled && !table.consumers.isEmpty()) {
            table.scheduled = true;
            agenda.add(table);
        }
    }

    /** A table of the leader's component whose consumer at {@link Table#turn} lacks its next answer; null if none. */
    @Nullable
    Table nextWork(Table leader) {
        while (!agenda.isEmpty() && last(agenda).depth >= leader.depth) {
            Table table = last(agenda);
            for (; table.turn < table.consumers.size(); table.turn++) {
                Table.Consumer consumer = table.consumers.get(table.turn);
                consumer.served = table.nextLive(consumer.served);
                if (consumer.served < table.answers.size()) {
                    return table;
                }
            }
            table.scheduled = false;
            agenda.remove(agenda.size() - 1);
        }
        return null;
    }

    /** Takes a table and all younger ones off the stack, and returns them. */
    List<Table> close(Table oldest) {
        int depth = oldest.depth;
        List<Table> top = incomplete.subList(depth, incomplete.size());
        List<Table> closed = List.copyOf(top);
        top.clear();
        while (!leaders.isEmpty() && last(leaders).depth >= depth) {
            leaders.remove(leaders.size() - 1);
        }
        for (Table table : closed) {
            if (table.scheduled) {
                agenda.remove(agenda.lastIndexOf(table));
            }
            table.depth = Table.COMPLETE;
            table.consumers.clear();
        }
        return closed;
    }

    private static Table last(List<Table> tables) {
        return tables.get(tables.size() - 1);
    }
}
