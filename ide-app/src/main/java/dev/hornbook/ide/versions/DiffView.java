package dev.hornbook.ide.versions;

import atlantafx.base.theme.Styles;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Dialogs;
import dev.hornbook.ide.shell.Shell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Lists how two texts differ: what goes in red, and what comes in green. */
public final class DiffView {
    private final ListView<Differences.Row> list = new ListView<>();

    public DiffView() {
        Controls.choosable(list, (cell, row) -> cell.setGraphic(draw(row)), row -> {});
        list.getStyleClass().remove("edge-to-edge");
        list.getStyleClass().add("diff");
        list.setPlaceholder(Controls.label("The two are the same.", "hint"));
        list.setPrefSize(760, 360);
    }

    /** Compares in the background, and then shows a dialog. */
    static void compare(
            Shell shell, String title, String legend, Callable<Differences> comparison, Dialogs.Choice... choices) {
        shell.disk().get(comparison, differences -> {
            DiffView view = new DiffView();
            view.show(differences);
            shell.dialogs().form(title, new VBox(8, Controls.label(legend, "detail"), view.view()), choices);
        });
    }

    public Region view() {
        return list;
    }

    public void show(Differences differences) {
        list.getItems().setAll(differences.rows());
        list.scrollTo(0);
    }

    /** Shows the changes of several files, each under its name. */
    public void show(Map<String, Differences> files) {
        List<Differences.Row> rows = new ArrayList<>();
        files.forEach((name, differences) -> {
            rows.add(new Differences.Row('#', -1, name));
            rows.addAll(differences.rows());
        });
        list.getItems().setAll(rows);
    }

    public static Node draw(Differences.Row row) {
        if (row.sign() == '#') {
            return Controls.label(row.text(), Styles.TEXT_BOLD);
        }
        String text = row.sign() == '@'
                ? "     ⋯"
                : String.format(
                        Locale.ROOT,
                        "%4d %c %s",
                        row.number() + 1,
                        row.sign(),
                        row.text().replace("\t", "    "));
        Label line = Controls.label(text, "code", row.sign() == '+' ? "added" : row.sign() == '-' ? "removed" : "same");
        line.setMaxWidth(Double.MAX_VALUE);
        return line;
    }
}
