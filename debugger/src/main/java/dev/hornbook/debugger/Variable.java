package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Value;
import dev.hornbook.engine.term.Term;
import java.util.List;
import java.util.stream.Collectors;

/** A variable or a part of its value at one moment. {@link Debugger#parts} expands it. */
public final class Variable {
    private static final int MAX_GOALS = 10;

    final Value value;
    final Activation scope;

    private final String name;
    private final String text;
    private final boolean changed;
    private final boolean expandable;

    Variable(String name, Value value, Activation scope, boolean changed) {
        this.name = name;
        this.value = value;
        this.scope = scope;
        String plain = value.isUnbound() && scope.text(value, 1).equals(name) ? "_" : scope.text(value, Views.DEPTH);
        String domain = value.domain();
        this.text = (domain == null ? plain : plain + " in " + domain) + waiting(value, scope);
        this.changed = changed;
        this.expandable = value.arity() > 0;
    }

    private static String waiting(Value value, Activation scope) {
        List<Term> goals = WaitingGoals.on(value).limit(MAX_GOALS + 1L).toList();
        return goals.stream()
                        .limit(MAX_GOALS)
                        .map(goal -> ", " + scope.text(goal))
                        .collect(Collectors.joining())
                + (goals.size() > MAX_GOALS ? ", ..." : "");
    }

    /** Its name in the source; for a part its position from 1, or {@code |} for the rest of a list. */
    public String name() {
        return name;
    }

    /** Its value, cut short; {@code _} if it has none, followed by its domain and the goals that wait on it. */
    public String text() {
        return text;
    }

    /** Whether it differs from what it was at the moment shown before. */
    public boolean changed() {
        return changed;
    }

    /** Whether it has no value, and nothing waits for one. */
    public boolean isFree() {
        return text.equals("_");
    }

    public boolean expandable() {
        return expandable;
    }

    @Override
    public String toString() {
        return text.startsWith("_ in ") ? name + text.substring(1) : name + " = " + text;
    }
}
