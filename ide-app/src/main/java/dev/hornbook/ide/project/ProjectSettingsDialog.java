package dev.hornbook.ide.project;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.shell.Controls;
import dev.hornbook.ide.shell.Shell;
import dev.hornbook.project.Project;
import dev.hornbook.project.Settings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;

/** Edits what hornbook.toml holds. */
public final class ProjectSettingsDialog {
    @FXML
    private TextField name;

    @FXML
    private ComboBox<String> dialect;

    @FXML
    private TextField encoding;

    @FXML
    private TextField load;

    @FXML
    private TextField libraries;

    @FXML
    private TextField jars;

    @FXML
    private TextArea goals;

    private final Node view = Controls.layout(this, "project-settings.fxml", Node.class);
    private final Shell shell;
    private final Project project;

    public ProjectSettingsDialog(Shell shell, Project project) {
        this.shell = shell;
        this.project = project;
        Settings settings = project.settings();
        name.setText(settings.name());
        Arrays.stream(Dialect.values())
                .forEach(each -> dialect.getItems().add(each.name().toLowerCase(Locale.ROOT)));
        dialect.getSelectionModel().select(settings.dialect().ordinal());
        encoding.setText(settings.encoding() == null ? "" : settings.encoding());
        load.setText(String.join(", ", settings.load()));
        libraries.setText(String.join(", ", settings.libraries()));
        jars.setText(String.join(", ", settings.jars()));
        goals.setText(settings.goals().entrySet().stream()
                .map(goal -> goal.getKey() + ": " + goal.getValue().replace("\n", "\n  "))
                .collect(Collectors.joining("\n")));
    }

    public void show(Consumer<Project> saved) {
        shell.dialogs().submit("Project Settings", view, "Save", name, (done, refused) -> {
            try {
                Settings wanted = settings();
                shell.disk()
                        .get(
                                () -> project.save(wanted),
                                changed -> {
                                    done.run();
                                    saved.accept(changed);
                                },
                                refused);
            } catch (IllegalArgumentException e) {
                refused.accept(String.valueOf(e.getMessage()));
            }
        });
    }

    private Settings settings() {
        Map<String, String> named = new LinkedHashMap<>();
        // An indented line continues the goal above it.
        for (String entry : goals.getText().strip().split("\n(?!  )", -1)) {
            String[] parts = entry.replace("\n  ", "\n").split(": ", 2);
            if (parts.length == 2 && !parts[0].isBlank()) {
                named.put(parts[0].strip(), parts[1].strip());
            } else if (!entry.isBlank()) {
                throw new IllegalArgumentException("Write each goal as name: goal, unlike \"" + entry + "\".");
            }
        }
        String main = project.settings().main();
        return new Settings(
                name.getText().strip(),
                paths(load),
                paths(libraries),
                Dialect.values()[dialect.getSelectionModel().getSelectedIndex()],
                encoding.getText().isBlank() ? null : encoding.getText().strip(),
                paths(jars),
                named,
                named.containsKey(main) ? main : null);
    }

    private static List<String> paths(TextField field) {
        return Arrays.stream(field.getText().split(",", -1))
                .map(String::strip)
                .filter(path -> !path.isEmpty())
                .toList();
    }
}
