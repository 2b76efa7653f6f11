package dev.hornbook.debugger;

import dev.hornbook.engine.debug.Activation;
import dev.hornbook.engine.debug.Value;

/** A variable or a part of its value at one moment. {@link Debugger#parts} expands it. */
public final class Variable {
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
        this.text = domain == null ? plain : plain + " in " + domain;
        this.changed = changed;
        this.expandable = value.arity() > 0;
    }

    /** Its name in the source; for a part its position from 1, or {@code |} for the rest of a list. */
    public String name() {
        return name;
    }

    /** Its value, cut short; {@code _} if it has none. */
    public String text() {
        return text;
    }

    /** Whether it differs from what it was at the moment shown before. */
    public boolean changed() {
        return changed;
    }

    public boolean expandable() {
        return expandable;
    }

    @Override
    public String toString() {
        return text.startsWith("_ in ") ? name + text.substring(1) : name + " = " + text;
    }
}
