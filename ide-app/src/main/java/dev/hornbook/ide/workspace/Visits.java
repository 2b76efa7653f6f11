package dev.hornbook.ide.workspace;

import dev.hornbook.ide.shell.Background;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.StateFile;
import dev.hornbook.project.files.TextFile;
import dev.hornbook.project.files.UserFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Enters and leaves projects, with their tabs and carets, and remembers the recent ones. */
public final class Visits {
    private static final int MOST_RECENT = 8;

    private record Arrival(Path opened, Path root, StateFile state, Map<Path, TextFile> files) {}

    private final Workspace workspace;
    private final Saving saving;
    private final UserFolder user;
    private final StateFile settings;
    private final Background disk;
    private final ObservableList<Path> recent = FXCollections.observableArrayList();
    private final ObjectProperty<StateFile> state = new SimpleObjectProperty<>();

    public Visits(Workspace workspace, Saving saving, UserFolder user, StateFile settings, Background disk) {
        this.workspace = workspace;
        this.saving = saving;
        this.user = user;
        this.settings = settings;
        this.disk = disk;
        settings.list("recent").forEach(each -> recent.add(Path.of(each)));
    }

    public ObservableList<Path> recent() {
        return recent;
    }

    /** The user's own state for the open project, where any part may keep values; null on the first screen. */
    public ObjectProperty<StateFile> state() {
        return state;
    }

    /** Opens a folder, a file of a project, or a lone file, in place of what is open. */
    public void enter(Path path) {
        Path target = path.toAbsolutePath().normalize();
        saving.settle(workspace.documents(), () -> {
            store();
            disk.get(() -> prepare(target), arrival -> arrive(arrival, target));
        });
    }

    /** Returns to the first screen, unless the user cancels. */
    public void leave(Runnable then) {
        saving.settle(workspace.documents(), () -> {
            store();
            clear();
            then.run();
        });
    }

    /** Writes the settings and the project's state, where they have changed. */
    public void store() {
        StateFile project = state.get();
        if (project != null) {
            List<Document> open = workspace.documents().filtered(each -> !each.isReadOnly());
            project.putList("tabs", open.stream().map(Document::path).toList());
            open.forEach(
                    each -> project.put("caret." + each.path(), each.caret().get()));
            workspace.withActive(document -> project.put("front", document.path()));
            write(project);
        }
        write(settings);
    }

    private void write(StateFile file) {
        // A layout that cannot be kept is not worth a dialog every second.
        disk.get(
                () -> {
                    file.save();
                    return file;
                },
                written -> {},
                refused -> {});
    }

    private Arrival prepare(Path target) throws FileProblem {
        boolean folder = Files.isDirectory(target);
        Map<Path, TextFile> files = new LinkedHashMap<>();
        Path opened = folder ? target : Projects.owning(target);
        Path root = Files.isDirectory(opened) ? opened : opened.resolve("..").normalize();
        workspace.expectEncoding(Projects.encoding(opened));
        StateFile stored = user.stateOf(opened);
        List<Path> tabs = stored.list("tabs").stream().map(Path::of).toList();
        for (Path file : tabs.isEmpty() && folder ? Projects.firstFile(root) : tabs) {
            try {
                files.put(file, workspace.read(file));
            } catch (FileProblem gone) {
                // A tab whose file has gone is simply not restored.
            }
        }
        if (!folder) {
            files.put(target, workspace.read(target));
        }
        return new Arrival(opened, root, stored, files);
    }

    private void arrive(Arrival arrival, Path target) {
        clear();
        state.set(arrival.state());
        workspace.root().set(arrival.root());
        workspace.opened().set(arrival.opened());
        arrival.files()
                .forEach((file, content) ->
                        workspace.add(file, content, (int) arrival.state().number("caret." + file, 0)));
        workspace
                .find(target)
                .or(() -> workspace.find(Path.of(arrival.state().get("front", ""))))
                .or(() -> workspace.documents().stream().findFirst())
                .ifPresent(front -> workspace.goTo(front, front.caret().get()));
        recent.remove(arrival.opened());
        recent.add(0, arrival.opened());
        recent.remove(Math.min(MOST_RECENT, recent.size()), recent.size());
        settings.putList("recent", recent);
    }

    private void clear() {
        workspace.active().set(null);
        new ArrayList<>(workspace.documents()).forEach(workspace::discard);
        state.set(null);
        workspace.opened().set(null);
        workspace.root().set(null);
    }
}
