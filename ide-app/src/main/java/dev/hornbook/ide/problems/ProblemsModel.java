package dev.hornbook.ide.problems;

import dev.hornbook.engine.term.Message;
import dev.hornbook.ide.workspace.Document;
import dev.hornbook.ide.workspace.Place;
import dev.hornbook.ide.workspace.Workspace;
import dev.hornbook.project.ProgramFiles;
import dev.hornbook.project.Project;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** The view model of the Problems pane: the problems that pass its filters, by file. */
public final class ProblemsModel {
    /** The problems of one file, in the order of its text. */
    record InFile(Path file, List<Problem> problems) {}

    final BooleanProperty allPrograms = new SimpleBooleanProperty();
    final BooleanProperty onlyErrors = new SimpleBooleanProperty();
    final StringProperty words = new SimpleStringProperty("");

    /** The files that have an error come first. */
    final ObjectProperty<List<InFile>> files = new SimpleObjectProperty<>(List.of());

    /** Says how many problems the filters hide; empty if none. */
    final StringProperty hidden = new SimpleStringProperty("");

    private final StringProperty title = new SimpleStringProperty("Problems");
    private final Problems problems;
    private final ObservableValue<@Nullable ProgramFiles> program;
    private final Workspace workspace;
    private Set<Problem> loading = Set.of();

    public ProblemsModel(Problems problems, ObservableValue<@Nullable ProgramFiles> program, Workspace workspace) {
        this.problems = problems;
        this.program = program;
        this.workspace = workspace;
        problems.all().addListener((InvalidationListener) change -> filter());
        Stream.<ObservableValue<?>>of(allPrograms, onlyErrors, words, program, workspace.active())
                .forEach(source -> source.addListener((property, before, now) -> filter()));
    }

    /** The pane's title, with the number of errors and warnings in the current program. */
    public ObservableValue<String> title() {
        return title;
    }

    /** Goes to the next or the previous problem of the file in front, or else of another file. */
    public void step(int direction) {
        Document front = workspace.active().get();
        Comparator<Place> order =
                Comparator.comparing(Place::file).thenComparingInt(Place::line).thenComparingInt(Place::column);
        Comparator<Place> along = direction > 0 ? order : order.reversed();
        List<Problem> all = files.get().stream()
                .flatMap(each -> each.problems.stream())
                .sorted(Comparator.comparing(Problem::place, along))
                .toList();
        all.stream()
                .filter(each -> front != null && along.compare(each.place(), front.place()) > 0)
                .findFirst()
                .or(() -> all.stream().findFirst())
                .ifPresent(problem -> workspace.goTo(problem.place()));
    }

    private void filter() {
        loading = new HashSet<>(problems.from(Problems.Origin.LOADING));
        String wanted = words.get().strip().toLowerCase(Locale.ROOT);
        Map<Path, List<Problem>> byFile = problems.all().stream()
                .filter(each -> (allPrograms.get() || isCurrent(each)) && (each.error() || !onlyErrors.get()))
                .filter(each -> (workspace.names().name(each.place().file()) + " " + each.message())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .collect(Collectors.groupingBy(each -> each.place().file(), LinkedHashMap::new, Collectors.toList()));
        List<InFile> shown = byFile.entrySet().stream()
                .map(each -> new InFile(
                        each.getKey(),
                        each.getValue().stream()
                                .sorted(Comparator.comparingInt(
                                        problem -> problem.place().line()))
                                .toList()))
                .toList();
        if (!shown.equals(files.get())) {
            files.set(shown);
        }
        int others = problems.all().size()
                - shown.stream().mapToInt(each -> each.problems.size()).sum();
        boolean narrowed = onlyErrors.get() || !wanted.isEmpty();
        hidden.set(others == 0 ? "" : others + (narrowed ? " hidden by the filters" : " in other programs"));
        long count = problems.all().stream()
                .filter(each -> isCurrent(each) && each.severity() != Message.Severity.NOTE)
                .count();
        title.set(count == 0 ? "Problems" : "Problems (" + count + ")");
    }

    /** The settings belong to every program, and the file in front is always of interest. */
    private boolean isCurrent(Problem problem) {
        ProgramFiles current = program.getValue();
        Path file = problem.place().file();
        Document front = workspace.active().get();
        return current == null
                || current.files().contains(file)
                || file.endsWith(Project.SETTINGS_FILE)
                || (front != null && front.path().equals(file))
                || loading.contains(problem);
    }
}
