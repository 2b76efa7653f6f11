package dev.hornbook.engine.builtin.threads;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The things of one kind that a program has made, by alias or by handle. One without an alias goes when nothing refers to it. */
final class Registry<T> {
    private final String kind;
    private final Class<T> type;
    private final Map<String, T> aliased = new LinkedHashMap<>();
    private final Map<T, String> aliases = new WeakHashMap<>();
    private final Map<T, Long> serials = new WeakHashMap<>();
    private long made;

    Registry(String kind, Class<T> type) {
        this.kind = kind;
        this.type = type;
    }

    void requireFree(@Nullable String alias) {
        if (alias != null && aliased.containsKey(alias)) {
            throw PrologError.permission("create", kind, new Atom(alias));
        }
    }

    T add(T thing, @Nullable String alias) {
        requireFree(alias);
        serials.put(thing, made++);
        if (alias != null) {
            aliased.put(alias, thing);
            aliases.put(thing, alias);
        }
        return thing;
    }

    void remove(T thing) {
        serials.remove(thing);
        aliased.remove(aliases.remove(thing));
    }

    /** How many there have been. */
    long made() {
        return made;
    }

    /** Oldest first. */
    List<T> all() {
        List<T> all = new ArrayList<>(serials.keySet());
        all.sort(Comparator.comparing(serials::get));
        return all;
    }

    Term name(T thing) {
        String alias = aliases.get(thing);
        return alias == null ? new Opaque(kind, thing) : new Atom(alias);
    }

    /** The property {@code alias(Name)}, in a list to which more can be added. */
    List<Term> properties(T thing) {
        return name(thing) instanceof Atom alias
                ? new ArrayList<>(List.of(new Compound("alias", alias)))
                : new ArrayList<>();
    }

    @Nullable
    T find(Call call, int index) {
        Term name = Word.isAtomic(call.arg(index)) ? call.term(index) : null;
        if (name instanceof Opaque handle && serials.containsKey(handle.value())) {
            return type.cast(handle.value());
        }
        return name instanceof Atom alias ? aliased.get(alias.name()) : null;
    }

    T require(Call call, int index) {
        T found = find(call, index);
        if (found == null) {
            throw Word.isAtomic(call.arg(index))
                    ? PrologError.existence(kind, call.term(index))
                    : call.typeError(kind, call.arg(index));
        }
        return found;
    }

    /** The alias in an argument that is an atom or {@code none(_)}. */
    static @Nullable String alias(Call call, int index) {
        return Word.isCompound(call.arg(index)) ? null : call.name(index);
    }
}
