package dev.hornbook.engine.builtin.clauses;

import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values of {@code flag/3}, by key. A compound key counts as its {@code Name/Arity}. */
public final class Counters {
    final Map<Term, Term> values = new LinkedHashMap<>();

    public static Counters of(Environment env) {
        return env.state(Counters.class, Counters::new);
    }

    public Counters copy() {
        Counters copy = new Counters();
        copy.become(this);
        return copy;
    }

    public void become(Counters other) {
        values.clear();
        values.putAll(other.values);
    }
}
