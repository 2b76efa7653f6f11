package dev.hornbook.engine.syntax;

import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the variables of one clause in the order of their first occurrence. */
final class ClauseVariables {
    private final BitSet repeated = new BitSet();
    private @Nullable Map<String, Var> named;
    private int count;

    void clear() {
        if (count > 0) {
            named = null;
            count = 0;
            repeated.clear();
        }
    }

    Var occurrence(String name, Span span) {
        if (name.equals("_")) {
            return new Var(name, count++, span);
        }
        if (named == null) {
            named = new LinkedHashMap<>();
        }
        Var first = named.get(name);
        if (first != null) {
            repeated.set((int) first.id());
            return first.at(span);
        }
        Var fresh = new Var(name, count++, span);
        named.put(name, fresh);
        return fresh;
    }

    Map<String, Var> named() {
        return named == null ? Map.of() : Collections.unmodifiableMap(named);
    }

    List<Var> singletons() {
        if (named == null || named.size() == repeated.cardinality()) {
            return List.of();
        }
        List<Var> singletons = new ArrayList<>();
        for (Var variable : named.values()) {
            if (!repeated.get((int) variable.id())) {
                singletons.add(variable);
            }
        }
        return singletons;
    }
}
