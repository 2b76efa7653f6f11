package dev.hornbook.ide.project;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import org.jspecify.annotations.Nullable;

/**
 * The project that is open, kept in step with its hornbook.toml. A bad one is reported, and the defaults hold. The run
 * goals follow the text on screen, as the program that they start does.
 */
public final class CurrentProject {
    private record Outcome(Project project, List<Problem> problems) {}

    private final Workspace workspace;
    private final Problems problems;
    private final Background disk;
    private final ObjectProperty<Project> project = new SimpleObjectProperty<>();
    private final ObservableValue<Dialect> dialect =
            project.map(Project::dialect).orElse(Dialect.SWI);

    public CurrentProject(Workspace workspace, Problems problems, Background disk) {
        this.workspace = workspace;
        this.problems = problems;
        this.disk = disk;
        workspace.opened().addListener((property, before, now) -> {
            project.set(null);
            problems.replace(Problems.Origin.SETTINGS, List.of());
            read();
        });
        workspace.onDiskChange(paths -> {
            if (project.get() != null && paths.stream().anyMatch(project.get().settingsFile()::startsWith)) {
                read();
            }
        });
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                if (change.getRemoved().stream().anyMatch(CurrentProject::isSettings)) {
                    Platform.runLater(this::read);
                }
                change.getAddedSubList().stream()
                        .filter(CurrentProject::isSettings)
                        .forEach(this::follow);
            }
        });
    }

    private static boolean isSettings(Document document) {
        return document.path().endsWith(Project.SETTINGS_FILE);
    }

    /** Reads once the document knows whether it differs from its file. */
    private void follow(Document settings) {
        settings.text().addListener((property, before, now) -> Platform.runLater(this::read));
    }

    /** Null on the first screen, and until the settings are read. */
    public ObjectProperty<Project> project() {
        return project;
    }

    public ObservableValue<Dialect> dialect() {
        return dialect;
    }

    private void read() {
        Path opened = workspace.opened().get();
        Path root = workspace.root().get();
        if (opened != null) {
            Optional<String> unsaved = workspace
                    .find(root.resolve(Project.SETTINGS_FILE))
                    .filter(document -> document.changed().get())
                    .map(document -> document.text().get());
            disk.get(() -> open(opened, root, unsaved.orElse(null)), outcome -> {
                if (opened.equals(workspace.opened().get())) {
                    workspace.expectEncoding(outcome.project().settings().encoding());
                    if (!outcome.project().equals(project.get())) {
                        project.set(outcome.project());
                    }
                    problems.replace(Problems.Origin.SETTINGS, outcome.problems());
                }
            });
        }
    }

    private static Outcome open(Path opened, Path root, @Nullable String unsaved) {
        try {
            Project saved = Project.open(opened);
            return new Outcome(unsaved == null ? saved : saved.withGoalsOf(unsaved), List.of());
        } catch (ProjectException e) {
            Settings defaults = Settings.defaults(String.valueOf(opened.getFileName()));
            String message = Objects.requireNonNull(e.getMessage()).replaceFirst("^.*?hornbook\\.toml[:\\d]* ", "");
            return new Outcome(
                    new Project(root, opened.equals(root) ? null : opened, defaults),
                    List.of(new Problem(
                            new Place(e.file(), Math.max(1, e.line()), 1), Message.Severity.ERROR, message)));
        }
    }
}
