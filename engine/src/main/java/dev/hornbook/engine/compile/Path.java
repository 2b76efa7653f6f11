package dev.hornbook.engine.compile;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Where the variables are, and what has happened, along one way through a clause. */
final class Path {
    /** The operand that holds each variable that is at hand. */
    final Map<Integer, Integer> operands = new HashMap<>();

    /** The variables that are in their slots. */
    final BitSet saved = new BitSet();

    boolean hasFrame;

    /** Whether something may have bound an attributed variable since the last {@code wake}. */
    boolean mayHaveWoken;

    /** False after a failure or a last call. */
    boolean reachable = true;

    boolean knows(int variable) {
        return saved.get(variable) || operands.containsKey(variable);
    }

    Path copy() {
        Path copy = new Path();
        copy.operands.putAll(operands);
        copy.saved.or(saved);
        copy.hasFrame = hasFrame;
        copy.mayHaveWoken = mayHaveWoken;
        return copy;
    }
}
