package dev.hornbook.project;

import dev.hornbook.engine.term.Source;
import dev.hornbook.engine.term.Span;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** The run goals where they stand in a text of hornbook.toml, so that one can be rewritten and all else kept. */
public final class GoalTexts {
    private final Path file;
    private final Source source;
    private final SettingsReader reader;
    private final Map<String, String> goals;

    /** The source is named by the file's path. */
    public GoalTexts(Source source) throws ProjectException {
        this.source = source;
        file = Path.of(source.name());
        reader = new SettingsReader(file, source.text());
        goals = reader.read("").goals();
    }

    /** The text of each goal by its name. */
    public Map<String, String> goals() {
        return goals;
    }

    /** A goal's string, with its quotes. */
    public Span place(String name) {
        String text = source.text();
        int key =
                text.offsetByCodePoints(source.lineStart(reader.line("goals", name)), reader.column("goals", name) - 1);
        int start = SettingsEditor.valueStart(text, key);
        return new Span(source, start, SettingsEditor.skip(text, start));
    }

    /** The string to put in that place for another goal. It keeps the kind of quotes, if they can hold the goal. */
    public String spell(String name, String goal) {
        String written = place(name).text();
        String old = Objects.requireNonNull(goals.get(name));
        int at = written.lastIndexOf(old);
        if (at > 0) {
            String kept = written.substring(0, at) + goal + written.substring(at + old.length());
            if (reads(kept, goal)) {
                return kept;
            }
        }
        return SettingsEditor.quote(goal);
    }

    private boolean reads(String string, String goal) {
        try {
            return goal.equals(
                    new SettingsReader(file, "goals.goal = " + string).read("").mainGoal());
        } catch (ProjectException unreadable) {
            return false;
        }
    }
}
