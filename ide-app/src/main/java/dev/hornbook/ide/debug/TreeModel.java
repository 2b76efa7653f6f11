package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Debugger;
import dev.hornbook.debugger.Tree;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;

/** The view model of the Tree pane: the search tree of the last query, or the proof of its first answer. */
final class TreeModel {
    private static final String ADVICE = "Run a query, then press Search Tree or Proof Tree.";
    private static final Tree NONE = new Tree(List.of(), true);

    final ObjectProperty<Tree> tree = new SimpleObjectProperty<>(NONE);
    final StringProperty note = new SimpleStringProperty(ADVICE);

    /** Whether the search goes on beyond the answers that the user asked for. */
    final BooleanProperty allAnswers = new SimpleBooleanProperty();

    private final DebuggerModel debugger;
    private boolean search;

    TreeModel(DebuggerModel debugger) {
        this.debugger = debugger;
        debugger.query.addListener((property, before, now) -> clear(ADVICE));
        allAnswers.addListener(change -> search());
    }

    ObservableValue<Boolean> lacksQuery() {
        return debugger.query.isEmpty();
    }

    /** Whether the tree is a search, and not a proof. */
    boolean isSearch() {
        return search;
    }

    void search() {
        search = true;
        debugger.analyse(allAnswers.get(), Debugger::startUnattended, Debugger::searchTree, this::show);
    }

    void prove() {
        search = false;
        clear("Only a query that has an answer has a proof.");
        debugger.analyse(false, Debugger::startUnattended, it -> it.proof(0), this::show);
    }

    void choose(Tree.Node node) {
        debugger.goTo(node.time());
    }

    private void clear(String why) {
        tree.set(NONE);
        note.set(why);
    }

    private void show(Tree drawn) {
        tree.set(drawn);
        note.set(drawn.nodes().size() + " nodes" + (drawn.complete() ? "" : ", not the whole tree")
                + ". Click one to see that step.");
    }
}
