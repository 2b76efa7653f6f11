package dev.hornbook.ide.manual;

import dev.hornbook.help.Page;
import dev.hornbook.help.Topic;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;

/** Where the reader is in the manual, and has been. */
final class Reading {
    /** Something that the pane can show. */
    sealed interface Stop {}

    record Contents() implements Stop {}

    record Section(Topic topic) implements Stop {}

    record Index() implements Stop {}

    record Results(String query) implements Stop {}

    record Article(Page page) implements Stop {}

    private final List<Stop> stops = new ArrayList<>(List.of(new Contents()));
    private final IntegerProperty position = new SimpleIntegerProperty();
    private final IntegerProperty last = new SimpleIntegerProperty();
    private final Runnable onMove;

    Reading(Runnable onMove) {
        this.onMove = onMove;
    }

    Stop current() {
        return stops.get(position.get());
    }

    /** Refining a search replaces it in the history. */
    void go(Stop stop) {
        boolean replace = stop.equals(current()) || (stop instanceof Results && current() instanceof Results);
        stops.subList(position.get() + (replace ? 0 : 1), stops.size()).clear();
        stops.add(stop);
        last.set(stops.size() - 1);
        move(last.get() - position.get());
    }

    void move(int steps) {
        position.set(Math.max(0, Math.min(last.get(), position.get() + steps)));
        onMove.run();
    }

    BooleanBinding atStart() {
        return position.isEqualTo(0);
    }

    BooleanBinding atEnd() {
        return position.isEqualTo(last);
    }
}
