package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.Words;

/** Bindings that a built-in makes only to look at them. They wake nothing, and closing undoes them. */
public final class TentativeBindings implements AutoCloseable {
    private final Machine m;
    private final int heapTop;
    private final int trailTop;
    private final long boundary;
    private final boolean woken;

    public TentativeBindings(Machine machine) {
        this.m = machine;
        this.heapTop = machine.h;
        this.trailTop = machine.tr;
        this.boundary = machine.boundary;
        this.woken = machine.woken;
        machine.protect(heapTop);
    }

    /** The variables that unification has bound since the start, oldest binding first. */
    public Words bound() {
        Words variables = new Words();
        for (int at = trailTop; at < m.tr; at++) {
            variables.add(m.trail[at]);
        }
        return variables;
    }

    /** Whether one of those is attributed. */
    public boolean wouldWake() {
        for (int at = trailTop; at < m.tr; at++) {
            if (Word.isAttributed(m.trail[at])) {
                return true;
            }
        }
        return false;
    }

    /** Undoes the bindings so far. */
    public void undo() {
        m.undo(heapTop, trailTop);
    }

    @Override
    public void close() {
        undo();
        m.boundary = boundary;
        m.woken = woken;
    }
}
