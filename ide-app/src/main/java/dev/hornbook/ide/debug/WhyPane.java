package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Explanation;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dock;
import dev.hornbook.ide.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ListView;

/** Shows why a query failed or did not stop. A click on a line goes to its place. */
final class WhyPane {
    static final String ID = "why";

    private final ListView<Explanation.Line> list = new ListView<>();

    WhyPane(Debugging debugging, Workspace workspace, Dock dock) {
        list.setPlaceholder(
                Controls.label("When a query fails or does not stop, click the link below it in the Console.", "hint"));
        Controls.choosable(
                list,
                (cell, line) -> cell.setGraphic(Controls.row("      ".repeat(line.indent()) + line.text(), "")),
                line -> {
                    Explanation shown = debugging.explanation.get();
                    if (shown != null && line.equals(fold(shown))) {
                        list.getItems().remove(line);
                        list.getItems().addAll(shown.folded());
                    }
                    Optional.ofNullable(line.span())
                            .filter(DebugActions::hasFile)
                            .ifPresent(workspace::goTo);
                });
        debugging.explanation.addListener((property, before, now) -> {
            list.getItems().setAll(now == null ? List.of() : now.lines());
            if (now != null) {
                if (!now.folded().isEmpty()) {
                    list.getItems().add(fold(now));
                }
                dock.focus(ID);
            }
        });
    }

    Dock.Pane pane() {
        return new Dock.Pane(ID, "Why", Dock.Side.BOTTOM, list, list::requestFocus);
    }

    private static Explanation.Line fold(Explanation explanation) {
        return new Explanation.Line(
                0, "▸ Show the other failures (" + explanation.folded().size() + ")", null, -1);
    }
}
