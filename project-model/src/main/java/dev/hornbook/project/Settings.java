package dev.hornbook.project;

import dev.hornbook.engine.term.Dialect;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of hornbook.toml. Paths are as written, relative to the project's folder.
 *
 * @param load the files to load, in order; empty for all source files
 * @param goals the text of each run goal by its name, in order
 * @param main the name of the main goal; null for the goal named {@code main}, else the first
 */
public record Settings(
        String name,
        List<String> load,
        List<String> libraries,
        Dialect dialect,
        @Nullable String encoding,
        List<String> jars,
        Map<String, String> goals,
        @Nullable String main) {
    public Settings {
        load = List.copyOf(load);
        libraries = List.copyOf(libraries);
        jars = List.copyOf(jars);
        goals = Collections.unmodifiableMap(new LinkedHashMap<>(goals));
    }

    /** The settings of a folder that has no hornbook.toml. */
    public static Settings defaults(String name) {
        return new Settings(name, List.of(), List.of(), Dialect.SWI, null, List.of(), Map.of(), null);
    }

    public Settings withGoals(Map<String, String> others, @Nullable String mainName) {
        return new Settings(name, load, libraries, dialect, encoding, jars, others, mainName);
    }

    /** The text of the goal that Run starts, if there is one. */
    public @Nullable String mainGoal() {
        String named = goals.get(main == null ? "main" : main);
        return named != null || goals.isEmpty()
                ? named
                : goals.values().iterator().next();
    }
}
