package dev.hornbook.engine.machine;

import dev.hornbook.engine.store.Roots;
import dev.hornbook.engine.store.Symbols;
import dev.hornbook.engine.store.Variant;
import dev.hornbook.engine.store.Word;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Carries global variables between machines that stand for one thread, as those of a host's open queries do. A value
 * that backtracking would take back stays with its machine.
 */
public final class SharedGlobals implements Roots {
    private final Map<Integer, Variant> latest = new HashMap<>();
    private final Map<Machine, Map<Integer, Variant>> known = new WeakHashMap<>();

    /** Notes the values that a machine has changed. */
    public void publish(Machine m) {
        Map<Integer, Variant> own = known.computeIfAbsent(m, machine -> new HashMap<>());
        BitSet trailed = trailed(m);
        for (int place = Machine.OWN_GLOBALS; place < m.globals.length; place++) {
            if (trailed.get(place)) {
                continue;
            }
            Variant value = m.globals[place] == Word.NONE
                    ? null
                    : new Variant(m.store.image(m.globals[place], true), m.symbols);
            if (value == null && own.remove(place) != null) {
                latest.remove(place);
            } else if (value != null && !value.equals(own.get(place))) {
                own.put(place, value);
                latest.put(place, value);
            }
        }
    }

    /** Gives a machine the values that others have changed. */
    public void update(Machine m) {
        Map<Integer, Variant> own = known.computeIfAbsent(m, machine -> new HashMap<>());
        for (int place : List.copyOf(own.keySet())) {
            if (!latest.containsKey(place)) {
                own.remove(place);
                m.globals[place] = Word.NONE;
            }
        }
        latest.forEach((place, value) -> {
            if (!value.equals(own.put(place, value))) {
                long word = m.store.load(value);
                m.requireGlobal(place);
                m.globals[place] = word;
                m.freeze();
            }
        });
    }

    /** Copies of the values that a machine has now. */
    public static SharedGlobals of(Machine m) {
        SharedGlobals copy = new SharedGlobals();
        copy.publish(m);
        return copy;
    }

    /** Takes back every change that a machine has made since {@link #of}. */
    public void reinstate(Machine m) {
        SharedGlobals now = of(m);
        known.put(m, now.latest);
        update(m);
    }

    @Override
    public void markSymbols(Symbols symbols) {
        latest.values().forEach(value -> value.markSymbols(symbols));
        known.values().forEach(own -> own.values().forEach(value -> value.markSymbols(symbols)));
    }

    private static BitSet trailed(Machine m) {
        BitSet places = new BitSet();
        for (int at = m.tr - 1; at >= 0; at -= Word.isVar(m.trail[at]) ? 1 : 2) {
            if (Word.isList(m.trail[at])) {
                places.set(Word.address(m.trail[at]));
            }
        }
        return places;
    }
}
