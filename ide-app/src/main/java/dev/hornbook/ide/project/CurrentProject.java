package dev.hornbook.ide.project;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.problems.Problem;
import dev.hornbook.ide.problems.Problems;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.Project;
import dev.hornbook.project.ProjectException;
import dev.hornbook.project.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The project that is open, kept in step with its hornbook.toml. A bad one is reported, and the defaults hold. */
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
            disk.get(() -> open(opened, root), outcome -> {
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

    private static Outcome open(Path opened, Path root) {
        try {
            return new Outcome(Project.open(opened), List.of());
        } catch (ProjectException e) {
            Settings defaults = Settings.defaults(String.valueOf(opened.getFileName()));
            String message = Objects.requireNonNull(e.getMessage()).replaceFirst("^.*?hornbook\\.toml[:\\d]* ", "");
            return new Outcome(
                    new Project(root, opened.equals(root) ? null : opened, defaults),
                    List.of(new Problem(new Place(e.file(), Math.max(1, e.line()), 1), true, message)));
        }
    }
}
