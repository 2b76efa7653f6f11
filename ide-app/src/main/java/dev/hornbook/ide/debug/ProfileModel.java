package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Profile;
import dev.hornbook.ide.workspace.Place;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The view model of the Profile pane: the counts and the coverage of the last query. */
final class ProfileModel {
    final ObservableList<Profile.Row> times = FXCollections.observableArrayList();
    final ObservableList<Profile.Covered> coverage = FXCollections.observableArrayList();

    /** For each line, how often its least reached head or goal was reached. An edit empties it. */
    final ObjectProperty<Map<Breakpoint.Line, Long>> reached = new SimpleObjectProperty<>(Map.of());

    private final DebuggerModel debugger;

    ProfileModel(DebuggerModel debugger) {
        this.debugger = debugger;
        debugger.query.addListener((property, before, now) -> show(new Profile(List.of(), List.of())));
        debugger.console.outdated().addListener((property, before, now) -> reached.set(Map.of()));
    }

    ObservableValue<Boolean> lacksQuery() {
        return debugger.query.isEmpty();
    }

    void measure() {
        debugger.analyse(false, Debugger::startProfiling, Debugger::profile, this::show);
    }

    private void show(Profile profile) {
        times.setAll(profile.predicates());
        // A grammar rule makes several goals of one that is written.
        Set<Place> listed = new HashSet<>();
        coverage.setAll(profile.coverage().stream()
                .filter(each -> listed.add(Place.of(each.span())))
                .toList());
        reached.set(profile.coverage().stream()
                .collect(Collectors.toMap(
                        each -> new Breakpoint.Line(
                                each.span().source().name(), each.span().line()),
                        Profile.Covered::entered,
                        Math::min)));
    }
}
