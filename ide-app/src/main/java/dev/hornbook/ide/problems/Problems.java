package dev.hornbook.ide.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** All known problems, errors first. */
public final class Problems {
    /** Who found a problem. Where two report on one line, only the earlier of these is heard. */
    public enum Origin {
        SETTINGS,
        ANALYSIS,
        LOADING
    }

    private record Line(Path file, int number, boolean error) {
        static Line of(Problem problem) {
            return new Line(problem.place().file(), problem.place().line(), problem.error());
        }
    }

    private final Map<Origin, List<Problem>> byOrigin = new EnumMap<>(Origin.class);
    private final ObservableList<Problem> all = FXCollections.observableArrayList();

    public ObservableList<Problem> all() {
        return all;
    }

    public List<Problem> from(Origin origin) {
        return byOrigin.getOrDefault(origin, List.of());
    }

    public void replace(Origin origin, List<Problem> problems) {
        byOrigin.put(origin, List.copyOf(problems));
        List<Problem> merged = new ArrayList<>();
        Set<Line> taken = new HashSet<>();
        for (List<Problem> found : byOrigin.values()) {
            found.stream().filter(each -> !taken.contains(Line.of(each))).forEach(merged::add);
            found.forEach(each -> taken.add(Line.of(each)));
        }
        merged.sort(Comparator.comparing(Problem::severity)
                .thenComparing(each -> each.place().file())
                .thenComparingInt(each -> each.place().line()));
        if (!merged.equals(all)) {
            all.setAll(merged);
        }
    }
}
