package dev.hornbook.ide.debug;

import dev.hornbook.debugger.why.Explanation;
import dev.hornbook.debugger.why.Phrase;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The view model of the Why pane: the lines of the latest explanation. */
final class WhyModel {
    final ObservableList<Explanation.Line> lines = FXCollections.observableArrayList();

    /** The goals that the editors grey out, until the text or the explanation changes. */
    final ObjectProperty<List<Span>> idle = new SimpleObjectProperty<>(List.of());

    private final DebuggerModel debugger;
    private final Workspace workspace;
    private Explanation.@Nullable Line fold;

    WhyModel(DebuggerModel debugger, Workspace workspace) {
        this.debugger = debugger;
        this.workspace = workspace;
        debugger.explanation.addListener((property, before, now) -> show(now));
        debugger.console.outdated().addListener((property, before, now) -> idle.set(List.of()));
    }

    /** Unfolds the line that stands for the other failures; any other leads to its place. */
    void choose(Explanation.Line line) {
        Explanation shown = debugger.explanation.get();
        if (shown != null && line.equals(fold)) {
            lines.remove(line);
            lines.addAll(shown.folded());
        }
        goTo(line.span());
    }

    void goTo(@Nullable Span span) {
        Optional.ofNullable(span).filter(DebugActions::hasFile).ifPresent(workspace::goTo);
    }

    /** Shows the moment of a line in the Debugger. */
    void showMoment(Explanation.Line line) {
        debugger.goTo(line.time());
    }

    String label(Span span) {
        return DebugActions.hasFile(span) ? workspace.names().label(span) : "the query";
    }

    private void show(@Nullable Explanation explanation) {
        List<Explanation.Line> all = new ArrayList<>(explanation == null ? List.of() : explanation.lines());
        if (explanation != null && !explanation.folded().isEmpty()) {
            fold = new Explanation.Line(
                    0,
                    Phrase.of(
                            "▸ Show the other failures (" + explanation.folded().size() + ")"),
                    null,
                    -1);
            all.add(fold);
        }
        lines.setAll(all);
        idle.set(explanation == null ? List.of() : explanation.idle());
    }
}
