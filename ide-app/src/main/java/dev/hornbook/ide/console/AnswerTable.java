package dev.hornbook.ide.console;

import dev.hornbook.ide.shell.Controls;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Region;

/** The answers of the latest query as a table, with a column for each variable. */
final class AnswerTable {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+([eE][-+]?\\d+)?)?");

    /** Numbers come first and by value, as in the standard order of terms. */
    private static final Comparator<String> ORDER = Comparator.<String>comparingDouble(
                    value -> NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.POSITIVE_INFINITY)
            .thenComparing(Comparator.naturalOrder());

    private final TableView<Map<String, String>> table = new TableView<>();
    private final AnswerRows answers;

    AnswerTable(ConsoleModel console) {
        answers = console.answers();
        table.setId("answer-table");
        table.getStyleClass().addAll("dense", "striped");
        table.setPlaceholder(Controls.label("The answers of a query will be listed here.", "hint"));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.managedProperty().bind(table.visibleProperty());
        table.setVisible(false);
        console.state().addListener((property, before, now) -> fill());
    }

    Region view() {
        return table;
    }

    void toggle() {
        table.setVisible(!table.isVisible());
        fill();
    }

    private void fill() {
        List<Map<String, String>> rows = table.isVisible() ? answers.rows() : List.of();
        table.getColumns().clear();
        rows.stream().flatMap(row -> row.keySet().stream()).distinct().forEach(name -> {
            TableColumn<Map<String, String>, String> column = new TableColumn<>(name);
            column.setCellValueFactory(
                    cell -> new SimpleStringProperty(cell.getValue().getOrDefault(name, "_")));
            column.setComparator(ORDER);
            column.setPrefWidth(120);
            table.getColumns().add(column);
        });
        table.getItems().setAll(rows);
    }
}
