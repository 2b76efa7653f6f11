package dev.hornbook.ide.debug;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.project.files.StateFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The project's breakpoints, kept in the user's own state. */
final class BreakpointsModel {
    static final List<String> KINDS = List.of("Line", "Goal", "Predicate", "Exception", "Assert or retract");

    private static final String KEY = "breakpoints.1";

    final ObservableList<Breakpoint> all = FXCollections.observableArrayList();

    private final Consumer<List<Breakpoint>> send;
    private volatile List<Breakpoint> current = List.of();

    BreakpointsModel(ObservableValue<StateFile> stored, Consumer<List<Breakpoint>> send) {
        this.send = send;
        all.addListener((InvalidationListener) change -> {
            current = List.copyOf(all);
            Optional.ofNullable(stored.getValue())
                    .ifPresent(file -> file.putList(
                            KEY, all.stream().map(BreakpointsModel::encode).toList()));
        });
        stored.addListener((property, before, now) -> all.setAll(
                now == null
                        ? List.of()
                        : now.list(KEY).stream()
                                .flatMap(line -> decode(line).stream())
                                .toList()));
    }

    /** For any thread. */
    List<Breakpoint> current() {
        return current;
    }

    void toggle(Breakpoint.Target target) {
        if (!all.removeIf(each -> each.target().equals(target))) {
            all.add(Breakpoint.on(target));
        }
        send.accept(current);
    }

    void replace(@Nullable Breakpoint old, @Nullable Breakpoint fresh) {
        all.remove(old);
        if (fresh != null) {
            all.add(fresh);
        }
        send.accept(current);
    }

    /** Follows an edit. A run under way is not told, since it still has the old text. */
    void move(UnaryOperator<Breakpoint.Target> shift) {
        List<Breakpoint> moved = all.stream()
                .map(each -> each.movedTo(shift.apply(each.target())))
                .distinct()
                .toList();
        if (!moved.equals(all)) {
            all.setAll(moved);
        }
    }

    /** The kind of a target, and its subject as the user would type it. */
    static List<String> words(Breakpoint.Target target) {
        if (target instanceof Breakpoint.Line line) {
            return List.of("Line", line.file() + ":" + line.line());
        } else if (target instanceof Breakpoint.Goal goal) {
            return List.of("Goal", goal.file() + ":" + goal.offset());
        } else if (target instanceof Breakpoint.Calls calls) {
            return List.of(
                    "Predicate",
                    calls.predicate().name() + "/" + calls.predicate().arity());
        } else if (target instanceof Breakpoint.Changes changes) {
            return List.of(
                    "Assert or retract",
                    changes.predicate().name() + "/" + changes.predicate().arity());
        }
        return List.of("Exception", ((Breakpoint.Thrown) target).pattern());
    }

    /** The reverse of {@link #words}; empty if the subject is malformed. */
    static Optional<Breakpoint.Target> target(String kind, String subject) {
        if (kind.equals("Exception")) {
            return Optional.of(new Breakpoint.Thrown(subject.isBlank() ? "_" : subject));
        }
        Matcher parts = Pattern.compile("(.+)[:/](\\d{1,9})").matcher(subject.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1);
        int number = Integer.parseInt(parts.group(2));
        return Optional.of(
                switch (kind) {
                    case "Line" -> new Breakpoint.Line(name, number);
                    case "Goal" -> new Breakpoint.Goal(name, number);
                    case "Predicate" -> new Breakpoint.Calls(new Indicator(name, number));
                    default -> new Breakpoint.Changes(new Indicator(name, number));
                });
    }

    private static String encode(Breakpoint point) {
        return String.join("\t", words(point.target())) + "\t" + point.fromHit() + "\t" + point.condition() + "\t"
                + point.message() + "\t.";
    }

    private static Optional<Breakpoint> decode(String line) {
        String[] fields = line.split("\t", -1);
        return fields.length != 6 || !fields[2].matches("\\d{1,9}")
                ? Optional.empty()
                : target(fields[0], fields[1])
                        .map(target -> new Breakpoint(target, fields[3], Integer.parseInt(fields[2]), fields[4]));
    }
}
