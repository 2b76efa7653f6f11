package dev.hornbook.ide.programs;

import dev.hornbook.engine.term.Dialect;
import dev.hornbook.ide.insight.Insight;
import dev.hornbook.ide.session.LoadPlan;
import dev.hornbook.ide.shell.Picker;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import dev.hornbook.project.analysis.Analysis;
import dev.hornbook.project.analysis.TestPlan;
import dev.hornbook.project.files.StateFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import org.jspecify.annotations.Nullable;

/** The program that the window runs, checks and tests: that of the file in front, unless the user has pinned one. */
public final class CurrentProgram {
    private final Workspace workspace;
    private final ObservableValue<Project> project;

    private final Insight insight;
    private final ObservableValue<StateFile> stored;
    private final ObjectProperty<@Nullable ProgramFiles> program = new SimpleObjectProperty<>();
    private final StringProperty title = new SimpleStringProperty("");
    private final BooleanProperty pinned = new SimpleBooleanProperty();
    private ProgramChoice choice = ProgramChoice.NONE;

    private record Found(ProgramFiles program, boolean pinned, String title) {}

    public CurrentProgram(
            Workspace workspace, ObservableValue<Project> project, ObservableValue<StateFile> stored, Insight insight) {
        this.workspace = workspace;
        this.project = project;
        this.stored = stored;
        this.insight = insight;
        stored.addListener((property, before, now) -> {
            String root = now == null ? "" : now.get("program.pinned", "");
            program.set(null);
            title.set("");
            choose(
                    root.isEmpty()
                            ? ProgramChoice.NONE
                            : ProgramChoice.NONE.pinning(
                                    Path.of(root), now.get("program.alone", "").equals("true")));
        });
        workspace.active().addListener((property, before, now) -> {
            // The debugger leads through the files of the program that runs, and must not change it.
            if (now != null && now.isProlog() && !now.isReadOnly() && !workspace.isFollowing()) {
                choose(choice.facing(now.path()));
            }
        });
        insight.onChange(this::refresh);
    }

    /** Null until the folder has been read. */
    public ObservableValue<@Nullable ProgramFiles> program() {
        return program;
    }

    /** The program's name, with the files that have joined it. */
    ObservableValue<String> title() {
        return title;
    }

    ObservableValue<Boolean> pinned() {
        return pinned;
    }

    /** Lists what can be chosen. */
    void choices(Consumer<List<Picker.Item>> then) {
        Path front = choice.front();
        insight.ask(
                analysis -> {
                    List<Picker.Item> items = new ArrayList<>();
                    items.add(new Picker.Item(
                            "The program of the file in front",
                            "changes as you move between files",
                            () -> pin(null, false)));
                    if (front != null) {
                        items.add(new Picker.Item(
                                "Only " + analysis.label(front), "with what it loads itself", () -> pin(front, true)));
                    }
                    if (analysis.project().settings().load().isEmpty()) {
                        items.add(new Picker.Item(
                                "The whole folder",
                                "all files as one program",
                                () -> pin(analysis.project().root(), false)));
                    }
                    Stream.concat(
                                    front == null ? Stream.empty() : analysis.programsOf(front).stream(),
                                    analysis.programs().stream())
                            .filter(each -> !each.root()
                                            .equals(analysis.project().root())
                                    || !analysis.project().settings().load().isEmpty())
                            .distinct()
                            .forEach(each -> items.add(new Picker.Item(
                                    titleOf(each, analysis),
                                    each.files().size() + (each.files().size() == 1 ? " file" : " files"),
                                    () -> pin(each.root(), false))));
                    return items;
                },
                then);
    }

    private void pin(@Nullable Path root, boolean alone) {
        Optional.ofNullable(stored.getValue()).ifPresent(state -> {
            state.put("program.pinned", root == null ? "" : root);
            state.put("program.alone", alone);
        });
        choose(choice.pinning(root, alone));
        insight.askAgain();
    }

    private void choose(ProgramChoice next) {
        choice = next;
        insight.lookThrough(next::apply);
    }

    private void refresh() {
        workspace.withActive(document -> {
            // Its file may have been renamed.
            if (choice.front() != null
                    && workspace.find(choice.front()).isEmpty()
                    && document.isProlog()
                    && !document.isReadOnly()) {
                choose(choice.facing(document.path()));
            }
        });
        ProgramChoice asked = choice;
        insight.askOfFolder(
                folder -> {
                    ProgramFiles found = asked.program(folder);
                    return new Found(found, asked.pinnedIn(folder).isPresent(), titleOf(found, folder));
                },
                found -> {
                    if (asked.equals(choice)) {
                        // The whole folder holds every file, so it would win for all of them ever after.
                        if (!found.program.root().equals(workspace.root().get())) {
                            choose(choice.after(found.program.root()));
                        }
                        program.set(found.program);
                        pinned.set(found.pinned);
                        title.set(found.title);
                    }
                });
    }

    private static String titleOf(ProgramFiles program, Analysis analysis) {
        return program.name()
                + program.joined().stream()
                        .map(file -> " + " + analysis.label(file))
                        .collect(Collectors.joining());
    }

    public Dialect dialect() {
        return project.getValue() == null ? Dialect.SWI : project.getValue().dialect();
    }

    /** What to load for the text on screen as it is now; a background thread works it out. Empty without a project. */
    public Optional<Supplier<LoadPlan>> plan() {
        Supplier<Map<Path, String>> texts = workspace.textsLater();
        ProgramChoice asked = choice;
        return insight.folderLater().map(folder -> () -> asked.plan(folder.get(), texts.get()));
    }

    /** The same for a search for a fault, which works on the analysis. */
    public Optional<Supplier<TestPlan>> testPlan() {
        ProgramChoice asked = choice;
        return insight.folderLater().map(folder -> () -> {
            Analysis analysis = folder.get();
            ProgramFiles files = asked.program(analysis);
            return new TestPlan(asked.apply(analysis), files, files.files());
        });
    }

    /** Runs the listener whenever a source changes, on screen or on disk, or the project's settings do. */
    public void onEdit(Runnable listener) {
        project.addListener((property, before, now) -> listener.run());
        workspace.onDiskChange(paths -> {
            if (paths.stream()
                    .anyMatch(path ->
                            Project.isSource(path) && workspace.find(path).isEmpty())) {
                listener.run();
            }
        });
        workspace.documents().addListener((ListChangeListener<Document>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream().filter(Document::isProlog).forEach(each -> each.text()
                        .addListener((property, before, now) -> listener.run()));
                if (change.getRemoved().stream().anyMatch(each -> each.changed().get())) {
                    listener.run();
                }
            }
        });
    }
}
