package dev.hornbook.ide.callgraph;

import dev.hornbook.ide.insight.Insight;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.analysis.editing.CallGraph;
import dev.hornbook.project.analysis.index.Symbol;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The view model of the Call Graph pane. A small file is drawn whole. Of a larger one, whose arrows nobody could follow,
 * it draws one predicate between its callers and what it calls: the one at the caret, or the last that was clicked.
 */
public final class CallGraphModel {
    private static final int MOST_PREDICATES = 200;
    private static final int MOST_READABLE = 16;

    /** The predicates by column, the calls between them, and the one in the middle if there is one. */
    record Picture(List<List<Symbol>> columns, List<CallGraph.Call> calls, @Nullable Symbol centre, String note) {}

    final ObjectProperty<Picture> picture = new SimpleObjectProperty<>(new Picture(List.of(), List.of(), null, ""));
    final BooleanProperty wholeFile = new SimpleBooleanProperty();

    /** Nothing is worked out for a pane that nobody sees. */
    final BooleanProperty seen = new SimpleBooleanProperty();

    private final Insight insight;
    private final Workspace workspace;
    private final PauseTransition caretRest = new PauseTransition(Duration.millis(250));
    private final ObservableValue<Number> caret;

    /** Where an arrow has led the caret, which leaves the middle as it is. */
    private @Nullable Place visited;

    public CallGraphModel(Insight insight, Workspace workspace) {
        this.insight = insight;
        this.workspace = workspace;
        insight.onChange(this::refresh);
        Stream.of(seen, wholeFile).forEach(source -> source.addListener((property, before, now) -> refresh()));
        caretRest.setOnFinished(event -> refresh());
        caret = workspace.active().flatMap(Document::caret);
        caret.addListener((property, before, now) -> {
            if (seen.get()) {
                caretRest.playFromStart();
            }
        });
    }

    void open(Symbol predicate) {
        workspace.goTo(predicate.span());
    }

    void open(CallGraph.Call call) {
        visited = Place.of(call.span());
        workspace.goTo(call.span());
    }

    private void refresh() {
        Document document = workspace.active().get();
        if (document == null) {
            picture.set(new Picture(List.of(), List.of(), null, "The predicates of the open file will be drawn here."));
        } else if (seen.get() && !document.place().equals(visited)) {
            Path file = document.path();
            int offset = document.caret().get();
            boolean whole = wholeFile.get();
            insight.ask(analysis -> draw(analysis.callGraph(), file, offset, whole), found -> {
                if (!found.equals(picture.get())) {
                    picture.set(found);
                }
            });
        }
    }

    private static Picture draw(CallGraph program, Path file, int caret, boolean whole) {
        CallGraph graph = GraphLayout.around(program, file, MOST_PREDICATES);
        int count = graph.predicates().size();
        List<Symbol> own = program.predicates().stream()
                .filter(each -> Place.of(each.span()).file().equals(file))
                .sorted(Comparator.comparingInt(each -> each.span().start()))
                .toList();
        if (own.isEmpty()) {
            return new Picture(List.of(), List.of(), null, "This file defines no predicate of the current program.");
        } else if (whole || count <= MOST_READABLE) {
            return new Picture(
                    GraphLayout.columns(graph),
                    graph.calls(),
                    null,
                    "An arrow leads from a caller to what it calls. Click either to see the source."
                            + (count >= MOST_PREDICATES ? " Only the first " + MOST_PREDICATES + " are drawn." : ""));
        }
        Symbol centre = own.stream()
                .filter(each -> each.span().start() <= caret)
                .reduce((earlier, later) -> later)
                .orElse(own.get(0));
        List<CallGraph.Call> calls = program.calls().stream()
                .filter(call -> call.caller().equals(centre) || call.callee().equals(centre))
                .limit(MOST_PREDICATES)
                .toList();
        List<Symbol> callees = calls.stream()
                .map(CallGraph.Call::callee)
                .filter(each -> !each.equals(centre))
                .toList();
        List<Symbol> callers = calls.stream()
                .map(CallGraph.Call::caller)
                .filter(each -> !each.equals(centre) && !callees.contains(each))
                .toList();
        return new Picture(
                List.of(callers, List.of(centre), callees),
                calls,
                centre,
                "The predicate at the caret, between its callers and what it calls. Click one to go on from there.");
    }
}
